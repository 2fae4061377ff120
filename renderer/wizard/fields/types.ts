import type { ControlAttributes } from '../../components/Field.svelte';
import type { Scope } from '../scope.ts';
import type { OptionField } from '../shape.ts';

/** What every input of an option takes. `undefined` is "left empty". */
export interface InputProps<Value> {
  field: OptionField;
  scope: Scope;
  value: Value | undefined;
  /** Names a single control. An input made of several names each one itself. */
  control?: ControlAttributes | { 'aria-label': string };
  onchange: (value: Value | undefined) => void;
}
