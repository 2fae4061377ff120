import type { Cell } from '../basics/keys.ts';
import type { Report } from './report.ts';
import { rowsWhere } from './rows.ts';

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
  return Array.from(rowsWhere(table.rows, tests), (row) => {
    const record: TableRecord = {};
    table.columns.forEach(({ name }, at) => (record[name] = row[at]));
    return record;
  });
}
