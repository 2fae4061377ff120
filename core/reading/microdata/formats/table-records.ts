import { unique } from '../../../basics/collections.ts';
import { InputError } from '../../../basics/errors.ts';
import { allOf, msg } from '../../../basics/message.ts';
import { warning, type Remark } from '../../../basics/notices.ts';
import { guessRemark, telling } from '../../bytes/guess-encoding.ts';
import { hiddenSheetRemark } from '../../formats/spreadsheet.ts';
import type { Shortcut, Table } from '../../formats/table.ts';
import { isNumber, provenMark, type DecimalMark } from '../../labels/number.ts';
import { PlainRows } from './plain-rows.ts';
import type { RecordFile, Scan, Sink } from './record-file.ts';

function filledCells(row: readonly string[]): number {
  return row.reduce((count, cell) => count + Number(cell.trim() !== ''), 0);
}

/** The first row that is about as full as any, counted from 1. R leaves the heading of its row names blank. */
function findHeaderRow(head: readonly string[][]): number {
  const counts = head.map(filledCells);
  const fullest = Math.max(...counts.slice(0, 30));
  const isFull = (i: number): boolean =>
    counts[i] >= fullest || (counts[i] === fullest - 1 && head[i][0] === '');
  const header = head.findIndex((row, i) => isFull(i) && !row.some(isNumber));
  const firstWide = counts.findIndex((count) => count > fullest / 2);
  return (
    (header >= 0 && !head.slice(firstWide, header).some((row) => row.some(isNumber)) ? header : firstWide) + 1
  );
}

/** The mark that the first rows prove. Without proof, commas between cells leave only the point. */
function decimalOf({ head, delimiter }: Table): DecimalMark | undefined {
  const marks = unique(head.flat().flatMap((cell) => provenMark(cell) ?? []));
  return marks.length === 1 ? marks[0] : delimiter === ',' ? '.' : undefined;
}

/** A sentence alone on its row, as sources and footnotes are. */
function isNote(row: readonly string[]): boolean {
  return /^\s*[#*]|\p{L}.*[\s:]./u.test(row[0]);
}

function addColumn(
  sink: Sink,
  text: string,
  { bounds, rows }: PlainRows,
  index: number,
  width: number,
): void {
  const [first, step] = [2 * index, 2 * width];
  if (sink.addCells) sink.addCells({ text, bounds, first, step, count: rows });
  else for (let at = first; at < rows * step; at += step) sink.add(text.slice(bounds[at], bounds[at + 1]));
}

function remarksOf(table: Table, file: string, notes: number[], short: number[]): Remark[] {
  const guess = table.guess?.();
  const noted = msg('{file}: text alone on a row is taken for a note and left out (row {rows}).', {
    file,
    rows: allOf(notes, 4),
  });
  const cut = msg(
    '{file} has {count, plural, one {# row} other {# rows}} with fewer cells than headings (row {rows}). The last variables are taken as missing there.',
    { file, count: short.length, rows: allOf(short, 4) },
  );
  return [
    notes.length > 0 && warning('rows-as-notes', 'tenths', noted),
    short.length > 0 && warning('rows-short', 'tenths', cut),
    table.isHidden && hiddenSheetRemark([table.sheet ?? '']),
    guess && guessRemark(guess, telling(guess).shown),
  ].flatMap((remark) => remark || []);
}

/** Delimited text or a sheet, with a row for each respondent. */
export function tableRecords(table: Table, headerRow = findHeaderRow(table.head)): RecordFile {
  const name = table.sheet === undefined ? table.file : `${table.file}, sheet ${table.sheet}`;
  const isComment = (row: readonly string[]): boolean => headerRow === 0 && row[0]?.startsWith('#');
  const headings = [...(table.head[headerRow - 1] ?? [])];
  while (headings.at(-1) === '') headings.pop();
  if (headerRow === 0)
    for (const row of table.head) while (!isComment(row) && headings.length < row.length) headings.push('');
  const width = headings.length;
  if (width === 0) throw new InputError(`${name} has no row of variable names. Put one above the records.`);
  let [skipped, notes, short]: number[][] = [[], [], []];

  /** Looks closely at a row that may be no record. */
  function isRecord(row: string[], number: number): boolean {
    const filled = isComment(row) ? 0 : filledCells(row);
    if (filled === 1 && width > 1 && isNote(row)) notes.push(number);
    else if (filled > 0) {
      if (filledCells(row.slice(width)) > 0) {
        throw new InputError(
          `${name}, row ${number}: there are more cells than headings. Put quotation marks around any cell that holds the delimiter.`,
        );
      }
      if (row.length < width && table.format === 'Delimited text') short.push(number);
      return true;
    }
    skipped.push(number);
    return false;
  }

  async function scan({ sinks, onBatch }: Scan): Promise<number> {
    [skipped, notes, short] = [[], [], []];
    let [number, records] = [0, 0];
    const plain =
      table.delimiter && table.delimiter !== ' ' ? new PlainRows(table.delimiter, width) : undefined;
    const shortcut: Shortcut = (text) => {
      if (number < headerRow || !plain?.find(text)) return undefined;
      for (const [index, sink] of sinks) addColumn(sink, text, plain, index, width);
      number += plain.rows;
      records += plain.rows;
      return plain;
    };
    for await (const batch of table.batches(shortcut)) {
      const rows = batch.filter(
        (row) =>
          ++number > headerRow &&
          ((row.length === width && row[width - 1] !== '' && width > 1 && !isComment(row)) ||
            isRecord(row, number)),
      );
      for (const [index, sink] of sinks) for (let i = 0; i < rows.length; i++) sink.add(rows[i][index] ?? '');
      if (onBatch((records += rows.length))) break;
    }
    return records;
  }

  return {
    name,
    sheet: table.sheet,
    format: table.format,
    variables: headings.map((heading, i) => ({
      name: heading || `column ${i + 1}`,
      label: '',
      valueLabels: new Map(),
    })),
    expectedRecords: table.expectedRows,
    decimal: decimalOf(table),
    scan,
    placeOf: (record) =>
      `row ${skipped.reduce((row, gap) => row + Number(gap <= row), headerRow + record + 1)}`,
    remarks: () => remarksOf(table, name, notes, short),
  };
}
