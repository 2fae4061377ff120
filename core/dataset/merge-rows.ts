import { hasValues, numbersOf, relabelRows, takeRows, textOf } from './columns.ts';
import type { Dataset } from './dataset.ts';
import { keyFields, quantitiesOf } from './fields.ts';
import { KIND_COLUMNS, splitFlags } from './kinds.ts';
import { groupedRows } from './order.ts';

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
  const { rows: sorted, starts } = groupedRows(dataset, keyFields(dataset.kind));
  const merged = new Int32Array(starts.length - 1);
  const repeats: number[] = [];
  for (let at = 0; at < merged.length; at++) {
    merged[at] = sorted[starts[at]];
    if (starts[at + 1] - starts[at] > 1) repeats.push(at);
  }
  const result = takeRows(dataset, merged);
  for (const quantity of quantitiesOf(dataset.kind).filter((name) => name in dataset.columns)) {
    const [from, into] = [numbersOf(dataset, quantity), numbersOf(result, quantity)];
    for (const at of repeats) {
      let first = -1;
      for (let i = starts[at]; i < starts[at + 1]; i++) {
        const row = sorted[i];
        if (Number.isNaN(from[row])) continue;
        into[at] =
          first < 0 ? from[row] : resolve({ quantity, held: into[at], value: from[row], first, row });
        if (first < 0) first = row;
      }
    }
  }
  if (!('flag' in dataset.columns)) return result;
  const { codes, labels } = textOf(dataset, 'flag');
  const flags = repeats.map((at) => {
    const own = Array.from(sorted.subarray(starts[at], starts[at + 1]), (row) => labels[codes[row]] ?? '');
    return [at, splitFlags(own.join(' '))] as const;
  });
  return relabelRows(result, 'flag', new Map(flags));
}

/** Only the columns of the kind that have a value somewhere, in their order. */
export function tidyColumns(dataset: Dataset): Dataset {
  const names = Object.keys(KIND_COLUMNS[dataset.kind]).filter(
    (name) => name in dataset.columns && hasValues(dataset.columns[name]),
  );
  return { ...dataset, columns: Object.fromEntries(names.map((name) => [name, dataset.columns[name]])) };
}
