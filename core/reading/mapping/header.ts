import { lastOf } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { quoted, suggestion } from '../../basics/text.ts';
import type { Table } from '../formats/table.ts';
import { parseAge } from '../labels/age.ts';
import { namesField } from '../labels/column-names.ts';
import { parseYear } from '../labels/period.ts';
import { parseSex } from '../labels/sex.ts';
import { isFigure } from '../labels/number.ts';
import { folded } from '../../dataset/words.ts';
import type { Mapping } from '../source.ts';

export interface Header {
  /** The last row of the header, counted from 1. */
  row: number;
  /** The rows above the header. */
  titles: string[][];
  /** Each column's heading cells, top to bottom. A heading that spans columns is repeated in each. */
  headings: string[][];
  /** The distinct names by which a mapping refers to the columns. */
  names: string[];
  /** The first rows below the header that look like data, and not like sections or notes. */
  sample: string[][];
}

const ROW_NAMES = 'row.names';

export function filledWidth(row: readonly string[]): number {
  let width = row.length;
  while (width > 0 && row[width - 1] === '') width--;
  return width;
}

/** Where the lowest headings repeat in blocks, a heading that stands anywhere above a block is for all of it. */
function overBlocks(rows: readonly string[][]): string[][] {
  const lowest = rows.at(-1) ?? [];
  const first = lowest.findIndex((cell, column) => cell !== '' && lowest.lastIndexOf(cell) > column);
  const starts = [...lowest.keys()].filter((column) => first >= 0 && lowest[column] === lowest[first]);
  const ends = starts.map((start, i) => starts[i + 1] ?? start + starts[1] - starts[0]);
  return rows.map((row) => {
    const blocks = starts.map((start, i) => row.slice(start, ends[i]).filter(Boolean));
    if (row === lowest || row[first] || blocks.some((cells) => cells.length !== 1)) return row;
    const moved = [...row];
    for (const [i, start] of starts.entries()) moved.fill('', start, ends[i])[start] = blocks[i][0];
    return moved;
  });
}

/** In all but the last row a blank continues the heading to its left, until a higher heading changes. */
export function spreadHeadings(given: readonly string[][], width: number): string[][] {
  const rows = given.length > 1 ? overBlocks(given) : given;
  let previous: string[] = [];
  return Array.from({ length: width }, (_, column) => {
    let continues = true;
    previous = rows.map((row, level) => {
      const cell = row[column] ?? '';
      if (cell !== '' && cell !== previous[level]) continues = false;
      return cell === '' && continues && level < rows.length - 1 ? (previous[level] ?? '') : cell;
    });
    return previous.filter(Boolean).map((cell) => cell.replace(/\s+/g, ' '));
  });
}

/** Printed tables number their columns below the headings: "a, 1, 2, 3" or "0, 1, 2, 3". */
export function numbersColumns(row: readonly string[]): boolean {
  const cells = row.slice(0, filledWidth(row)).map((cell) => cell.replace(/^[([](\w+)[)\]]$/, '$1'));
  const numbers = cells.filter((cell, column) => column > 2 || !/^[a-c]$/i.test(cell)).map(Number);
  const isRun = numbers.every((number, i) => number === numbers[0] + i);
  return (
    cells[0] !== '' &&
    numbers.length >= 3 &&
    isRun &&
    (numbers[0] === 1 || (numbers[0] === 0 && cells[0] === '0'))
  );
}

/** R writes the name of each row before it, and no heading above those names. */
function hasRowNames(names: readonly string[], sample: readonly string[][]): boolean {
  if (sample.length === 0 || sample.some((row) => row.length !== names.length + 1 || !row.at(-1)))
    return false;
  const firsts = sample.map(([first]) => first);
  if (new Set(firsts).size < firsts.length) return false;
  const fitting = (shift: number): number =>
    Object.entries({ sex: parseSex, year: parseYear, age: parseAge }).filter(([field, parse]) =>
      names.some((name, i) => namesField(name, field) && sample.every((row) => parse(row[i + shift]))),
    ).length;
  const isCounted = firsts.every((first, i) => first === String(i + 1));
  return (
    fitting(1) > fitting(0) ||
    (fitting(1) === fitting(0) && isCounted && sample.every((row) => isFigure(lastOf(row))))
  );
}

function namesOf(headings: readonly string[][]): string[] {
  const seen = new Map<string, number>();
  return headings.map((cells, column) => {
    const name = cells.join(' / ') || `column ${column + 1}`;
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  });
}

