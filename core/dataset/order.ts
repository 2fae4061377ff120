import { byAge, parseAgeLabel, OPEN_AGE } from '../basics/ages.ts';
import { positions } from '../basics/collections.ts';
import { textOf } from './columns.ts';
import { labelsOf, type Dataset } from './dataset.ts';

type Comparison = (a: string, b: string) => number;

let collator: Intl.Collator | undefined;

function alphabetical(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
}

/** States, causes and the like have no entry, and keep the order of the file. */
const COMPARISONS: Record<string, Comparison | undefined> = {
  population: alphabetical,
  sex: (a, b) => Number(a > b) - Number(a < b),
  year: (a, b) => parseInt(a) - parseInt(b) || alphabetical(a, b),
  age: (a, b) => Number(a === OPEN_AGE) - Number(b === OPEN_AGE) || byAge(parseAgeLabel(a), parseAgeLabel(b)),
};

/** How many rows have each code, from −1 on. */
function countCodes(codes: Int32Array, labels: number): Int32Array {
  const counts = new Int32Array(labels + 1);
  for (let row = 0; row < codes.length; row++) counts[codes[row] + 1]++;
  return counts;
}

/** Moves each row to the `next` place for its code. */
function distribute(rows: Int32Array, codes: Int32Array, next: Int32Array, sorted: Int32Array): void {
  for (let i = 0; i < rows.length; i++) sorted[next[codes[rows[i]] + 1]++] = rows[i];
}

/** The row numbers in order of the given text columns. A stable counting sort, so linear in the rows. */
function sortedRows(dataset: Dataset, fields: readonly string[]): Int32Array {
  let [rows, sorted] = [positions(dataset.length), new Int32Array(dataset.length)];
  for (const field of [...fields].reverse()) {
    if (labelsOf(dataset, field).length < 2) continue;
    const { codes, labels } = textOf(dataset, field);
    const compare = COMPARISONS[field];
    const order = labels.map((_, code) => code);
    if (compare) order.sort((a, b) => compare(labels[a], labels[b]));
    const counts = countCodes(codes, labels.length);
    const next = new Int32Array(counts.length);
    let at = counts[0];
    for (const code of order) next[code + 1] = (at += counts[code + 1]) - counts[code + 1];
    distribute(rows, codes, next, sorted);
    [rows, sorted] = [sorted, rows];
  }
  return rows;
}

function markChanges(rows: Int32Array, codes: Int32Array, changes: Uint8Array): void {
  for (let i = 1; i < rows.length; i++) if (codes[rows[i]] !== codes[rows[i - 1]]) changes[i] = 1;
}

/** The rows sorted into groups that agree in `fields`: group g runs from `starts[g]` to `starts[g + 1]`. */
export function groupedRows(
  dataset: Dataset,
  fields: readonly string[],
  within: readonly string[] = [],
): { rows: Int32Array; starts: Int32Array } {
  const rows = sortedRows(dataset, [...fields, ...within]);
  const begins = new Uint8Array(rows.length + 1);
  begins[0] = begins[rows.length] = 1;
  for (const field of fields.filter((name) => name in dataset.columns))
    markChanges(rows, textOf(dataset, field).codes, begins);
  const starts = new Int32Array(begins.length);
  let count = 0;
  for (let i = 0; i < begins.length; i++) if (begins[i]) starts[count++] = i;
  return { rows, starts: starts.subarray(0, count) };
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
