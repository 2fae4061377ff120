import { remembered } from '../basics/collections.ts';
import { KIND_COLUMNS, type ColumnType, type Kind, type Row } from './kinds.ts';

/** NaN is a missing value. */
export interface NumberColumn {
  type: 'number';
  values: Float64Array;
}

/** `codes` index `labels`, which are in order of first appearance; −1 is a missing value. */
export interface TextColumn {
  type: 'text';
  codes: Int32Array;
  labels: string[];
}

export type DataColumn = NumberColumn | TextColumn;

/**
 * Tidy data, column by column, so that ten million rows fit in memory and cross between processes quickly.
 * It holds only the columns of its kind that have a value somewhere.
 */
export interface Dataset<K extends Kind = Kind> {
  kind: K;
  length: number;
  columns: Record<string, DataColumn>;
  /** The code and the name of each population that goes by its name, though its file also gave a code. */
  populationCodes?: [string, string][];
}

export function cellAt(column: DataColumn, row: number): string | number | null {
  if (column.type === 'text') return column.codes[row] < 0 ? null : column.labels[column.codes[row]];
  return Number.isNaN(column.values[row]) ? null : column.values[row];
}

/** The distinct values of a text column, in order of first appearance. */
export function labelsOf(dataset: Dataset, name: string): string[] {
  const column = dataset.columns[name];
  return column?.type === 'text' ? column.labels : [];
}

const blankRow = remembered((kind: Kind): Record<string, string | number> => {
  const types: [string, ColumnType][] = Object.entries(KIND_COLUMNS[kind]);
  return Object.fromEntries(types.map(([name, type]) => [name, type === 'number' ? NaN : '']));
});

export function rowsAt<K extends Kind>(dataset: Dataset<K>, indices: readonly number[]): Row<K>[] {
  const blank = blankRow(dataset.kind);
  const present = Object.entries(dataset.columns);
  return indices.map((index) => {
    const row = { ...blank };
    for (const [name, column] of present) row[name] = cellAt(column, index) ?? blank[name];
    return row as Row<K>;
  });
}

type LooseCell = string | number | null | undefined;

function textColumn(cells: LooseCell[]): TextColumn {
  const known = new Map<string, number>();
  const codes = Int32Array.from(cells, (cell) => {
    const label = String(cell ?? '');
    if (label === '') return -1;
    if (!known.has(label)) known.set(label, known.size);
    return known.get(label) ?? -1;
  });
  return { type: 'text', codes, labels: [...known.keys()] };
}

/** A dataset from rows that are already tidy and valid. */
export function datasetFromRows<K extends Kind>(
  kind: K,
  rows: readonly Partial<Record<string, LooseCell>>[],
): Dataset<K> {
  const columns: Record<string, DataColumn> = {};
  for (const [name, type] of Object.entries(KIND_COLUMNS[kind])) {
    const cells = rows.map((row) => row[name]);
    if (cells.every((cell) => (cell ?? '') === '' || Number.isNaN(cell))) continue;
    columns[name] =
      type === 'text'
        ? textColumn(cells)
        : { type: 'number', values: Float64Array.from(cells, (cell) => Number(cell ?? NaN)) };
  }
  return { kind, length: rows.length, columns };
}
