import type { Component } from 'svelte';
import type { ControlAttributes } from '../../components/types.ts';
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

/** What an input that holds other inputs takes. It is handed the input of any value, which also holds it. */
export interface NestingProps<Value> extends InputProps<Value> {
  ValueInput: Component<InputProps<unknown>>;
}
