import { enlarged } from '../../basics/collections.ts';
import type { DataColumn, Dataset } from '../../dataset/dataset.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { roomFor } from '../room.ts';

/** The number column that says where each row of a draft came from. */
export const ORIGIN = '#origin';
/** Above the limits on columns and rows. */
const [COLUMNS, ROWS] = [2 ** 15, 2 ** 24];

/** A table's position, a row of it, and that row's first column, as one number. Parts given as 0 can be added later. */
export function originCode(table: number, row: number, column: number): number {
  return (table * ROWS + row) * COLUMNS + column;
}

export function originParts(code: number): { table: number; row: number; column: number } {
  const line = Math.floor(code / COLUMNS);
  return { table: Math.floor(line / ROWS), row: line % ROWS, column: code % COLUMNS };
}

/** A column that grows as it is written. What is never written is missing. */
export class Growing<Values extends Float64Array | Int32Array> {
  private values: Values;
  private length = 0;
  private readonly missing: number;

  constructor(room: Values, missing: number) {
    this.values = room;
    this.missing = missing;
  }

  /** Rows come in ascending order. */
  set(row: number, value: number): void {
    if (row >= this.values.length) this.values = enlarged(this.values, row + 1);
    while (this.length < row) this.values[this.length++] = this.missing;
    this.values[row] = value;
    this.length = row + 1;
  }

  finish(length: number): Values {
    if (length > this.length) this.set(length - 1, this.missing);
    return this.values.subarray(0, length) as Values;
  }
}

export class GrowingText {
  private readonly codes: Growing<Int32Array>;
  private readonly known = new Map<string, number>();
  private lastLabel = '';
  private lastCode = -1;

  constructor(room: number) {
    this.codes = new Growing(new Int32Array(room), -1);
  }

  set(row: number, label: string): void {
    if (label !== this.lastLabel) {
      this.lastLabel = label;
      this.lastCode = this.known.get(label) ?? this.known.size;
      if (this.lastCode === this.known.size) this.known.set(label, this.lastCode);
    }
    this.codes.set(row, this.lastCode);
  }

  column(length: number): DataColumn {
    return { type: 'text', codes: this.codes.finish(length), labels: [...this.known.keys()] };
  }
}

/** Tidy rows as they are read, before they are checked and combined. */
export class Draft {
  length = 0;
  private readonly room: number;
  private readonly texts = new Map<string, GrowingText>();
  private readonly numbers = new Map<string, Growing<Float64Array>>();

  constructor(expectedRows: number) {
    this.room = roomFor(expectedRows);
  }

  text(name: string): GrowingText {
    let column = this.texts.get(name);
    if (!column) this.texts.set(name, (column = new GrowingText(this.room)));
    return column;
  }

  number(name: string): Growing<Float64Array> {
    let column = this.numbers.get(name);
    if (!column) this.numbers.set(name, (column = new Growing(new Float64Array(this.room), NaN)));
    return column;
  }

  dataset(kind: Kind): Dataset {
    const columns: Record<string, DataColumn> = {};
    for (const [name, column] of this.texts) columns[name] = column.column(this.length);
    for (const [name, column] of this.numbers)
      columns[name] = { type: 'number', values: column.finish(this.length) };
    return { kind, length: this.length, columns };
  }
}
