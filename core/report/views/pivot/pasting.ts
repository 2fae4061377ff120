import { numberFormat } from '../../../basics/number-format.ts';
import { textCell, type CsvDialect } from '../../../basics/csv.ts';
import type { Cell } from '../../../basics/keys.ts';
import type { Wording } from '../../../basics/spelling.ts';
import { flatColumns, type FlatColumn } from './flat.ts';
import type { Pivot } from './model.ts';
import { MARK_SYMBOLS } from './text.ts';

// A pivot as text that a spreadsheet takes in: rounded as on screen, and with nothing that it would turn into a date or run.

/** A number is already written out. */
type Entry = { number: string } | { text: string };

function numberWriter({ format }: FlatColumn, decimal: string): (value: number) => string {
  if (!format) return (value) => String(value).replace('.', decimal);
  const digits = { minimumFractionDigits: format.decimals, maximumFractionDigits: format.decimals };
  const writer = numberFormat('en', {
    ...digits,
    useGrouping: false,
    style: format.percent ? 'percent' : 'decimal',
  });
  return (value) => {
    const text = writer.format(value);
    const zero = format.neverZero ? `<${writer.format(10 ** -format.decimals)}` : writer.format(0);
    return (/[1-9]/.test(text) ? text : zero).replace('.', decimal);
  };
}

function* entriesOf(
  pivot: Pivot,
  below: readonly string[],
  decimal: string,
  wording: Wording,
): Generator<Entry[]> {
  const columns = flatColumns(pivot, { ...MARK_SYMBOLS, empty: null }, wording);
  const writers = columns.map((column) => numberWriter(column, decimal));
  const entry = (cell: Cell, c: number): Entry =>
    typeof cell === 'number' ? { number: writers[c](cell) } : { text: cell ?? '' };
  yield columns.map(({ label }) => ({ text: label }));
  for (const row of pivot.rows) yield columns.map((column, c) => entry(column.cellOf(row), c));
  for (const text of below.filter(Boolean)) yield [{ text }];
}

/** Excel reads 5-9 as a date, but leaves it alone with a dash in place of the hyphen. */
function undated(text: string): string {
  return text.replace(/^(\s*\d+\s*)-(\s*\d+\s*)$/, '$1–$2');
}

/** `below` are lines of text that follow the table. */
export function* pivotLines(
  pivot: Pivot,
  below: readonly string[],
  { separator, decimal }: CsvDialect,
  wording: Wording,
): Generator<string> {
  for (const entries of entriesOf(pivot, below, decimal, wording))
    yield entries
      .map((entry) => ('number' in entry ? entry.number : textCell(undated(entry.text))))
      .join(separator);
}

/** The first marks a cell as text for Excel, the second for LibreOffice. */
const AS_TEXT = `style="mso-number-format:'\\@'" sdnum="1033;0;@"`;

/** Spreadsheets and word processors prefer this from a clipboard. It also keeps codes such as 0160 as they are. */
export function pivotMarkup(
  pivot: Pivot,
  below: readonly string[],
  decimal: string,
  wording: Wording,
): string {
  const cell = (entry: Entry): string => {
    const text = 'number' in entry ? entry.number : undated(entry.text).replace(/^(?=\s*[=+\-@])/, "'");
    const escaped = text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
    return `<td ${'number' in entry ? 'align="right"' : AS_TEXT}>${escaped}</td>`;
  };
  const rows = Array.from(
    entriesOf(pivot, below, decimal, wording),
    (entries) => `<tr>${entries.map(cell).join('')}</tr>`,
  );
  return `<meta charset="utf-8"><table>${rows.join('')}</table>`;
}
