import type { Delimiter, Shortcut } from './delimited.ts';

/** A grid of text cells, whatever the format: a text file, a sheet, or a cube laid out long. */
export interface Table {
  file: string;
  sheet?: string;
  format: 'Delimited text' | 'Spreadsheet' | 'PC-Axis' | 'JSON-stat';
  delimiter?: Delimiter;
  /** The first rows, with their cells trimmed. */
  head: string[][];
  /** About how many rows there are, for progress. */
  expectedRows: number;
  /** Whether the text has so far proved not to be UTF-8. */
  isLegacyText?: () => boolean;
  /** Every row from the first, blank ones included. Cells may have blanks around them. */
  batches(shortcut?: Shortcut): AsyncIterable<string[][]>;
}

export const HEAD_ROWS = 300;
const BATCH_ROWS = 5000;

export function trimmed(rows: readonly string[][]): string[][] {
  return rows.map((row) => row.map((cell) => cell.trim()));
}

/** A table whose rows are made on demand. */
export function tableOfRows(
  about: Pick<Table, 'file' | 'sheet' | 'format'>,
  length: number,
  rowAt: (index: number) => string[],
): Table {
  const rows = (from: number, count: number): string[][] =>
    Array.from({ length: Math.min(count, length - from) }, (_, i) => rowAt(from + i));
  return {
    ...about,
    head: trimmed(rows(0, HEAD_ROWS)),
    expectedRows: length,
    async *batches() {
      for (let from = 0; from < length; from += BATCH_ROWS) yield rows(from, BATCH_ROWS);
    },
  };
}

/** A number that a format stores as such, written so that it cannot be taken for thousands. */
export function numberCell(value: number): string {
  const text = String(value);
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}
