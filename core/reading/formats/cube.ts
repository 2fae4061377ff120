import { damaged, MAX_ROWS, tooManyRows } from '../../dataset/limits.ts';
import { namesField } from '../labels/column-names.ts';
import { parseYear } from '../labels/period.ts';
import { findUnit } from '../labels/quantity.ts';
import { tableOfRows, type Table } from './table.ts';

export interface Category {
  /** The file's id for it, if it has one. */
  code?: string;
  label: string;
  /** What its cell says, where that is not just its label. */
  cell?: string;
}

export interface Dimension {
  name: string;
  categories: Category[];
  /** The field that the file declares it to be. */
  role?: string;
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

/** A label with its unit, if that scales the figures and the label does not say so already. */
export function withUnit(label: string, unit = ''): string {
  return findUnit(unit) && !findUnit(label) ? `${label} (${unit})` : label;
}

/** Categories are told apart by their ids, so two with one label take their ids with it. */
function cellsOf({ categories }: Dimension): string[] {
  const cells = categories.map(({ label, cell = label }) => cell);
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return cells.map((cell, i) => {
    const { code } = categories[i];
    return code && counts.get(cell) !== 1 ? `${cell} (${code})` : cell;
  });
}

function aliasesOf({ categories }: Dimension, cells: readonly string[]): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const key of ['code', 'label'] as const)
    categories.forEach((category, i) => aliases.set(category[key] ?? cells[i], cells[i]));
  for (const cell of cells) aliases.delete(cell);
  return aliases;
}

/** A role settles which column holds a field where no name does. */
function rolesOf(dimensions: readonly Dimension[]): Record<string, string> {
  const settled = dimensions.flatMap(({ name, role, categories }) => {
    if (!role || dimensions.some((other) => namesField(other.name, role))) return [];
    const isAlone = dimensions.filter((other) => other.role === role).length === 1;
    const fits = role !== 'year' || categories.every(({ label, cell = label }) => parseYear(cell));
    return isAlone && fits ? [[role, name]] : [];
  });
  return Object.fromEntries(settled);
}

/** Lays a cube out long: its titles, a header, then a row for each value. */
export function cubeTable(about: Pick<Table, 'file' | 'sheet' | 'format' | 'guess'>, cube: Cube): Table {
  const { dimensions, flagAt } = cube;
  const size = dimensions.reduce((product, { categories }) => product * categories.length, 1);
  if (size > MAX_ROWS) throw tooManyRows(about.file);
  if ((cube.valueCount ?? size) !== size) {
    throw damaged(about.file, `its dimensions call for ${size} values, and it holds ${cube.valueCount}`);
  }
  const header = [...dimensions.map(({ name }) => name), 'value', ...(flagAt ? ['flag'] : [])];
  const top = [...cube.titles.filter(Boolean).map((title) => [title]), header];
  const labels = dimensions.map(cellsOf);
  const aliases = new Map(dimensions.map((own, d) => [own.name, aliasesOf(own, labels[d])]));
  return tableOfRows({ ...about, aliases, roles: rolesOf(dimensions) }, top.length + size, (row) => {
    if (row < top.length) return top[row];
    const index = row - top.length;
    const cells = new Array<string>(dimensions.length);
    for (let d = dimensions.length - 1, rest = index; d >= 0; d--) {
      cells[d] = labels[d][rest % labels[d].length];
      rest = Math.floor(rest / labels[d].length);
    }
    cells.push(cube.valueAt(index));
    if (flagAt) cells.push(flagAt(index));
    return cells;
  });
}
