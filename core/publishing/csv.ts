import { csvLine, PLAIN, type CsvDialect } from '../basics/csv.ts';
import type { ShownTable } from '../report/shown.ts';
import type { Cell } from '../basics/keys.ts';
import { publishable } from '../report/view.ts';

/** The column names, then the publishable rows at full precision. */
export function tableLines(table: ShownTable, dialect: CsvDialect = PLAIN): string[] {
  return [table.columns.map(({ name }) => name), ...publishable(table).rows].map((row) =>
    csvLine(row, dialect),
  );
}

/** Excel needs the byte-order mark to read UTF-8. */
export function spreadsheetText(lines: readonly string[]): string {
  return `\uFEFF${lines.join('\r\n')}\r\n`;
}
