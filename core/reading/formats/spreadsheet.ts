import type { CellObject, WorkBook } from '@e965/xlsx';
import { InputError } from '../../basics/errors.ts';
import { allOf, msg, quote } from '../../basics/message.ts';
import { warning, type Remark } from '../../basics/notices.ts';
import { ZIP } from '../bytes/unpack.ts';
import { zipEntries } from '../bytes/zip.ts';
import { readBytes, startsWith, type InputFile } from '../input-file.ts';
import { MAX_ROWS, MAX_WHOLE_BYTES, tooLarge, tooManyRows } from '../../dataset/limits.ts';
import { isLabel, numberFormat, type NumberFormat } from './displayed.ts';
import { numberCell, tableOfRows, type Table } from './table.ts';

const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

export function isSpreadsheet(start: Uint8Array): boolean {
  return startsWith(start, ZIP) || startsWith(start, COMPOUND_FILE);
}

/** The library unpacks without limit or checksum, so each part is first unpacked here, and discarded. */
async function checkParts(name: string, bytes: Uint8Array): Promise<void> {
  const parts = zipEntries(name, bytes);
  if (parts.reduce((sum, part) => sum + part.size, 0) > MAX_WHOLE_BYTES)
    throw tooLarge(name, MAX_WHOLE_BYTES);
  for (const part of parts) {
    const chunks = part.open()[Symbol.asyncIterator]();
    while (!(await chunks.next()).done);
  }
}

type FormatOf = (cell: CellObject) => NumberFormat;

/** A number is given in full, whatever its cell rounds it to, unless the cell shows it as a label. */
function cellText(cell: CellObject | undefined, formatOf: FormatOf): string {
  if (!cell) return '';
  if (cell.t === 'e') return cell.w ?? '#ERROR';
  const value = cell.v ?? '';
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '#DATE' : value.toISOString().slice(0, 10);
  const { isPercent, mayLabel } = formatOf(cell);
  const display = mayLabel ? cell.w?.trim() : undefined;
  if (typeof value !== 'number') return (String(cell.z).includes('@') && display) || String(value);
  if (display && Number.isInteger(value) && isLabel(display, value)) return display;
  return isPercent ? `${numberCell(Number((value * 100).toPrecision(15)))}%` : numberCell(value);
}

async function workbookOf(name: string, bytes: Uint8Array): Promise<WorkBook> {
  // Loaded on demand: it is large, and most imports are text.
  const { read } = await import('@e965/xlsx');
  try {
    return read(bytes, {
      dense: true,
      cellDates: true,
      UTC: true,
      cellNF: true,
      cellFormula: false,
      cellHTML: false,
    });
  } catch {
    throw new InputError(
      msg(
        '{file} cannot be read as a spreadsheet: it is damaged, has a password, or is another kind of document. Save it again as xlsx or CSV.',
        { file: name },
      ),
    );
  }
}

export function hiddenSheetRemark(sheets: readonly string[]): Remark {
  const message = msg(
    '{count, plural, one {The hidden sheet {sheets} is read. It} other {The hidden sheets {sheets} are read. They}} may hold drafts, or figures that were not meant to be published.',
    { count: sheets.length, sheets: allOf(sheets.map(quote)) },
  );
  return warning('hidden-sheets-read', 'whole', message, {
    advice: msg('If so, choose the sheets to read.'),
  });
}

/** Every sheet of an xlsx, xls or ods workbook. Formulas give their saved results. */
export async function spreadsheetTables(file: InputFile): Promise<Table[]> {
  if (file.size > MAX_WHOLE_BYTES) throw tooLarge(file.name, MAX_WHOLE_BYTES);
  const bytes = await readBytes(file);
  if (startsWith(bytes, ZIP)) await checkParts(file.name, bytes);
  const workbook = await workbookOf(file.name, bytes);
  const formats = new Map<unknown, NumberFormat>();
  const formatOf: FormatOf = ({ z }) => {
    const format = formats.get(z) ?? numberFormat(String(z));
    formats.set(z, format);
    return format;
  };
  return workbook.SheetNames.map((sheet, position) => {
    const rows = workbook.Sheets[sheet]?.['!data'] ?? [];
    if (rows.length > MAX_ROWS) throw tooManyRows(file.name);
    const storedAt: Table['storedAt'] = (row, column) => {
      const cell = rows[row - 1]?.[column];
      return typeof cell?.v === 'number' && cell.t === 'n'
        ? { value: cell.v, divided: formatOf(cell).divided }
        : undefined;
    };
    const isHidden = Boolean(workbook.Workbook?.Sheets?.[position]?.Hidden);
    return tableOfRows(
      { file: file.name, sheet, format: 'Spreadsheet', isHidden, storedAt },
      rows.length,
      (index) => Array.from(rows[index] ?? [], (cell) => cellText(cell, formatOf)),
    );
  });
}
