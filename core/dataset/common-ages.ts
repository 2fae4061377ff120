import { ageLabel, parseAgeLabel, type AgeGroup } from '../basics/ages.ts';
import { numbersOf, relabelRows, textOf } from './columns.ts';
import type { Dataset } from './dataset.ts';
import { COUNTS, numberFields } from './fields.ts';
import { mergeRows } from './merge-rows.ts';
import { groupsOf } from './order.ts';
import { overlappingRuns } from './overlaps.ts';

/**
 * Offices publish deaths to 100+ and population to 110+. Where counts of mortality come in different groups,
 * this adds them into the groups that they share, and says which those are.
 */
export function withCommonAges(dataset: Dataset): { dataset: Dataset; groups: string[] } {
  if (dataset.kind !== 'mortality') return { dataset, groups: [] };
  const { codes, labels } = textOf(dataset, 'age');
  const parsed = labels.map(parseAgeLabel);
  const ageOf = (row: number): AgeGroup => parsed[codes[row]];
  const columns = numberFields('mortality')
    .filter((name) => name in dataset.columns)
    .map((name) => ({ name, values: numbersOf(dataset, name) }));
  const addsUp = (rows: Int32Array, whole: AgeGroup): boolean =>
    columns.every(({ name, values }) => {
      const own = Array.from(
        rows.filter((row) => !Number.isNaN(values[row])),
        ageOf,
      );
      const tiles =
        own.every((group, i) => group.start === (own[i - 1]?.end ?? whole.start)) &&
        own.at(-1)?.end === whole.end;
      return own.length === 0 || (COUNTS.includes(name) && tiles);
    });
  const changes = new Map<number, string>();
  for (const rows of overlappingRuns(dataset)) {
    const whole = {
      start: ageOf(rows[0]).start,
      end: rows.reduce((end, row) => Math.max(end, ageOf(row).end), 0),
    };
    if (addsUp(rows, whole)) for (const row of rows) changes.set(row, ageLabel(whole));
  }
  if (changes.size === 0) return { dataset, groups: [] };
  const groups = [...new Set(changes.values())];
  // A year with stocks alone lends them to its neighbour's exposure, so it needs the neighbour's groups.
  const deaths = numbersOf(dataset, 'deaths');
  for (const own of groupsOf(dataset, ['population', 'sex'], ['year', 'age'])) {
    const wholes = [...new Set(Array.from(own, (row) => changes.get(row) ?? ''))]
      .filter(Boolean)
      .map(parseAgeLabel);
    const years = textOf(dataset, 'year').codes;
    for (const year of new Set(own.map((row) => years[row]))) {
      const rows = own.filter((row) => years[row] === year);
      if (rows.some((row) => changes.has(row) || !Number.isNaN(deaths[row]))) continue;
      for (const whole of wholes) {
        const inside = rows.filter(
          (row) => ageOf(row).start >= whole.start && ageOf(row).end <= whole.end && !changes.has(row),
        );
        if (addsUp(inside, whole)) for (const row of inside) changes.set(row, ageLabel(whole));
      }
    }
  }
  return {
    dataset: mergeRows(relabelRows(dataset, 'age', changes), ({ held, value }) => held + value),
    groups,
  };
}
