import { InputError } from '../basics/errors.ts';
import { parsePeriod, type Sex } from '../basics/keys.ts';
import { allOf, msg, quote } from '../basics/message.ts';
import { note, type Notice } from '../basics/notices.ts';
import { listOf, quoted, suggestion } from '../basics/text.ts';
import { numbersOf, textOf, withColumn } from './columns.ts';
import { labelsOf, type Dataset } from './dataset.ts';
import { keyFields, numberFields, rangeOf } from './fields.ts';
import { tidyColumns } from './merge-rows.ts';

/** A row's label in each of the kind's key fields. */
export type RowKey = Record<string, string>;

/** A value that the user has put in the place of the file's. Null is a missing value. */
export interface Correction {
  key: RowKey;
  column: string;
  before: number | null;
  after: number | null;
  reason: string;
}

function rowsWith(dataset: Dataset, key: RowKey): number[] {
  const tests = Object.entries(key).map(([field, label]) => {
    const { codes, labels } = textOf(dataset, field);
    return { codes, code: labels.indexOf(label) };
  });
  const rows: number[] = [];
  if (tests.some(({ code }) => code < 0)) return rows;
  for (let row = 0; row < dataset.length; row++)
    if (tests.every(({ codes, code }) => codes[row] === code)) rows.push(row);
  return rows;
}

/** Null if the dataset lacks the cell, or a value in it. */
export function valueAt(
  dataset: Dataset,
  { key, column }: Pick<Correction, 'key' | 'column'>,
): number | null {
  const value = numbersOf(dataset, column)[rowsWith(dataset, key)[0]] ?? NaN;
  return Number.isNaN(value) ? null : value;
}

/** "Sweden, female, 2016, age 65". */
export function describeLabels(key: RowKey): string {
  return Object.entries(key)
    .map(([field, label]) => (field === 'age' ? `age ${label}` : label))
    .join(', ');
}

export function describeCell({ key, column }: Correction): string {
  return `${column} of ${describeLabels(key)}`;
}

/** A field with one label in the whole dataset may be left out. */
function completeKey(dataset: Dataset, given: RowKey): RowKey {
  const fields = keyFields(dataset.kind).filter((field) => field in dataset.columns);
  const unknown = Object.keys(given).find((field) => !fields.includes(field));
  if (unknown !== undefined)
    throw new InputError(
      `The dataset's rows are not told apart by ${quoted(unknown)}. ${suggestion(unknown, fields)}`,
    );
  const open = fields.filter((field) => !(field in given) && labelsOf(dataset, field).length > 1);
  if (open.length > 0) throw new InputError(`More than one row fits. Give the ${listOf(open)} too.`);
  return Object.fromEntries(
    fields.map((field) => {
      const labels = labelsOf(dataset, field);
      const label = given[field] ?? labels[0];
      if (labels.includes(label)) return [field, label];
      throw new InputError(`The dataset has no ${field} ${quoted(label)}. ${suggestion(label, labels)}`);
    }),
  );
}

function checkValue(dataset: Dataset, column: string, value: number | null): void {
  const columns = numberFields(dataset.kind);
  if (!columns.includes(column))
    throw new InputError(
      `The dataset has no values called ${quoted(column)}. ${suggestion(column, columns)}`,
    );
  const [least, most] = rangeOf(dataset.kind, column);
  if (value !== null && value < least) throw new InputError(`${column} cannot be negative. Correct it.`);
  if (value !== null && value > most)
    throw new InputError(
      `${column} cannot exceed ${most}.${most === 1 ? ' Write 25% as a fraction, 0.25.' : ''}`,
    );
}

/** Gives one row other values. */
export function correctRow(
  dataset: Dataset,
  given: { key: RowKey; values: Record<string, number | null>; reason: string },
): { dataset: Dataset; corrections: Correction[] } {
  if (dataset.kind === 'survey')
    throw new InputError(
      "A respondent's record cannot be corrected here. Correct the survey's file, and update the dataset from it.",
    );
  const key = completeKey(dataset, given.key);
  const row = rowsWith(dataset, key).at(0);
  if (row === undefined)
    throw new InputError(
      `The dataset has no row for ${describeLabels(key)}. To add one, append a file that holds it.`,
    );
  const corrections = Object.entries(given.values).flatMap(([column, after]) => {
    checkValue(dataset, column, after);
    const before = valueAt(dataset, { key, column });
    return before === after ? [] : [{ key, column, before, after, reason: given.reason }];
  });
  if (corrections.length === 0) throw new InputError('The row has these values already. Nothing was stored.');
  const corrected = corrections.reduce((own, { column, after }) => {
    const values = numbersOf(own, column).slice();
    values[row] = after ?? NaN;
    return withColumn(own, column, { type: 'number', values });
  }, dataset);
  return { dataset: tidyColumns(corrected), corrections };
}

/** One for each cell that now differs from its file, however often it was corrected. */
export function correctionsInForce(inOrder: readonly Correction[]): Correction[] {
  const byCell = new Map<string, Correction>();
  for (const correction of inOrder) {
    const id = JSON.stringify([correction.key, correction.column]);
    byCell.set(id, { ...correction, before: (byCell.get(id) ?? correction).before });
  }
  return [...byCell.values()].filter(({ before, after }) => before !== after);
}

/** For every result from the corrected data. */
export function correctionNotice({ key, column, before, after, reason }: Correction): Notice {
  const { population, sex, year, ...within } = key;
  const [from, to] = [before, after].map((value) => (value === null ? msg('no value') : String(value)));
  const row = allOf(
    Object.entries(within).map(([field, label]) =>
      field === 'age' ? msg('age {age}', { age: label }) : label,
    ),
  );
  const message = msg(
    '{hasRow, select, true {A value of {column} ({row}) was corrected from {from} to {to}, with the reason {reason}.} other {A value was corrected from {from} to {to}, with the reason {reason}.}}',
    { hasRow: Object.keys(within).length > 0, column, row, from, to, reason: quote(reason) },
  );
  return {
    ...note('value-corrected', message),
    cells: [{ population, sex: sex as Sex, period: parsePeriod(year) }],
  };
}
