import { damaged, MAX_ROWS, tooManyRows } from '../../dataset/limits.ts';
import { tableOfRows, type Table } from './table.ts';

export interface Dimension {
  name: string;
  labels: string[];
}

/** A table of several dimensions, as PC-Axis and JSON-stat hold it. The last dimension varies fastest. */
export interface Cube {
  /** Lines that say what the values are. */
  titles: string[];
  dimensions: Dimension[];
  /** How many values the file holds, unless it lists them by position. */
  valueCount?: number;
  valueAt(index: number): string;
  flagAt?(index: number): string;
}

/** Lays a cube out long: its titles, a header, then a row for each value. */
export function cubeTable(about: Pick<Table, 'file' | 'sheet' | 'format'>, cube: Cube): Table {
  const { dimensions, flagAt } = cube;
  const size = dimensions.reduce((product, { labels }) => product * labels.length, 1);
  if (size > MAX_ROWS) throw tooManyRows(about.file);
  if ((cube.valueCount ?? size) !== size) {
    throw damaged(about.file, `its dimensions call for ${size} values, and it holds ${cube.valueCount}`);
  }
  const header = [...dimensions.map(({ name }) => name), 'value', ...(flagAt ? ['flag'] : [])];
  const top = [...cube.titles.filter(Boolean).map((title) => [title]), header];
  return tableOfRows(about, top.length + size, (row) => {
    if (row < top.length) return top[row];
    const index = row - top.length;
    const cells = new Array<string>(dimensions.length);
    for (let d = dimensions.length - 1, rest = index; d >= 0; d--) {
      const { labels } = dimensions[d];
      cells[d] = labels[rest % labels.length];
      rest = Math.floor(rest / labels.length);
    }
    cells.push(cube.valueAt(index));
    if (flagAt) cells.push(flagAt(index));
    return cells;
  });
}
