import type { Cell } from '../basics/keys.ts';
import type { Report } from './report.ts';

export type TableRecord = Record<string, Cell>;

/** The rows of a table that have one of the listed values in each named column, by column name. */
export function recordsOf(
  { tables }: Pick<Report, 'tables'>,
  id: string,
  where: Record<string, readonly Cell[] | undefined> = {},
): TableRecord[] {
  const table = tables.find((candidate) => candidate.id === id);
  if (!table) return [];
  const tests = table.columns.flatMap(({ name }, at) => (where[name] ? [{ at, values: where[name] }] : []));
  const records: TableRecord[] = [];
  for (const row of table.rows) {
    if (tests.every(({ at, values }) => values.includes(row[at])))
      records.push(Object.fromEntries(table.columns.map(({ name }, at) => [name, row[at]])));
  }
  return records;
}
