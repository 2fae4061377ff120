import { InputError } from '../../../basics/errors.ts';
import { quoted, suggestion } from '../../../basics/text.ts';
import { openTables } from '../../formats/open.ts';
import type { Table } from '../../formats/table.ts';
import { readBytes, type InputFile } from '../../input-file.ts';
import type { Mapping, SourceObject } from '../../source.ts';
import { ascii, fieldDecoder } from './byte-stream.ts';
import type { RecordFile } from './record-file.ts';
import { isSasTransport, openSasTransport } from './sas-transport.ts';
import { isSpss, openSpss } from './spss.ts';
import { isStata, openStata } from './stata.ts';
import { tableRecords } from './table-records.ts';

const START_BYTES = 300;

/** Relatives of the formats that are read, so that their refusal can say what to do. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\*\*COMPRESSED\*\*/, 'was made by SAS PROC CPORT. Export it with the XPORT engine, or as CSV.'],
  [
    /^.{12}\xc2\xea\x81[`c]\xb3..\xcf/s,
    'is a SAS data set (.sas7bdat). Export it as a transport file (.xpt), or as CSV.',
  ],
  [/^.{8}ENCRYPTEDSAV/s, 'has a password. Save it from SPSS without one.'],
  [/^.{40}ASCII SPSS PORT FILE/s, 'is an SPSS portable file (.por). Save it as .sav.'],
];

/** Whether the file is from SPSS, Stata or SAS. */
export async function isMicrodataFile(file: InputFile): Promise<boolean> {
  const start = await readBytes(file, START_BYTES);
  return (
    isSpss(start) ||
    isStata(start) ||
    isSasTransport(start) ||
    OTHER_FORMATS.some(([pattern]) => pattern.test(ascii(start)))
  );
}

function checkEncoding(encoding: string | undefined): void {
  try {
    fieldDecoder(encoding);
  } catch {
    throw new InputError(`"${encoding}" is not an encoding. Use a name such as utf-8 or windows-1250.`);
  }
}

/** The named sheets. Without names, the longest, and any others with the same headings. */
function chooseSheets(
  file: InputFile,
  tables: Table[],
  { sheet, headerRow }: Pick<SourceObject, 'sheet' | 'headerRow'>,
): RecordFile[] {
  const names = tables.flatMap((table) => table.sheet ?? []);
  if (sheet !== undefined && names.length > 0) {
    return [sheet].flat().map((name) => {
      if (!names.includes(name))
        throw new InputError(`${file.name} has no sheet ${quoted(name)}. ${suggestion(name, names)}`);
      return tableRecords(tables[names.indexOf(name)], headerRow);
    });
  }
  const sheets = tables
    .filter((table) => table.head.flat().some(Boolean))
    .map((table) => tableRecords(table, headerRow));
  if (sheets.length === 0) throw new InputError(`${file.name} is empty. Choose a file that holds data.`);
  const longest = sheets.reduce((best, one) => (one.expectedRecords > best.expectedRecords ? one : best));
  const headings = ({ variables }: RecordFile): string => variables.map(({ name }) => name).join('\n');
  return sheets.filter((one) => headings(one) === headings(longest));
}

/** The records of an unpacked file: one set, or one for each sheet. Its format is judged by its content. */
export async function openRecordFiles(
  file: InputFile,
  settings: Mapping & Pick<SourceObject, 'sheet'> = {},
): Promise<RecordFile[]> {
  const { encoding, delimiter } = settings;
  checkEncoding(encoding);
  const start = await readBytes(file, START_BYTES);
  if (isSpss(start)) return [await openSpss(file)];
  if (isStata(start)) return [await openStata(file, encoding)];
  if (isSasTransport(start)) return [await openSasTransport(file, encoding)];
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(ascii(start)));
  if (other) throw new InputError(`${file.name} ${other[1]}`);
  const tables = await openTables(file, { encoding, delimiter });
  const sheets = tables.flatMap((table) => table.sheet ?? []);
  return chooseSheets(file, tables, settings).map((one) => ({ ...one, sheets }));
}
