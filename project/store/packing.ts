import { cellAt, type DataColumn, type Dataset } from '../../core/dataset/dataset.ts';
import { KIND_COLUMNS, type ColumnType, type Kind } from '../../core/dataset/kinds.ts';
import type { Cell } from '../../core/basics/keys.ts';
import { unique } from '../../core/basics/collections.ts';

/** The view data_rows counts on this. */
export const ROWS_A_BLOCK = 5000;
const MOST_LABELS_KEPT = 1000;

export interface PackedColumn {
  name: string;
  type: ColumnType;
  /** The order of labels can matter, as that of health states does. Long lists of identifiers are left to the rows. */
  labels?: string[];
  /** Of the populations: the code that the file gave beside each name. */
  codes?: Dataset['populationCodes'];
}

/** A dataset as the project file holds it. Workers pack and unpack; the main process only moves the text. */
export interface PackedDataset {
  kind: Kind;
  columns: PackedColumn[];
  blocks: string[];
}

export function packDataset({ kind, length, columns, populationCodes }: Dataset): PackedDataset {
  const names = unique([...Object.keys(KIND_COLUMNS[kind]), ...Object.keys(columns)]).filter((name) =>
    Object.hasOwn(columns, name),
  );
  const ordered = names.map((name) => columns[name]);
  const blocks: string[] = [];
  for (let start = 0; start < length; start += ROWS_A_BLOCK) {
    const rows = Array.from({ length: Math.min(ROWS_A_BLOCK, length - start) }, (_, i) =>
      ordered.map((column) => cellAt(column, start + i)),
    );
    blocks.push(JSON.stringify(rows));
  }
  return {
    kind,
    columns: ordered.map((column, i) => ({
      name: names[i],
      type: column.type,
      ...(column.type === 'text' && column.labels.length <= MOST_LABELS_KEPT && { labels: column.labels }),
      ...(names[i] === 'population' && populationCodes && { codes: populationCodes }),
    })),
    blocks,
  };
}

export function unpackDataset({ kind, columns, blocks }: PackedDataset): Dataset {
  const room = blocks.length * ROWS_A_BLOCK;
  const arrays = columns.map(({ type }) =>
    type === 'number' ? new Float64Array(room) : new Int32Array(room),
  );
  const codes = columns.map(({ labels = [] }) => new Map(labels.map((label, code) => [label, code])));
  let length = 0;
  for (const block of blocks) {
    for (const row of JSON.parse(block) as Cell[][]) {
      row.forEach((cell, c) => {
        if (typeof cell === 'string' && !codes[c].has(cell)) codes[c].set(cell, codes[c].size);
        arrays[c][length] =
          columns[c].type === 'number' ? Number(cell ?? NaN) : (codes[c].get(cell as string) ?? -1);
      });
      length++;
    }
  }
  const unpacked = columns.map(({ name }, c): [string, DataColumn] => {
    const array = arrays[c].subarray(0, length);
    return [
      name,
      array instanceof Float64Array
        ? { type: 'number', values: array }
        : { type: 'text', codes: array, labels: [...codes[c].keys()] },
    ];
  });
  const populationCodes = columns.find(({ name }) => name === 'population')?.codes;
  return { kind, length, columns: Object.fromEntries(unpacked), ...(populationCodes && { populationCodes }) };
}
