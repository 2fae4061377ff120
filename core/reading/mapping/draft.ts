import type { DataColumn, Dataset } from '../../dataset/dataset.ts';
import type { Kind } from '../../dataset/kinds.ts';

/** Number columns that say where a draft's row came from: the table's position, its row, and its first column. */
export const ORIGIN = { table: '#table', row: '#row', column: '#column' };

/** A number column that grows as it is written. What is never written is missing. */
class GrowingNumbers {
  values = new Float64Array(0);

  set(row: number, value: number): void {
    if (row >= this.values.length) this.values = this.cut(Math.max(1024, Math.ceil(row * 1.5)));
    this.values[row] = value;
  }

  cut(length: number): Float64Array<ArrayBuffer> {
    const values = new Float64Array(length).fill(NaN);
    values.set(this.values.subarray(0, length));
    return values;
  }
}

class GrowingText {
  private codes = new Int32Array(0);
  private readonly known = new Map<string, number>();
  private lastLabel = '';
  private lastCode = -1;

  set(row: number, label: string): void {
    if (row >= this.codes.length) this.codes = this.cut(Math.max(1024, Math.ceil(row * 1.5)));
    if (label !== this.lastLabel) {
      this.lastLabel = label;
      this.lastCode = this.known.get(label) ?? this.known.size;
      if (this.lastCode === this.known.size) this.known.set(label, this.lastCode);
    }
    this.codes[row] = this.lastCode;
  }

  private cut(length: number): Int32Array<ArrayBuffer> {
    const codes = new Int32Array(length).fill(-1);
    codes.set(this.codes.subarray(0, length));
    return codes;
  }

  column(length: number): DataColumn {
    return { type: 'text', codes: this.cut(length), labels: [...this.known.keys()] };
  }
}

/** Tidy rows as they are read, before they are checked and combined. */
export class Draft {
  length = 0;
  private readonly texts = new Map<string, GrowingText>();
  private readonly numbers = new Map<string, GrowingNumbers>();

  text(name: string): GrowingText {
    let column = this.texts.get(name);
    if (!column) this.texts.set(name, (column = new GrowingText()));
    return column;
  }

  number(name: string): GrowingNumbers {
    let column = this.numbers.get(name);
    if (!column) this.numbers.set(name, (column = new GrowingNumbers()));
    return column;
  }

  dataset(kind: Kind): Dataset {
    const columns: Record<string, DataColumn> = {};
    for (const [name, column] of this.texts) columns[name] = column.column(this.length);
    for (const [name, column] of this.numbers)
      columns[name] = { type: 'number', values: column.cut(this.length) };
    return { kind, length: this.length, columns };
  }
}
