import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { textStart } from '../bytes/decode.ts';
import { readBytes, type InputFile } from '../input-file.ts';
import type { DelimitedOptions } from './delimited.ts';
import { isJson, jsonStatTables } from './json-stat.ts';
import { frameTable } from './packages/frame-table.ts';
import { openFrames, packageOf } from './packages/open.ts';
import { isPcAxis, pcAxisTable } from './pc-axis.ts';
import { isSpreadsheet, spreadsheetTables } from './spreadsheet.ts';
import type { Table } from './table.ts';
import { textTable } from './text-table.ts';
import { notData, refuseUnread } from './unread.ts';

/** The tables in an unpacked file. Its format is judged by its content. */
export async function openTables(file: InputFile, options: DelimitedOptions = {}): Promise<Table[]> {
  const format = await packageOf(file);
  if (format) {
    const { frames, guess } = await openFrames(file, format, options.encoding);
    const tables = await Promise.all(frames.map((frame) => frameTable(file.name, frame)));
    return tables.map((table) => ({ ...table, guess: () => guess }));
  }
  const bytes = await readBytes(file, 4096);
  if (isSpreadsheet(bytes)) return spreadsheetTables(file);
  refuseUnread(file.name, bytes);
  if (isPcAxis(bytes)) return [await pcAxisTable(file, options)];
  const start = await textStart(file, 1000, options);
  if (start.trim() === '' && start.length < 1000)
    throw new InputError(msg('{file} is empty. Choose a file that holds data.', { file: file.name }));
  if (/^\s*(<[!?a-z][^,;\t]*>|%PDF-|\{\\rtf)/i.test(start)) throw new InputError(notData(file.name));
  if (isJson(start)) return jsonStatTables(file, options);
  return [await textTable(file, options)];
}
