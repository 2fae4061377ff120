import type { Cell } from '../basics/keys.ts';

/** Either numbers, with NaN for no value, or each distinct cell once and a code for each row. */
export type BlockColumn = Float64Array | { cells: Cell[]; codes: Uint8Array | Uint16Array };

/** Consecutive rows, column by column. */
export interface RowBlock {
  length: number;
  columns: BlockColumn[];
}

/** Stored results count on this. */
export const ROWS_A_BLOCK = 4096;
export const BYTE_CODES = 256;

export function cellIn(column: BlockColumn, row: number): Cell {
  if (!(column instanceof Float64Array)) return column.cells[column.codes[row]];
  return Number.isNaN(column[row]) ? null : column[row];
}

export function rowIn({ columns }: RowBlock, row: number): Cell[] {
  return columns.map((column) => cellIn(column, row));
}

const LINE_FEED = 10;
const aligned = (size: number): number => 8 * Math.ceil(size / 8);

/** As docs/project-file.md describes them. */
export function blockBytes({ length, columns }: RowBlock): Uint8Array {
  const cells = columns.map((column) => (column instanceof Float64Array ? null : column.cells));
  const parts = [
    new TextEncoder().encode(`${JSON.stringify({ length, cells })}\n`),
    ...columns.map((column) => (column instanceof Float64Array ? column : column.codes)),
  ];
  const bytes = new Uint8Array(parts.reduce((size, part) => size + aligned(part.byteLength), 0));
  let offset = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += aligned(byteLength);
  }
  return bytes;
}

export function blockFrom(given: Uint8Array): RowBlock {
  // A copy begins on a boundary of 8 bytes, and does not keep alive the message that brought it.
  const bytes = new Uint8Array(given);
  const head = bytes.subarray(0, bytes.indexOf(LINE_FEED) + 1);
  const { length, cells } = JSON.parse(new TextDecoder().decode(head)) as {
    length: number;
    cells: (Cell[] | null)[];
  };
  let offset = aligned(head.length);
  const next = <T extends ArrayBufferView>(Type: new (...view: [ArrayBuffer, number, number]) => T): T => {
    const array = new Type(bytes.buffer, offset, length);
    offset += aligned(array.byteLength);
    return array;
  };
  const columns = cells.map((own) =>
    own
      ? { cells: own, codes: own.length > BYTE_CODES ? next(Uint16Array) : next(Uint8Array) }
      : next(Float64Array),
  );
  return { length, columns };
}
