import type { Cell } from '../basics/keys.ts';
import { BlockBuilder } from './block-builder.ts';
import { cellIn, rowIn, ROWS_A_BLOCK, type RowBlock } from './blocks.ts';

/** What the rows of any table can do. An array of arrays is one, and so is `Rows`. */
export interface RowList extends Iterable<Cell[]> {
  readonly length: number;
  at(index: number): Cell[] | undefined;
  slice(start: number, end: number): Cell[][];
  some(test: (row: Cell[]) => unknown): boolean;
  filter(test: (row: Cell[]) => unknown): RowList;
  map<T>(make: (row: Cell[]) => T): T[];
}

/** Keeps the rows that have one of `values` in the column at `at`. */
export interface RowTest {
  at: number;
  values: readonly Cell[];
}

/** Rows held column by column in blocks, at 1 byte a key and 8 a figure. Arrays of rows take several times that. */
export class Rows implements RowList {
  /** All are full but the last. */
  private readonly packed: RowBlock[];
  private readonly loose = new BlockBuilder();

  constructor(blocks: RowBlock[] = []) {
    this.packed = blocks;
  }

  static from(rows: Iterable<Cell[]>): Rows {
    if (rows instanceof Rows) return rows;
    const all = new Rows();
    for (const row of rows) all.push(row);
    return all;
  }

  push(row: readonly Cell[]): void {
    const last = this.packed.at(-1);
    if (last && last.length < ROWS_A_BLOCK) {
      for (let r = 0; r < last.length; r++) this.loose.push(rowIn(last, r));
      this.packed.pop();
    }
    this.loose.push(row);
    if (this.loose.length === ROWS_A_BLOCK) this.blocks();
  }

  blocks(): readonly RowBlock[] {
    if (this.loose.length > 0) this.packed.push(this.loose.finish());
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

  *[Symbol.iterator](): Generator<Cell[]> {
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

/** A test can list thousands of areas, which a set finds at once. */
interface Lookup {
  at: number;
  values: ReadonlySet<Cell>;
}

function lookupsOf(tests: readonly RowTest[]): Lookup[] {
  return tests.map(({ at, values }) => ({ at, values: new Set(values) }));
}

/** The positions in a block of the rows that pass every test. A block without the wanted values is passed over unread. */
function matchesIn({ length, columns }: RowBlock, tests: readonly Lookup[]): number[] {
  const checks: ((row: number) => boolean)[] = [];
  for (const { at, values } of tests) {
    const column = columns[at];
    if (column instanceof Float64Array) checks.push((row) => values.has(cellIn(column, row)));
    else {
      const wanted = column.cells.map((cell) => values.has(cell));
      if (!wanted.includes(true)) return [];
      if (wanted.includes(false)) checks.push((row) => wanted[column.codes[row]]);
    }
  }
  const found: number[] = [];
  for (let row = 0; row < length; row++) {
    let passed = 0;
    while (passed < checks.length && checks[passed](row)) passed++;
    if (passed === checks.length) found.push(row);
  }
  return found;
}

/** The rows that pass every test. */
export function* rowsWhere(rows: RowList, tests: readonly RowTest[]): Generator<Cell[]> {
  const lookups = lookupsOf(tests);
  if (rows instanceof Rows)
    for (const block of rows.blocks()) for (const row of matchesIn(block, lookups)) yield rowIn(block, row);
  else for (const row of rows) if (lookups.every(({ at, values }) => values.has(row[at]))) yield row;
}

/** The cells of one column in the rows that pass every test, each once, in the order in which they first come. */
export function distinctCells(rows: RowList, at: number, tests: readonly RowTest[] = []): Cell[] {
  if (!(rows instanceof Rows)) return [...new Set(Array.from(rowsWhere(rows, tests), (row) => row[at]))];
  const [found, lookups] = [new Set<Cell>(), lookupsOf(tests)];
  for (const block of rows.blocks()) {
    const column = block.columns[at];
    if (tests.length === 0 && 'cells' in column) for (const cell of column.cells) found.add(cell);
    else for (const row of matchesIn(block, lookups)) found.add(cellIn(column, row));
  }
  return [...found];
}

/** An array of few rows, and `Rows` for many. */
export function collectRows(source: Iterable<Cell[]>): RowList {
  const few: Cell[][] = [];
  let many: Rows | undefined;
  for (const row of source) {
    if (many) many.push(row);
    else if (few.push(row) > ROWS_A_BLOCK) many = Rows.from(few);
  }
  return many ?? few;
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

/** Whether any row has a value in the column at `at`. */
export function hasCells(rows: RowList, at: number): boolean {
  if (!(rows instanceof Rows)) return rows.some((row) => row[at] !== null);
  return rows
    .blocks()
    .some(({ columns: { [at]: column } }) =>
      column instanceof Float64Array ? true : column.cells.some((cell) => cell !== null),
    );
}
