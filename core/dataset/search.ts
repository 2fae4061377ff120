import { textOf } from './columns.ts';
import type { DataColumn, Dataset } from './dataset.ts';
import { folded } from './words.ts';

export interface RowSearch {
  /** The label that a row must have in each of these columns. */
  labels: Record<string, string>;
  /** Each of its words must begin a number of the row, or a word in one of its labels. */
  text: string;
}

type Test = (row: number) => boolean;

function wordTest(column: DataColumn, word: string): Test | undefined {
  if (column.type === 'text') {
    // Not anywhere in the label, or "male" would find the women too.
    const fits = column.labels.map((label) =>
      ` ${folded(label).replace(/[(/]/g, '$& ')}`.includes(` ${word}`),
    );
    return fits.includes(true) ? (row) => fits[column.codes[row]] : undefined;
  }
  const digits = word.replace(',', '.');
  return /^-?\d/.test(digits) ? (row) => String(column.values[row]).startsWith(digits) : undefined;
}

/** The rows that fit, in their order. */
export function searchRows(dataset: Dataset, { labels, text }: RowSearch): number[] {
  const filters = Object.entries(labels).map(([name, label]): Test => {
    const column = textOf(dataset, name);
    const code = column.labels.indexOf(label);
    return (row) => code >= 0 && column.codes[row] === code;
  });
  const words = (folded(text).match(/\S+/g) ?? []).map((word): Test => {
    const tests = Object.values(dataset.columns).flatMap((column) => wordTest(column, word) ?? []);
    return (row) => tests.some((test) => test(row));
  });
  const tests = [...filters, ...words];
  const rows: number[] = [];
  for (let row = 0; row < dataset.length; row++) if (tests.every((test) => test(row))) rows.push(row);
  return rows;
}
