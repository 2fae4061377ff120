import { InputError } from '../../basics/errors.ts';
import { textStart } from '../bytes/decode.ts';
import { readBytes, type InputFile } from '../input-file.ts';
import type { DelimitedOptions } from './delimited.ts';
import { isJson, jsonStatTables } from './json-stat.ts';
import { isPcAxis, pcAxisTable } from './pc-axis.ts';
import { isSpreadsheet, spreadsheetTables } from './spreadsheet.ts';
import type { Table } from './table.ts';
import { textTable } from './text-table.ts';

/** The tables in an unpacked file. Its format is judged by its content. */
export async function openTables(file: InputFile, options: DelimitedOptions = {}): Promise<Table[]> {
  if (isSpreadsheet(await readBytes(file, 4))) return spreadsheetTables(file);
  const start = await textStart(file, 1000, options);
  if (start.trim() === '' && start.length < 1000)
    throw new InputError(`${file.name} is empty. Choose a file that holds data.`);
  if (/^\s*(<[!?a-z][^,;\t]*>|%PDF-|\{\\rtf)/i.test(start)) {
    throw new InputError(
      `${file.name} is a web page or a document, not a data file. Download the table as CSV or as a spreadsheet.`,
    );
  }
  if (isJson(start)) return jsonStatTables(file, options);
  return [isPcAxis(start) ? await pcAxisTable(file, options) : await textTable(file, options)];
}
