import type { Cell } from '../basics/keys.ts';

/** What the rows of any table can do. An array of arrays is one, and so is `Rows`. */
export interface RowList extends Iterable<Cell[]> {
  readonly length: number;
  at(index: number): Cell[] | undefined;
  slice(start: number, end: number): Cell[][];
  some(test: (row: Cell[]) => unknown): boolean;
  filter(test: (row: Cell[]) => unknown): RowList;
  map<T>(make: (row: Cell[]) => T): T[];
}

/** Either numbers, with NaN for no value, or each distinct cell once and a code for each row. */
export type BlockColumn = Float64Array | { cells: Cell[]; codes: Uint8Array | Uint16Array };

/** Consecutive rows, column by column. */
export interface RowBlock {
  length: number;
  columns: BlockColumn[];
}

/** Keeps the rows that have one of `values` in the column at `at`. */
export interface RowTest {
  at: number;
  values: readonly Cell[];
}

const ROWS_A_BLOCK = 4096;
const BYTE_CODES = 256;

function packColumn(rows: readonly (readonly Cell[])[], at: number): BlockColumn {
  const numeric = rows.every((row) => row[at] === null || Number.isFinite(row[at]));
  const known = new Map<Cell, number>();
  const codes = new Uint16Array(rows.length);
  for (let r = 0; r < rows.length; r++) {
    const cell = rows[r][at];
    if (!known.has(cell)) known.set(cell, known.size);
    codes[r] = known.get(cell) as number;
    if (numeric && known.size > BYTE_CODES) {
      const numbers = new Float64Array(rows.length);
      rows.forEach((row, i) => (numbers[i] = (row[at] as number | null) ?? NaN));
      return numbers;
    }
  }
  return { cells: [...known.keys()], codes: known.size > BYTE_CODES ? codes : new Uint8Array(codes) };
}

function packBlock(rows: readonly (readonly Cell[])[]): RowBlock {
  return { length: rows.length, columns: rows[0].map((_, at) => packColumn(rows, at)) };
}

function cellIn(column: BlockColumn, row: number): Cell {
  if ('cells' in column) return column.cells[column.codes[row]];
  return Number.isNaN(column[row]) ? null : column[row];
}

function rowIn({ columns }: RowBlock, row: number): Cell[] {
  return columns.map((column) => cellIn(column, row));
}

/** Rows held column by column in blocks, at 1 byte a key and 8 a figure. Arrays of rows take several times that. */
export class Rows implements RowList {
  /** All are full but the last. */
  private readonly packed: RowBlock[];
  private loose: (readonly Cell[])[] = [];

  constructor(blocks: RowBlock[] = []) {
    this.packed = blocks;
  }

  static from(rows: Iterable<Cell[]>): Rows {
    if (rows instanceof Rows) return rows;
    const all = new Rows();
    for (const row of rows) all.push(row);
    return all;
  }

  /** The row must not be changed afterwards. */
  push(row: readonly Cell[]): void {
    const last = this.packed.at(-1);
    if (last && last.length < ROWS_A_BLOCK) {
      this.loose = Array.from({ length: last.length }, (_, r) => rowIn(last, r));
      this.packed.pop();
    }
    if (this.loose.push(row) === ROWS_A_BLOCK) this.blocks();
  }

  blocks(): readonly RowBlock[] {
    if (this.loose.length > 0) this.packed.push(packBlock(this.loose));
    this.loose = [];
    return this.packed;
  }

  get length(): number {
    const last = this.packed.at(-1);
    return (last ? (this.packed.length - 1) * ROWS_A_BLOCK + last.length : 0) + this.loose.length;
  }

  at(index: number): Cell[] | undefined {
    const at = index < 0 ? index + this.length : index;
    if (at < 0 || at >= this.length) return undefined;
    return rowIn(this.blocks()[Math.floor(at / ROWS_A_BLOCK)], at % ROWS_A_BLOCK);
  }

  slice(start: number, end: number): Cell[][] {
    const length = Math.max(0, Math.min(end, this.length) - start);
    return Array.from({ length }, (_, i) => this.at(start + i) as Cell[]);
  }

  *[Symbol.iterator](): Iterator<Cell[]> {
    for (const block of this.blocks()) for (let r = 0; r < block.length; r++) yield rowIn(block, r);
  }

  some(test: (row: Cell[]) => unknown): boolean {
    for (const row of this) if (test(row)) return true;
    return false;
  }

  filter(test: (row: Cell[]) => unknown): Rows {
    const kept = new Rows();
    for (const row of this) if (test(row)) kept.push(row);
    return kept;
  }

  map<T>(make: (row: Cell[]) => T): T[] {
    return Array.from(this, (row) => make(row));
  }
}

/** The rows that pass every test. A block without the wanted values is passed over unread. */
export function* rowsWhere(rows: RowList, tests: readonly RowTest[]): Generator<Cell[]> {
  const sets = tests.map(({ at, values }) => ({ at, wanted: new Set(values) }));
  if (!(rows instanceof Rows)) {
    for (const row of rows) if (sets.every(({ at, wanted }) => wanted.has(row[at]))) yield row;
    return;
  }
  for (const block of rows.blocks()) {
    const own = sets.map(({ at, wanted }) => ({ column: block.columns[at], wanted }));
    if (own.some(({ column, wanted }) => 'cells' in column && !column.cells.some((cell) => wanted.has(cell))))
      continue;
    for (let r = 0; r < block.length; r++)
      if (own.every(({ column, wanted }) => wanted.has(cellIn(column, r)))) yield rowIn(block, r);
  }
}

/** The cells of one column, each once, in the order in which they first come. */
export function distinctCells(rows: RowList, at: number): Cell[] {
  if (!(rows instanceof Rows)) return [...new Set(rows.map((row) => row[at]))];
  const found = new Set<Cell>();
  for (const { columns } of rows.blocks()) {
    const column = columns[at];
    if ('cells' in column) for (const cell of column.cells) found.add(cell);
    else column.forEach((_, r) => found.add(cellIn(column, r)));
  }
  return [...found];
}

/** The same rows with only the columns that are `kept`. */
export function keepColumns(rows: RowList, kept: readonly boolean[]): RowList {
  const own = <T>(items: T[]): T[] => items.filter((_, at) => kept[at]);
  if (!(rows instanceof Rows)) return rows.map(own);
  return new Rows(rows.blocks().map(({ length, columns }) => ({ length, columns: own(columns) })));
}

/** The first cell that is NaN or infinite. */
export function findNonFinite(rows: RowList): { row: Cell[]; at: number } | undefined {
  const isBad = (cell: Cell): boolean => typeof cell === 'number' && !Number.isFinite(cell);
  const suspect =
    !(rows instanceof Rows) ||
    rows
      .blocks()
      .some(({ columns }) => columns.some((column) => 'cells' in column && column.cells.some(isBad)));
  for (const row of suspect ? rows : []) if (row.some(isBad)) return { row, at: row.findIndex(isBad) };
  return undefined;
}
