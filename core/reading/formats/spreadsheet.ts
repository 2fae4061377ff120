import type { CellObject, WorkBook } from '@e965/xlsx';
import { InputError } from '../../basics/errors.ts';
import { ZIP } from '../bytes/unpack.ts';
import { zipEntries } from '../bytes/zip.ts';
import { readBytes, startsWith, type InputFile } from '../input-file.ts';
import { MAX_ROWS, MAX_WHOLE_BYTES, tooLarge, tooManyRows } from '../../dataset/limits.ts';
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

function cellText(cell: CellObject | undefined): string {
  if (cell?.t === 'e') return cell.w ?? '#ERROR';
  const value = cell?.v ?? '';
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '#DATE' : value.toISOString().slice(0, 10);
  if (typeof value !== 'number') return String(value);
  const isPercent = String(cell?.z)
    .replace(/"[^"]*"|\\./g, '')
    .includes('%');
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
      `${name} cannot be read as a spreadsheet: it is damaged, has a password, or is another kind of document. Save it again as xlsx or CSV.`,
    );
  }
}

/** Every sheet of an xlsx, xls or ods workbook. Formulas give their saved results. */
export async function spreadsheetTables(file: InputFile): Promise<Table[]> {
  if (file.size > MAX_WHOLE_BYTES) throw tooLarge(file.name, MAX_WHOLE_BYTES);
  const bytes = await readBytes(file);
  if (startsWith(bytes, ZIP)) await checkParts(file.name, bytes);
  const workbook = await workbookOf(file.name, bytes);
  return workbook.SheetNames.map((sheet) => {
    const rows = workbook.Sheets[sheet]?.['!data'] ?? [];
    if (rows.length > MAX_ROWS) throw tooManyRows(file.name);
    const about = { file: file.name, sheet, format: 'Spreadsheet' } as const;
    return tableOfRows(about, rows.length, (index) => Array.from(rows[index] ?? [], cellText));
  });
}
