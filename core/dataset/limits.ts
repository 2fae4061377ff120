import { InputError } from '../basics/errors.ts';

/** Bytes in one file, after unpacking. */
export const MAX_BYTES = 2 ** 30;
/** Rows in one file, and in one dataset. */
export const MAX_ROWS = 10_000_000;
/** As in a spreadsheet. */
export const MAX_COLUMNS = 16_384;
/** Bytes in a format that is read whole: spreadsheets, PC-Axis, JSON-stat and R, and what bzip2 and xz hold. */
export const MAX_WHOLE_BYTES = 400 * 2 ** 20;

const REMEDY = 'Split it, or export only the populations, years and columns that you need.';

export function tooLarge(name: string, limit = MAX_BYTES): InputError {
  const size = limit === MAX_BYTES ? '1 GB, the limit for a file' : '400 MB, the limit for this format';
  return new InputError(`${name} holds more than ${size} after unpacking. ${REMEDY}`);
}

export function tooManyRows(name: string): InputError {
  return new InputError(`${name} has more than 10 million rows, which is the limit. ${REMEDY}`);
}

export function tooManyColumns(name: string): InputError {
  return new InputError(`${name} has more than 16,384 columns. Check that the file is a table.`);
}

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}. Download or save it again.`);
}
