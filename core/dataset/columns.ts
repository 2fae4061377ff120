import { unique } from '../basics/collections.ts';
import type { DataColumn, Dataset, TextColumn } from './dataset.ts';

/**
 * A text column whose labels are distinct, all in use, and in order of first appearance. It shares `codes` if they
 * need no change, and overwrites them if they are `spare`.
 */
export function compact(codes: Int32Array, labels: readonly string[], spare = false): TextColumn {
  const known = new Map<string, number>([['', -1]]);
  const recoded = new Int32Array(labels.length).fill(-2);
  let result = codes;
  let kept = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code >= 0 && recoded[code] === -2) {
      recoded[code] = known.get(labels[code]) ?? known.size - 1;
      known.set(labels[code], recoded[code]);
      // Once every label has kept its code, no later row can change.
      if (recoded[code] === code && ++kept === labels.length) break;
    }
    const own = code < 0 ? -1 : recoded[code];
    if (own === code) continue;
    if (result === codes && !spare) result = codes.slice();
    result[row] = own;
  }
  return { type: 'text', codes: result, labels: [...known.keys()].slice(1) };
}

/** A text column; all missing if the dataset lacks it. */
export function textOf(dataset: Dataset, name: string): TextColumn {
  const column = dataset.columns[name];
  return column?.type === 'text'
    ? column
    : { type: 'text', codes: new Int32Array(dataset.length).fill(-1), labels: [] };
}

/** The values of a number column; all missing if the dataset lacks it. */
export function numbersOf(dataset: Dataset, name: string): Float64Array {
  const column = dataset.columns[name];
  return column?.type === 'number' ? column.values : new Float64Array(dataset.length).fill(NaN);
}

export function withColumn(dataset: Dataset, name: string, column: DataColumn): Dataset {
  return { ...dataset, columns: { ...dataset.columns, [name]: column } };
}

/** Gives a text column new labels, one for each old one. Equal labels merge. */
export function relabel(dataset: Dataset, name: string, labels: readonly string[]): Dataset {
  return withColumn(dataset, name, compact(textOf(dataset, name).codes, labels));
}

/** Gives some rows of a text column another label. */
export function relabelRows(dataset: Dataset, name: string, changes: ReadonlyMap<number, string>): Dataset {
  const column = textOf(dataset, name);
  const added = unique(changes.values());
  const codes = column.codes.slice();
  for (const [row, label] of changes) codes[row] = column.labels.length + added.indexOf(label);
  return withColumn(dataset, name, compact(codes, [...column.labels, ...added], true));
}

function gathered<T extends Int32Array | Float64Array>(from: T, rows: ArrayLike<number>, into: T): T {
  for (let i = 0; i < rows.length; i++) into[i] = from[rows[i]];
  return into;
}

export function takeRows(dataset: Dataset, rows: ArrayLike<number>): Dataset {
  const columns = Object.entries(dataset.columns).map(([name, column]): [string, DataColumn] => [
    name,
    column.type === 'text'
      ? compact(gathered(column.codes, rows, new Int32Array(rows.length)), column.labels, true)
      : { type: 'number', values: gathered(column.values, rows, new Float64Array(rows.length)) },
  ]);
  return { ...dataset, length: rows.length, columns: Object.fromEntries(columns) };
}

function stacked(parts: readonly Dataset[], name: string, length: number): DataColumn {
  let at = 0;
  if (parts.some((part) => part.columns[name]?.type === 'number')) {
    const values = new Float64Array(length);
    for (const part of parts) {
      if (name in part.columns) values.set(numbersOf(part, name), at);
      else values.fill(NaN, at, at + part.length);
      at += part.length;
    }
    return { type: 'number', values };
  }
  const codes = new Int32Array(length);
  let labels: string[] = [];
  for (const column of parts.map((part) => textOf(part, name))) {
    const own = column.codes;
    for (let row = 0; row < own.length; row++) codes[at++] = own[row] < 0 ? -1 : own[row] + labels.length;
    labels = labels.concat(column.labels);
  }
  return compact(codes, labels, true);
}

/** The rows of several datasets of one kind, one after another. */
export function stack(parts: readonly Dataset[]): Dataset {
  if (parts.length === 1) return parts[0];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const names = unique(parts.flatMap((part) => Object.keys(part.columns)));
  const columns = Object.fromEntries(names.map((name) => [name, stacked(parts, name, length)]));
  return { ...partsTogether(parts), length, columns };
}

function partsTogether(parts: readonly Dataset[]): Pick<Dataset, 'kind' | 'populationCodes'> {
  const populationCodes = [...new Map(parts.flatMap((part) => part.populationCodes ?? []))];
  return { kind: parts[0].kind, ...(populationCodes.length > 0 && { populationCodes }) };
}

function isSameText(a: TextColumn, b: TextColumn): boolean {
  if (a.codes.length !== b.codes.length || a.labels.some((label, code) => label !== b.labels[code]))
    return false;
  for (let row = 0; row < a.codes.length; row++) if (a.codes[row] !== b.codes[row]) return false;
  return true;
}

/**
 * Datasets with the same labels row by row, and each its own numbers, as one with all the numbers. Undefined for any
 * others. The number column `common` is taken from the first.
 */
export function sideBySide(parts: readonly Dataset[], common: string): Dataset | undefined {
  const [first, ...others] = parts;
  const columns = { ...first.columns };
  for (const part of others) {
    for (const name of unique([...Object.keys(columns), ...Object.keys(part.columns)])) {
      const [held, own]: (DataColumn | undefined)[] = [columns[name], part.columns[name]];
      if (held?.type === 'text' || own?.type === 'text') {
        if (!isSameText(textOf(first, name), textOf(part, name))) return undefined;
      } else if (held && own && name !== common) return undefined;
      else columns[name] = held ?? own;
    }
  }
  return { ...partsTogether(parts), length: first.length, columns };
}

export function hasValues(column: DataColumn): boolean {
  return column.type === 'text'
    ? column.labels.length > 0
    : column.values.some((value) => !Number.isNaN(value));
}
