import { utils, write, type CellObject } from '@e965/xlsx';
import { InputError } from '../basics/errors.ts';
import { firstFree, quoted } from '../basics/text.ts';
import type { ShownColumn, ShownTable } from '../report/shown.ts';
import type { Cell } from '../basics/keys.ts';
import { headingOf } from '../report/view.ts';
import type { Document } from './document.ts';
import { aboutRows, tablesOf } from './sheets.ts';

const MOST_ROWS = 1_048_576;
const LONGEST_TEXT = 32_767;
/** Excel allows 31 characters; this leaves room for a number. */
const LONGEST_SHEET_NAME = 26;

/** Text goes in as text, never as a formula. Numbers keep full precision behind their format. */
function cellOf(cell: Cell, { role, decimals = 2, percent }: Partial<ShownColumn> = {}): CellObject | null {
  if (cell === null) return null;
  if (typeof cell === 'string') return { t: 's', v: cell.slice(0, LONGEST_TEXT) };
  return {
    t: 'n',
    v: cell,
    z: role === 'value' ? `${(0).toFixed(decimals)}${percent ? '%' : ''}` : 'General',
  };
}

function tableRows(table: ShownTable): (CellObject | null)[][] {
  const head = [
    [table.title],
    ...(table.description ? [[table.description]] : []),
    table.columns.map(headingOf),
  ];
  if (head.length + table.rows.length > MOST_ROWS) {
    throw new InputError(
      `The table ${quoted(table.title)} has more rows than a worksheet holds. Export it as CSV, or select less.`,
    );
  }
  return [
    ...head.map((row) => row.map((text) => cellOf(text))),
    ...table.rows.map((row) => row.map((cell, i) => cellOf(cell, table.columns[i]))),
  ];
}

export function workbookOf(document: Document): Uint8Array {
  const book = utils.book_new();
  const add = (name: string, rows: (CellObject | null)[][], widths: number[]): void => {
    const sheet = Object.assign(utils.aoa_to_sheet(rows, { dense: true }), {
      '!cols': widths.map((wch) => ({ wch })),
    });
    utils.book_append_sheet(
      book,
      sheet,
      firstFree(name.replace(/[^\w -]/g, ' ').slice(0, LONGEST_SHEET_NAME), book.SheetNames),
    );
  };
  add(
    'About',
    aboutRows(document).map((row) => row.map((cell) => cellOf(cell))),
    [18, 140],
  );
  for (const table of tablesOf(document))
    add(
      table.id,
      tableRows(table),
      table.columns.map((column) => Math.max(12, headingOf(column).length + 2)),
    );
  book.Props = { Title: document.title, Company: document.office };
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx', compression: true }) as ArrayBuffer);
}
