import { fixedFormat } from '../basics/number-format.ts';
import { capitalised } from '../basics/text.ts';
import type { ShownColumn, ShownReport, ShownTable } from './shown.ts';
import { RELIABILITY } from './columns.ts';
import type { Cell, Picks } from '../basics/keys.ts';
import { collectRows, distinctCells, rowsWhere, type RowTest } from './rows.ts';
import type { Table } from './report.ts';

const WITHHELD_MARK = '..';
const UNRELIABLE_MARK = '*';

const SEX_LABELS: Record<string, string> = { female: 'Women', male: 'Men', total: 'Both sexes' };

export function columnIndex(table: Table, name: string): number {
  return table.columns.findIndex((column) => column.name === name);
}

/** The table as it may be shown or written: the values of unpublishable rows are gone. */
export function publishable(table: ShownTable): ShownTable {
  const at = columnIndex(table, RELIABILITY.name);
  if (!distinctValues(table, RELIABILITY.name).includes('unpublishable')) return table;
  function* rows(): Generator<Cell[]> {
    for (const row of table.rows)
      yield row[at] === 'unpublishable'
        ? row.map((cell, i) => (table.columns[i].role === 'value' ? null : cell))
        : row;
  }
  return { ...table, rows: collectRows(rows()) };
}

type Where = Record<string, readonly Cell[]>;

function testsOf(table: Table, where: Where): RowTest[] {
  return Object.entries(where)
    .map(([name, values]) => ({ at: columnIndex(table, name), values }))
    .filter(({ at }) => at >= 0);
}

/** The rows that have one of the listed values in each named column. Columns that the table lacks are passed over. */
export function filterTable(table: ShownTable, where: Where): ShownTable {
  const tests = testsOf(table, where);
  return tests.length > 0 ? { ...table, rows: collectRows(rowsWhere(table.rows, tests)) } : table;
}

export function distinctValues(table: Table, name: string, where: Where = {}): Cell[] {
  const at = columnIndex(table, name);
  return at < 0 ? [] : distinctCells(table.rows, at, testsOf(table, where));
}

/** How a key or note is shown. */
export function labelOf(labels: ShownReport['labels'], column: string, cell: Cell): string {
  const text = String(cell ?? '');
  for (const own of [
    Object.hasOwn(labels, column) ? labels[column] : {},
    column === 'sex' ? SEX_LABELS : {},
  ]) {
    if (Object.hasOwn(own, text)) return own[text];
  }
  return text;
}

export function headingOf({ label, unit }: ShownColumn): string {
  return unit ? `${label} (${unit})` : label;
}

/** Formats whole rows for the eye, with the marks of reliability. Without a locale, it is the user's. */
export function rowFormatter(
  table: ShownTable,
  labels: ShownReport['labels'],
  locale?: string,
): (row: Cell[]) => string[] {
  const reliability = columnIndex(table, RELIABILITY.name);
  const formats = table.columns.map(
    (column) => column.role === 'value' && fixedFormat(locale, column.decimals ?? 2, column),
  );
  return (row) =>
    row.map((cell, i) => {
      const format = formats[i];
      if (format && row[reliability] === 'unpublishable') return WITHHELD_MARK;
      if (!format || typeof cell !== 'number') return labelOf(labels, table.columns[i].name, cell);
      const shown = format(cell);
      return row[reliability] === 'unreliable' ? `${shown}${UNRELIABLE_MARK}` : shown;
    });
}

/** "Sweden, women, 2016, age 65". */
export function describePicks(labels: ShownReport['labels'], picks: Picks): string {
  const parts = Object.entries(picks).map(([name, value]) => {
    const label = labelOf(labels, name, value);
    if (name === 'age' && value === 0) return 'at birth';
    return name !== 'year' && /^\d+$/.test(label)
      ? `${name} ${label}`
      : name === 'sex'
        ? label.toLowerCase()
        : label;
  });
  return capitalised(parts.join(', '));
}
