import { namedWording } from '../../core/analyses/naming.ts';
import { unique } from '../../core/basics/collections.ts';
import { ENGLISH, spell } from '../../core/basics/spelling.ts';
import type { Names } from '../../core/report/views/names.ts';
import { indicatorLabel } from '../../core/series/indicator-names.ts';
import { stateName } from '../../core/series/state-names.ts';
import type { Choice } from '../components/types.ts';
import type { OptionField, Options } from './shape.ts';

type Unions = Record<string, string[] | undefined>;

/** What results call a state. Where labels would make two alike, its code tells them apart. */
export function stateLabel(state: string, states: readonly string[], names: Names): string {
  const labelOf = (code: string): string => spell(stateName(code, states), namedWording(ENGLISH, names));
  const label = labelOf(state);
  return states.some((other) => other !== state && labelOf(other) === label) ? `${label} (${state})` : label;
}

/** Notices quote a state as the data have it, so that is its hint. */
export function stateChoice(state: string, states: readonly string[], names: Names): Choice<string> {
  const label = stateLabel(state, states, names);
  return { value: state, label, hint: label === state ? undefined : `“${state}” in the data` };
}

/** What results call each of the options' indicators, by its code. */
export function indicatorLabels(
  options: Options,
  states: readonly string[],
  names: Names,
): Map<string, string> {
  const entries = Object.entries((options.indicators ?? {}) as Unions);
  const indicators = Object.fromEntries(entries.map(([code, members = []]) => [code, members]));
  const wording = namedWording(ENGLISH, names);
  return new Map(
    entries.map(([code]) => [code, spell(indicatorLabel(code, states, { ...options, indicators }), wording)]),
  );
}

/** The options with names in place of the codes of states and indicators, to be described. `states` are after any merging. */
export function withStateNames(
  options: Options,
  fields: readonly OptionField[],
  states: readonly string[],
  names: Names,
): Options {
  const merges = new Map(Object.entries((options.mergeStates ?? {}) as Unions));
  const given = unique(states.flatMap((state) => merges.get(state) ?? state));
  const indicators = indicatorLabels(options, states, names);
  const ofState = (state: string): string => stateLabel(state, states, names);
  const ofGiven = (state: string): string => stateLabel(state, given, names);
  const ofIndicator = (code: string): string =>
    indicators.get(code) === code ? code : `${indicators.get(code)} (${code})`;

  function named(name: string, value: unknown): unknown {
    const control = fields.find((field) => field.name === name)?.control;
    if (value === undefined) return value;
    if (control === 'state-order') return (value as string[]).map(ofGiven);
    if (control !== 'indicators' && control !== 'moves' && control !== 'state-numbers') return value;
    const ofKey = name === 'indicators' ? ofIndicator : ofState;
    const ofMember = name === 'mergeStates' ? ofGiven : ofState;
    return Object.fromEntries(
      Object.entries(value as Options).map(([key, inner]) => [
        ofKey(key),
        Array.isArray(inner) ? inner.map(ofMember) : inner,
      ]),
    );
  }
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, named(name, value)]));
}
