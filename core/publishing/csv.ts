import { csvLine, PLAIN, type CsvDialect } from '../basics/csv.ts';
import type { ShownTable } from '../report/shown.ts';
import { publishable } from '../report/view.ts';

/** Characters. A long table is never held as one text. */
const PIECE = 1 << 19;

/** The column names, then the publishable rows at full precision. */
export function* tableLines(table: ShownTable, dialect: CsvDialect = PLAIN): Generator<string> {
  const names = table.columns.map(({ name }) => name);
  yield csvLine(names, dialect);
  for (const row of publishable(table).rows) yield csvLine(row, dialect);
}

/** The texts, each followed by `end`, as pieces of UTF-8. */
export function* inPieces(texts: Iterable<string>, end = ''): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let piece = '';
  for (const text of texts) {
    piece += text + end;
    if (piece.length < PIECE) continue;
    yield encoder.encode(piece);
    piece = '';
  }
  yield encoder.encode(piece);
}

/** Excel needs the byte-order mark to read UTF-8. */
export function* spreadsheetFile(...parts: Iterable<string>[]): Generator<Uint8Array> {
  yield* inPieces(['\uFEFF']);
  for (const lines of parts) yield* inPieces(lines, '\r\n');
}