export function headerOf(table: Table, { headerRow = 1, headerRows = 1 }: Mapping): Header {
  const top = Math.max(0, headerRow - headerRows);
  const own = table.head.slice(top, headerRow).filter((row, i) => i === 0 || !numbersColumns(row));
  const wide = table.head.slice(headerRow).filter((row) => row.filter(Boolean).length > 1);
  const sample = wide.filter((row) => row.filter(Boolean).length > 2 || row.slice(1).some(isFigure));
  const rows =
    table.delimiter && own.length === 1 && hasRowNames(own[0], sample) ? [[ROW_NAMES, ...own[0]]] : own;
  // In text, one row that is too long must not widen the table, for it is a fault to report.
  const widths = sample.map(filledWidth).sort((a, b) => a - b);
  const width = Math.max(
    (table.delimiter ? widths[Math.floor((widths.length - 1) / 2)] : widths.at(-1)) ?? 0,
    ...rows.map((row) => row.length),
  );
  const headings = spreadHeadings(rows, width);
  const titles = table.head.slice(0, top).filter((row) => row.some(Boolean));
  return { row: headerRow, titles, headings, names: namesOf(headings), sample };
}

/** Numbers from 0 may be ages, unless the years change as they do. */
function isIndexed(names: readonly string[], sample: readonly string[][]): boolean {
  const year = names.findIndex((name) => namesField(name, 'year'));
  return (
    year > 0 &&
    sample.every(([first], i) => first === String(i)) &&
    new Set(sample.map((row) => row[year])).size > 1
  );
}

/** Whether a column only counts the rows, as R and pandas write it. Such numbers are no ages. */
export function countsRows({ names, sample }: Header, column: number): boolean {
  // R calls them X on reading them back, which is also the symbol for age.
  if (column === 0 && names[0] === 'X' && names.slice(1).some((name) => namesField(name, 'age')))
    return sample.every(([first], i) => first === String(i + 1));
  if (
    column > 0 ||
    !/^(row\.names|column 1|unnamed: 0|\.{3}1|no\.?|nr\.?|lp\.?|id|index|row|#)$/i.test(names[0])
  )
    return false;
  return (
    names[0] !== 'column 1' ||
    sample.every(([first], i) => first === String(i + 1)) ||
    isIndexed(names, sample)
  );
}

/** The position of a column, whatever the letter case of its name; −1 if there is none. */
export function findColumn(header: Header, name: string): number {
  const exact = header.names.indexOf(name);
  return exact >= 0 ? exact : header.names.map(folded).indexOf(folded(name));
}

/** The positions of the columns that a mapping means: one name, or several joined as "measure + metric". */
export function columnsNamed(header: Header, name: string): number[] {
  const parts = findColumn(header, name) >= 0 ? [name] : name.split(' + ');
  return parts.map((part) => {
    const column = findColumn(header, part);
    if (column < 0)
      throw new InputError(`there is no column ${quoted(part)}. ${suggestion(part, header.names)}`);
    return column;
  });
}

/** The columns that a mapping names. */
export function usedColumns(header: Header, mapping: Mapping): Set<number> {
  const names = [...Object.values(mapping.columns ?? {}), ...Object.keys(mapping.filter ?? {})];
  return new Set(names.flatMap((name) => (name ? columnsNamed(header, name) : [])));
}

export function sampleOf(header: Header, column: number): string[] {
  return header.sample.map((row) => row[column] ?? '').filter(Boolean);
}

/** The lines above the header as text, with the commas that splitting took out. */
export function titleLines(table: Table, header: Header): string[] {
  return header.titles.map((row) => row.filter(Boolean).join(table.delimiter === ' ' ? ' ' : ', '));
}

/** The distinct cells of each of these columns in the whole table, up to `most` of them. */
export async function distinctCells(
  table: Table,
  header: Header,
  columns: readonly number[],
  most = 200,
): Promise<string[][]> {
  const found = columns.map(() => new Set<string>());
  let row = 0;
  for await (const batch of table.batches()) {
    for (const cells of batch) {
      if (++row <= header.row || !cells.some((cell, column) => column > 0 && cell !== '')) continue;
      found.forEach((labels, i) => labels.size <= most && labels.add((cells[columns[i]] ?? '').trim()));
    }
    if (found.every((labels) => labels.size > most)) break;
  }
  return found.map((labels) => [...labels].filter(Boolean).slice(0, most));
}
