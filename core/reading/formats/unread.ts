import { InputError } from '../../basics/errors.ts';
import { msg, type Words } from '../../basics/message.ts';
import { markedEncoding } from '../bytes/decode.ts';
import { ascii } from './packages/byte-stream.ts';

export function notData(file: string): Words {
  return msg(
    '{file} is a web page or a document, not a data file. Download the table as CSV or as a spreadsheet.',
    { file },
  );
}

/** Relatives of the formats that are read, so that their refusal can say what to do. */
const RELATIVES: [RegExp, (file: string) => Words][] = [
  [
    /^\*\*COMPRESSED\*\*/,
    (file) => msg('{file} was made by SAS PROC CPORT. Export it with the XPORT engine, or as CSV.', { file }),
  ],
  [
    /^.{12}\xc2\xea\x81c\xb3..\xcf/s,
    (file) =>
      msg('{file} is a SAS catalogue, which holds no data. Choose the .sas7bdat file alone.', { file }),
  ],
  [/^.{8}ENCRYPTEDSAV/s, (file) => msg('{file} has a password. Save it from SPSS without one.', { file })],
  [
    /^.{40}ASCII SPSS PORT FILE/s,
    (file) => msg('{file} is an SPSS portable file (.por). Save it as .sav.', { file }),
  ],
  [
    /^(RDA[23]\r?\n)?A\r?\n[23]\r?\n\d{6}\r?\n/,
    (file) => msg('{file} is an R file in text form. In R, save it again without ascii = TRUE.', { file }),
  ],
  [
    /^(7z\xbc\xaf|Rar!|\(\xb5\/\xfd)/,
    (file) => msg('{file} is a 7z, rar or zstd archive. Unpack it, and import the files in it.', { file }),
  ],
  [/^%PDF-/, notData],
];

const KNOWN_BINARIES: Record<string, RegExp> = {
  Parquet: /^PAR1/,
  Arrow: /^(ARROW1|FEA1)/,
  SQLite: /^SQLite format 3/,
  Access: /^.{4}Standard (Jet|ACE) DB/s,
  HDF5: /^\x89HDF/,
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
};

/** Text has few control characters other than tabs and line ends. */
function isBinary(start: Uint8Array): boolean {
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26));
  return !markedEncoding(start.subarray(0, 64)) && controls.length > 1 + start.length / 50;
}

/** Throws if the first bytes show a file that is no text, and in none of the binary formats that are read. */
export function refuseUnread(file: string, start: Uint8Array): void {
  const text = ascii(start);
  const relative = RELATIVES.find(([mark]) => mark.test(text));
  if (relative) throw new InputError(relative[1](file));
  if (!isBinary(start)) return;
  const format = Object.keys(KNOWN_BINARIES).find((name) => KNOWN_BINARIES[name].test(text)) ?? 'unknown';
  throw new InputError(
    msg(
      '{file} is not a data file that Halecast reads: {format, select, unknown {it is binary, and its format is unknown} other {it is a binary {format} file}}. Export the table as CSV or as a spreadsheet.',
      { file, format },
    ),
  );
}
