import { range } from '../basics/collections.ts';
import type { Cell } from '../basics/keys.ts';
import { firstFree } from '../basics/text.ts';
import type { ShownTable } from '../report/shown.ts';
import { headingOf } from '../report/view.ts';
import type { Document } from './document.ts';
import { aboutRows, tablesOf } from './sheets.ts';
import { workbookFile, type Sheet } from './workbook-file.ts';

const MOST_ROWS = 1_048_576;
/** Excel allows 31 characters; this leaves room for a number. */
const LONGEST_SHEET_NAME = 26;

/** A table with more rows than a worksheet holds goes on in further ones, and each title says so. */
export function sheetsOf(table: ShownTable, mostRows = MOST_ROWS): Sheet[] {
  const below = [...(table.description ? [[table.description]] : []), table.columns.map(headingOf)];
  const room = mostRows - 1 - below.length;
  const count = Math.max(1, Math.ceil(table.rows.length / room));
  function* rowsOf(sheet: number): Generator<Cell[]> {
    yield [count > 1 ? `${table.title} (sheet ${sheet + 1} of ${count})` : table.title];
    yield* below;
    let r = 0;
    for (const row of table.rows) if (Math.floor(r++ / room) === sheet) yield row;
  }
  return range(0, count - 1).map((sheet) => ({
    name: table.id,
    columns: table.columns.map((column) => ({
      width: Math.max(12, headingOf(column).length + 2) + 1,
      format:
        column.role === 'value'
          ? `${(0).toFixed(column.decimals ?? 2)}${column.percent ? '%' : ''}`
          : undefined,
    })),
    rowCount: 1 + below.length + Math.min(room, table.rows.length - sheet * room),
    rows: rowsOf(sheet),
  }));
}

export function workbookOf(document: Document): Iterable<Uint8Array> {
  const about = aboutRows(document);
  const sheets: Sheet[] = [
    { name: 'About', columns: [{ width: 19 }, { width: 141 }], rowCount: about.length, rows: about },
    ...tablesOf(document).flatMap((table) => sheetsOf(table)),
  ];
  const names: string[] = [];
  for (const { name } of sheets)
    names.push(firstFree(name.replace(/[^\w -]/g, ' ').slice(0, LONGEST_SHEET_NAME), names));
  return workbookFile(
    sheets.map((sheet, i) => ({ ...sheet, name: names[i] })),
    document,
  );
}
