import { hasValues, numbersOf, relabelRows, takeRows, textOf } from './columns.ts';
import type { Dataset } from './dataset.ts';
import { keyFields, quantitiesOf } from './fields.ts';
import { KIND_COLUMNS } from './kinds.ts';
import { splitFlags } from './labels/number.ts';
import { groupsOf } from './order.ts';

/** Decides between two values for one cell, given the rows that they come from. */
export type Resolve = (clash: {
  quantity: string;
  held: number;
  value: number;
  first: number;
  row: number;
}) => number;

/** One row for each combination of labels, in tidy order, with the values and flags of all that had it. */
export function mergeRows(dataset: Dataset, resolve: Resolve): Dataset {
  const merged: number[] = [];
  const repeats: [number, Int32Array][] = [];
  for (const rows of groupsOf(dataset, keyFields(dataset.kind))) {
    if (rows.length > 1) repeats.push([merged.length, rows]);
    merged.push(rows[0]);
  }
  const result = takeRows(dataset, merged);
  for (const quantity of quantitiesOf(dataset.kind).filter((name) => name in dataset.columns)) {
    const [from, into] = [numbersOf(dataset, quantity), numbersOf(result, quantity)];
    for (const [at, rows] of repeats) {
      let first = -1;
      for (const row of rows) {
        if (Number.isNaN(from[row])) continue;
        into[at] =
          first < 0 ? from[row] : resolve({ quantity, held: into[at], value: from[row], first, row });
        if (first < 0) first = row;
      }
    }
  }
  if (!('flag' in dataset.columns)) return result;
  const { codes, labels } = textOf(dataset, 'flag');
  const flags = repeats.map(
    ([at, rows]) => [at, splitFlags(Array.from(rows, (row) => labels[codes[row]] ?? '').join(' '))] as const,
  );
  return relabelRows(result, 'flag', new Map(flags));
}

/** Only the columns of the kind that have a value somewhere, in their order. */
export function tidyColumns(dataset: Dataset): Dataset {
  const names = Object.keys(KIND_COLUMNS[dataset.kind]).filter(
    (name) => name in dataset.columns && hasValues(dataset.columns[name]),
  );
  return { ...dataset, columns: Object.fromEntries(names.map((name) => [name, dataset.columns[name]])) };
}
