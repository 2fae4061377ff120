import type { Picks } from '../../basics/keys.ts';
import type { Message } from '../../basics/message.ts';
import { indicatorPhrase, type IndicatorOptions } from '../../series/states.ts';
import type { Basis } from '../definition.ts';
import { chosen } from './estimates.ts';
import { subjectAt } from './phrases.ts';

/** What a result on health states keeps in `about`, so that a finding can name any of its indicators. */
export type AboutStates = {
  states: string[];
  /** The indicator of a finding for which none is picked. */
  leading: string;
};

/** The indicator and age that a finding is about, and their name in a sentence. `table` has both columns. */
export function subjectOf(
  basis: Basis<IndicatorOptions>,
  table: string,
  picks: Picks,
): { indicator: string; age: number; subject: Message } {
  const { states, leading } = basis.about as AboutStates;
  const indicator = String(chosen({ ...basis, focus: { indicator: leading } }, table, 'indicator', picks));
  const age = Number(chosen(basis, table, 'age', picks));
  const name = indicatorPhrase({ name: indicator }, states, basis.options);
  return { indicator, age, subject: subjectAt(name, age, basis.options.toAge) };
}
