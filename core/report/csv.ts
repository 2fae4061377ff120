import type { Cell, Table } from './report.ts';
import { publishable } from './view.ts';

export interface CsvDialect {
  separator: string;
  decimal: string;
}

const PLAIN: CsvDialect = { separator: ',', decimal: '.' };

/** An apostrophe keeps a spreadsheet from running text as a formula. Reading takes it off again. */
export function textCell(text: string): string {
  const guarded = /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t|\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function csvLine(cells: readonly Cell[], { separator, decimal }: CsvDialect = PLAIN): string {
  return cells
    .map((cell) => (typeof cell === 'number' ? String(cell).replace('.', decimal) : textCell(cell ?? '')))
    .join(separator);
}

/** The column names, then the publishable rows at full precision. */
export function tableLines(table: Table, dialect: CsvDialect = PLAIN): string[] {
  return [table.columns.map(({ name }) => name), ...publishable(table).rows].map((row) =>
    csvLine(row, dialect),
  );
}

/** Excel needs the byte-order mark to read UTF-8. */
export function spreadsheetText(lines: readonly string[]): string {
  return `\uFEFF${lines.join('\r\n')}\r\n`;
}
