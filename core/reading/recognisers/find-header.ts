import { oncePer, range } from '../../basics/collections.ts';
import type { Table } from '../formats/table.ts';
import { namesField } from '../labels/column-names.ts';
import { isFigure, isNumber } from '../labels/number.ts';
import { parseYear } from '../labels/period.ts';
import { parseSex } from '../labels/sex.ts';
import { filledWidth, numbersColumns, spreadHeadings } from '../mapping/header.ts';

export interface HeaderPosition {
  headerRow: number;
  headerRows: number;
}

const filled = (row: readonly string[]): number => row.filter(Boolean).length;

/** Whether a row's numbers are headings: years that the rows below do not continue, or a run of ages. */
function headsColumns(row: readonly string[], below: readonly string[][]): boolean {
  const columns = [...row.keys()].filter((column) => isFigure(row[column]));
  const numbers = columns.map((column) => Number(row[column]));
  if (columns.every((column) => parseYear(row[column]))) {
    const under = below.filter((other) => filled(other) > 1).slice(0, 5);
    const isLast = row.slice(columns[0]).every((cell) => !cell || parseYear(cell) || columns.length > 1);
    // Counts near 2000 look like years too, but do not run on one by one.
    const runsOn =
      columns.length > 1 &&
      columns.every((column, i) => column === columns[0] + i && numbers[i] === numbers[0] + i);
    if (runsOn && row.some((cell) => ['age', 'sex', 'population'].some((field) => namesField(cell, field))))
      return true;
    return isLast && under.some((other) => !parseYear(other[columns[0]] ?? ''));
  }
  const rises = numbers.every(
    (age, i) =>
      Number.isInteger(age) && age <= 130 && (i === 0 || [1, 4, 5, 10].includes(age - numbers[i - 1])),
  );
  return numbers.length >= 3 && rises && !row.slice(0, columns[0]).some(parseYear);
}

/** A row of text that names at least two of the fields is a header, whatever lies below it. */
function namesFields(row: readonly string[]): boolean {
  const named = ['population', 'sex', 'year', 'age'].filter((field) =>
    row.some((cell) => cell.length < 12 && namesField(cell, field)),
  );
  return named.length >= 2 && !row.some(isFigure);
}

/** Asked for each choice of a recogniser, and again for the file's signature. */
const dataRowOf = oncePer(firstDataRow);

function firstDataRow(head: readonly string[][]): number {
  const figures = head.map((row) => row.filter(isFigure).length);
  const sizes = figures.filter((count) => count > 0).sort((a, b) => a - b);
  const least = Math.min(2, (sizes[Math.floor(sizes.length / 2)] ?? 0) / 2);
  const candidates = [...head.keys()].filter((i) => filled(head[i]) > 1 && figures[i] >= Math.max(1, least));
  // A title split at its spaces or commas may hold a number, but the rows below it are of another width.
  const fitsBelow = (i: number): boolean => {
    const next = candidates.filter((other) => other > i).slice(0, 3);
    return (
      next.length === 0 ||
      next.some(
        (other) => head[other].length === head[i].length || filledWidth(head[other]) === filledWidth(head[i]),
      )
    );
  };
  const isAboveHeader = (i: number): boolean =>
    head.slice(i + 1, i + 12).some(namesFields) && !head.slice(0, i).some(namesFields);
  const isNumbering = (i: number): boolean => i > 0 && numbersColumns(head[i]) && !head[i - 1].some(isFigure);
  // Small counts may rise by one too, but then the next row goes on with the next age.
  const isData = (i: number): boolean =>
    isNumbering(i)
      ? Number(head[i + 1]?.[0]) === Number(head[i][0]) + 1
      : !headsColumns(head[i], head.slice(i + 1)) && !isAboveHeader(i);
  const followsHeader = (i: number): boolean =>
    i > 0 && namesFields(head[i - 1]) && head[i - 1].length === head[i].length;
  return candidates.find((i) => (fitsBelow(i) || followsHeader(i)) && isData(i)) ?? -1;
}

/** Whether every column of figures has a heading of its own. */
function tellsColumnsApart(rows: readonly string[][], data: readonly string[]): boolean {
  const headings = spreadHeadings(
    rows.filter((row, i) => i === 0 || !numbersColumns(row)),
    data.length,
  ).filter((_, column) => column > 0 && isNumber(data[column]));
  return (
    headings.every((cells) => cells.length > 0) &&
    new Set(headings.map((cells) => cells.join('\n'))).size === headings.length
  );
}

const MOST_HEADER_ROWS = 10;

/** Blank or narrow rows may part the lowest headings from those that tell them apart, or from that of the ages. */
function acrossGaps(head: readonly string[][], first: number, last: number, data: readonly string[]): number {
  const above = range(Math.max(0, last + 1 - MOST_HEADER_ROWS), first - 1).reverse();
  const from = (top: number): string[][] => head.slice(top, last + 1);
  const lowest = spreadHeadings(from(first), data.length).flatMap((cells, column) =>
    cells.length > 0 && isNumber(data[column]) ? cells.join('\n') : [],
  );
  if (new Set(lowest).size < lowest.length)
    return above.find((top) => filled(head[top]) > 1 && tellsColumnsApart(from(top), data)) ?? first;
  const namesAges = (row: readonly string[]): boolean =>
    filled(row) === 1 && row[0].split(' ').length <= 3 && namesField(row[0], 'age') && !/\d/.test(row[0]);
  const isKeyless = from(first).every((row) => !row[0]);
  const nearest = above.find((top) => filled(head[top]) > 0);
  return isKeyless && nearest !== undefined && namesAges(head[nearest]) ? nearest : first;
}

/** The header is the last wide row above the figures, with as many rows above it as its columns need. */
export function findHeader({ head }: Table): HeaderPosition | undefined {
  const data = dataRowOf(head);
  if (data < 0) return undefined;
  const isWide = (row: readonly string[]): boolean => filledWidth(row) > 1;
  // Rows whose values are all blank may lie between the header and the first figure.
  const named = head.slice(0, data).map(namesFields).lastIndexOf(true);
  const isBlankData = (row: readonly string[]): boolean =>
    row.some((cell) => /^\d/.test(cell)) && filledWidth(row) < filledWidth(head[named]);
  let last = data - 1;
  while (last >= 0 && (!isWide(head[last]) || (named >= 0 && last > named && isBlankData(head[last]))))
    last--;
  // A sex alone in its row, below a full header, begins a block of rows.
  const isSection = last > 0 && filled(head[last]) === 1 && filled(head[last - 1]) > 2;
  if (isSection && head[last].some(parseSex)) last--;
  let first = last;
  while (first > 0 && last - first < 5 && head[first - 1].some(Boolean) && isWide(head[first - 1])) {
    const rows = head.slice(first, last + 1);
    const lacksKeys = rows.every((row) => !row[0]) && head[first - 1][0] !== '';
    const isNumbering = rows.every(numbersColumns);
    if (tellsColumnsApart(rows, head[data]) && !lacksKeys && !isNumbering) break;
    first--;
  }
  if (last >= 0) first = acrossGaps(head, first, last, head[data]);
  return { headerRow: last + 1, headerRows: last - first + 1 };
}
