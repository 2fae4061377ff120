import { unique } from '../basics/collections.ts';
import { textCell } from '../basics/csv.ts';
import type { Dataset } from './dataset.ts';
import { KIND_COLUMNS } from './kinds.ts';

const ROWS_A_PIECE = 5000;

/** A dataset in its tidy form, at full precision, as pieces to write in turn. It imports unchanged. */
export function* tidyCsv(dataset: Dataset): Generator<string> {
  const present = Object.keys(dataset.columns);
  const names = unique([
    ...Object.keys(KIND_COLUMNS[dataset.kind]).filter((name) => present.includes(name)),
    ...present,
  ]);
  const writers = names.map((name): ((row: number) => string) => {
    const column = dataset.columns[name];
    if (column.type === 'number')
      return (row) => (Number.isNaN(column.values[row]) ? '' : String(column.values[row]));
    const cells = column.labels.map(textCell);
    return (row) => cells[column.codes[row]] ?? '';
  });
  yield `${names.map(textCell).join(',')}\n`;
  for (let start = 0; start < dataset.length; start += ROWS_A_PIECE) {
    let piece = '';
    for (let row = start; row < Math.min(dataset.length, start + ROWS_A_PIECE); row++) {
      piece += `${writers.map((write) => write(row)).join(',')}\n`;
    }
    yield piece;
  }
}
