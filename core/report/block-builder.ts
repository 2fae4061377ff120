import { enlarged } from '../basics/collections.ts';
import type { Cell } from '../basics/keys.ts';
import { BYTE_CODES, type BlockColumn, type RowBlock } from './blocks.ts';

const FIRST_ROOM = 64;

/** One column of the block that is being filled. */
class ColumnBuilder {
  /** The numbers, with NaN for no value. Once another cell has come, the codes of the cells in `known`. */
  private values = new Float64Array(FIRST_ROOM);
  private known?: Map<Cell, number>;

  set(row: number, cell: Cell): void {
    if (row === this.values.length) this.values = enlarged(this.values, row);
    if (!this.known && (cell === null || Number.isFinite(cell))) {
      this.values[row] = (cell as number | null) ?? NaN;
      return;
    }
    this.known ??= this.encode(row);
    let code = this.known.get(cell);
    if (code === undefined) this.known.set(cell, (code = this.known.size));
    this.values[row] = code;
  }

  /** Leaves the builder ready for the next block. */
  finish(length: number): BlockColumn {
    if (!this.known && this.isVaried(length)) return this.values.slice(0, length);
    const cells = [...(this.known ?? this.encode(length)).keys()];
    this.known = undefined;
    const codes = this.values.subarray(0, length);
    return { cells, codes: cells.length > BYTE_CODES ? new Uint16Array(codes) : new Uint8Array(codes) };
  }

  private isVaried(length: number): boolean {
    const seen = new Set<number>();
    for (let row = 0; row < length && seen.size <= BYTE_CODES; row++) seen.add(this.values[row]);
    return seen.size > BYTE_CODES;
  }

  /** Turns the numbers so far into codes. */
  private encode(length: number): Map<Cell, number> {
    const known = new Map<Cell, number>();
    for (let row = 0; row < length; row++) {
      const cell = Number.isNaN(this.values[row]) ? null : this.values[row];
      let code = known.get(cell);
      if (code === undefined) known.set(cell, (code = known.size));
      this.values[row] = code;
    }
    return known;
  }
}

/** Takes rows apart as they come. Rows that waited for their block would outlive the garbage collector's quick pass. */
export class BlockBuilder {
  length = 0;
  private columns?: ColumnBuilder[];

  push(row: readonly Cell[]): void {
    const columns = (this.columns ??= row.map(() => new ColumnBuilder()));
    for (let at = 0; at < columns.length; at++) columns[at].set(this.length, row[at]);
    this.length++;
  }

  /** The rows since the last block. */
  finish(): RowBlock {
    const { length, columns = [] } = this;
    this.length = 0;
    return { length, columns: columns.map((column) => column.finish(length)) };
  }
}
