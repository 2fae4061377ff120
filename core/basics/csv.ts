import type { Cell } from './keys.ts';

export interface CsvDialect {
  separator: string;
  decimal: string;
}

export const PLAIN: CsvDialect = { separator: ',', decimal: '.' };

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
