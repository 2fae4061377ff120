import { InputError } from '../../basics/errors.ts';
import { fileFromBytes, readBytes, startsWith, type InputFile } from '../input-file.ts';
import { MAX_BYTES, MAX_WHOLE_BYTES, tooLarge } from '../../dataset/limits.ts';
import { bunzip2 } from './bzip2.ts';
import { gunzipped } from './gzip.ts';
import { unxz, XZ } from './xz.ts';
import { isWorkbook, zipEntries } from './zip.ts';

const GZIP = [0x1f, 0x8b];
export const ZIP = [0x50, 0x4b, 3, 4];
/** Its block size, then the mark of a block or of the end. */
const BZIP2 = /^BZh[1-9](1AY&SY|.rE8P)/;
const MAX_DEPTH = 3;

/** Folders, system files and the documents that publishers put beside their data. */
const NOT_DATA =
  /\/$|(^|\/)(__MACOSX\/|\.)|(^|\/)(readme|citation|licen[cs]e)[^/]*$|metadata[^/]*$|\.(pdf|docx?|html?|md|png|jpe?g)$/i;

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

async function contentsOf(file: InputFile): Promise<InputFile[] | undefined> {
  const start = await readBytes(file, 10);
  const name = file.name.replace(/\.(gz|bz2|xz)$/i, '');
  if (startsWith(start, GZIP)) return [{ name, ...(await gunzipped(file)) }];
  // These two are too slow to unpack afresh at each pass over the file.
  const unpackWhole = startsWith(start, XZ) ? unxz : BZIP2.test(String.fromCharCode(...start)) && bunzip2;
  if (unpackWhole) {
    if (file.size > MAX_WHOLE_BYTES) throw tooLarge(file.name, MAX_WHOLE_BYTES);
    return [fileFromBytes(name, await unpackWhole(file.name, await readBytes(file)))];
  }
  if (!startsWith(start, ZIP)) return undefined;
  const entries = zipEntries(file.name, await readBytes(file));
  if (isWorkbook(entries)) return undefined;
  const data = entries.filter((entry) => !NOT_DATA.test(entry.name));
  if (data.length === 0) throw new InputError(`${file.name} holds no data file. Choose another archive.`);
  const distinct = new Set(data.map((entry) => baseName(entry.name))).size === data.length;
  return distinct ? data.map((entry) => ({ ...entry, name: baseName(entry.name) })) : data;
}

/** The file itself, or the files in it if it is a gzip, bzip2, xz or zip archive. Judged by content, never by name. */
export async function unpack(file: InputFile, depth = 0): Promise<InputFile[]> {
  if (file.size > MAX_BYTES) throw tooLarge(file.name);
  const contents = await contentsOf(file);
  if (!contents) return [file];
  if (depth === MAX_DEPTH) {
    throw new InputError(
      `${file.name} is an archive within archives. Unpack it, and import the files in it.`,
    );
  }
  const files: InputFile[] = [];
  for (const inner of contents) {
    files.push(...(await unpack(inner, depth + 1)));
    if (files.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) throw tooLarge(file.name);
  }
  return files;
}
