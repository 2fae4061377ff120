import type { TextColumn } from '../../dataset/dataset.ts';
import { columnOf, type Coded } from './records.ts';
import type { StateRule } from './schema.ts';
import { canonical, namesOf } from './values.ts';

/** For each of a variable's codes, whether it is among the values. A value label stands for its value. */
export function listed({ variable, labels }: Coded, values: readonly (string | number)[]): Uint8Array {
  const wanted = new Set(values.map(canonical));
  const direct = new Set(labels.map(canonical));
  // A label such as "2" must not draw in its value when 2 is a value itself.
  return Uint8Array.from(labels, (label) =>
    Number(namesOf(variable, label).some((name, i) => wanted.has(name) && (i === 0 || !direct.has(name)))),
  );
}

export interface RuleOutcome {
  /** Its labels are the rules' states, repeats included. */
  states: TextColumn;
  /** How many records each rule takes, of those that the rules before it left. */
  counts: number[];
  unmatched: number;
}

/** Gives each record the state of the first rule that it meets. */
export function applyRules(
  rules: readonly StateRule[],
  coded: ReadonlyMap<string, Coded>,
  length: number,
): RuleOutcome {
  const codes = new Int32Array(length).fill(-1);
  const counts = rules.map(({ when }, rule) => {
    const tests = Object.entries(when).map(([name, values]) => {
      const column = columnOf(coded, name);
      return { given: column.codes, isListed: listed(column, values) };
    });
    let count = 0;
    for (let row = 0; row < length; row++) {
      let holds = codes[row] < 0;
      for (let i = 0; holds && i < tests.length; i++) holds = tests[i].isListed[tests[i].given[row]] === 1;
      if (!holds) continue;
      codes[row] = rule;
      count++;
    }
    return count;
  });
  return {
    states: { type: 'text', codes, labels: rules.map(({ state }) => state) },
    counts,
    unmatched: counts.reduce((left, count) => left - count, length),
  };
}
