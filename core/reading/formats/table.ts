import type { Guess } from '../bytes/guess-encoding.ts';
import type { PackageFormat } from './packages/frame.ts';

export const DELIMITERS = ['\t', ';', ',', '|', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** Reads a stretch of text by other means, if it can, and tells how many rows and characters it took. */
export type Shortcut = (text: string) => { rows: number; end: number } | undefined;

/** The number behind a spreadsheet's cell, and the power of ten by which its format divides it for display. */
export interface StoredNumber {
  value: number;
  divided: number;
}

/** A grid of text cells, whatever the format: a text file, a sheet, or a cube laid out long. */
export interface Table {
  file: string;
  sheet?: string;
  /** Whether it is a sheet that its workbook hides. */
  isHidden?: boolean;
  format: 'Delimited text' | 'Spreadsheet' | 'PC-Axis' | 'JSON-stat' | PackageFormat;
  delimiter?: Delimiter;
  /** The first rows, with their cells trimmed. */
  head: string[][];
  /** About how many rows there are, for progress. */
  expectedRows: number;
  /** The code page that was guessed, if the text has so far proved not to be UTF-8. */
  guess?: () => Guess | undefined;
  /** Field → the column that the file itself declares to hold it. */
  roles?: Record<string, string>;
  /** Column → another name of a category, such as its id → its cell. */
  aliases?: Map<string, Map<string, string>>;
  /** Rows count from 1, and columns from 0. */
  storedAt?(row: number, column: number): StoredNumber | undefined;
  /** Every row from the first, blank ones included. Cells may have blanks around them. */
  batches(shortcut?: Shortcut): AsyncIterable<string[][]>;
}

const HEAD_ROWS = 300;
const BATCH_ROWS = 5000;

function trimmed(rows: readonly string[][]): string[][] {
  return rows.map((row) => row.map((cell) => cell.trim()));
}

export async function firstRows(batches: AsyncIterable<string[][]>): Promise<string[][]> {
  let rows: string[][] = [];
  for await (const batch of batches) {
    rows = rows.concat(batch);
    if (rows.length >= HEAD_ROWS) break;
  }
  return trimmed(rows.slice(0, HEAD_ROWS));
}

/** A table whose rows are made on demand. */
export function tableOfRows(
  about: Omit<Table, 'head' | 'expectedRows' | 'batches'>,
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
