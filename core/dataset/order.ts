import { byAge, parseAgeLabel, OPEN_AGE } from '../basics/ages.ts';
import { textOf } from './columns.ts';
import type { Dataset } from './dataset.ts';

type Comparison = (a: string, b: string) => number;

const alphabetical = new Intl.Collator('en', { numeric: true }).compare;

/** States, causes and the like have no entry, and keep the order of the file. */
const COMPARISONS: Record<string, Comparison | undefined> = {
  population: alphabetical,
  sex: alphabetical,
  year: alphabetical,
  age: (a, b) => Number(a === OPEN_AGE) - Number(b === OPEN_AGE) || byAge(parseAgeLabel(a), parseAgeLabel(b)),
};

/** The row numbers in order of the given text columns. A stable counting sort, so linear in the rows. */
function sortedRows(dataset: Dataset, fields: readonly string[]): Int32Array {
  let rows = new Int32Array(dataset.length).map((_, row) => row);
  for (const field of [...fields].reverse()) {
    const { codes, labels } = textOf(dataset, field);
    if (labels.length < 2) continue;
    const compare = COMPARISONS[field];
    const order = labels.map((_, code) => code);
    if (compare) order.sort((a, b) => compare(labels[a], labels[b]));
    const counts = new Int32Array(labels.length + 1);
    for (let row = 0; row < codes.length; row++) counts[codes[row] + 1]++;
    const next = new Int32Array(counts.length);
    let at = counts[0];
    for (const code of order) next[code + 1] = (at += counts[code + 1]) - counts[code + 1];
    const sorted = new Int32Array(rows.length);
    for (let i = 0; i < rows.length; i++) sorted[next[codes[rows[i]] + 1]++] = rows[i];
    rows = sorted;
  }
  return rows;
}

/** The rows sorted into groups that agree in `fields`: group g runs from `starts[g]` to `starts[g + 1]`. */
export function groupedRows(
  dataset: Dataset,
  fields: readonly string[],
  within: readonly string[] = [],
): { rows: Int32Array; starts: number[] } {
  const rows = sortedRows(dataset, [...fields, ...within]);
  const begins = new Uint8Array(rows.length + 1);
  begins[0] = begins[rows.length] = 1;
  for (const field of fields) {
    const { codes } = textOf(dataset, field);
    for (let i = 1; i < rows.length; i++) if (codes[rows[i]] !== codes[rows[i - 1]]) begins[i] = 1;
  }
  const starts: number[] = [];
  for (let i = 0; i < begins.length; i++) if (begins[i]) starts.push(i);
  return { rows, starts };
}

/** The rows that agree in `fields`, group by group; within a group, in order of `within`. */
export function* groupsOf(
  dataset: Dataset,
  fields: readonly string[],
  within: readonly string[] = [],
): Generator<Int32Array> {
  const { rows, starts } = groupedRows(dataset, fields, within);
  for (let group = 1; group < starts.length; group++) yield rows.subarray(starts[group - 1], starts[group]);
}

export const SERIES_FIELDS = ['population', 'sex', 'year'];

/** "Sweden, female, 2016, age 65", for messages. */
export function describeRow(dataset: Dataset, row: number, fields: readonly string[]): string {
  const labels = fields.map((field) => {
    const { codes, labels } = textOf(dataset, field);
    return `${field === 'age' ? 'age ' : ''}${labels[codes[row]]}`;
  });
  return labels.join(', ');
}
