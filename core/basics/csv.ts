import type { Cell } from './keys.ts';

export interface CsvDialect {
  separator: string;
  decimal: string;
}

export const PLAIN: CsvDialect = { separator: ',', decimal: '.' };

const HARMLESS = /^(?:\w[\w -]*)?$/;

/** An apostrophe keeps a spreadsheet from running text as a formula. Reading takes it off again. */
export function textCell(text: string): string {
  if (HARMLESS.test(text)) return text;
  const guarded = /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t|\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function csvLine(cells: readonly Cell[], { separator, decimal }: CsvDialect = PLAIN): string {
  const number = decimal === '.' ? String : (cell: number): string => String(cell).replace('.', decimal);
  return cells
    .map((cell) => (typeof cell === 'number' ? number(cell) : cell ? textCell(cell) : ''))
    .join(separator);
}
