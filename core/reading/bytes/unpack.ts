import { InputError } from '../../basics/errors.ts';
import { readBytes, startsWith, type InputFile } from '../input-file.ts';
import { MAX_BYTES, tooLarge } from '../../dataset/limits.ts';
import { gunzip, unpackedSize } from './gzip.ts';
import { isWorkbook, zipEntries } from './zip.ts';

const GZIP = [0x1f, 0x8b];
export const ZIP = [0x50, 0x4b, 3, 4];
const MAX_DEPTH = 3;

/** Folders, system files and the documents that publishers put beside their data. */
const NOT_DATA =
  /\/$|(^|\/)(__MACOSX\/|\.)|(^|\/)(readme|citation|licen[cs]e)[^/]*$|metadata[^/]*$|\.(pdf|docx?|html?|md|png|jpe?g)$/i;

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

async function contentsOf(file: InputFile): Promise<InputFile[] | undefined> {
  const start = await readBytes(file, 4);
  if (startsWith(start, GZIP)) {
    const open = (): AsyncIterable<Uint8Array> => gunzip(file.name, file.open());
    const size = await unpackedSize(file);
    return [{ name: file.name.replace(/\.gz$/i, ''), size, open }];
  }
  if (!startsWith(start, ZIP)) return undefined;
  const entries = zipEntries(file.name, await readBytes(file));
  if (isWorkbook(entries)) return undefined;
  const data = entries.filter((entry) => !NOT_DATA.test(entry.name));
  if (data.length === 0) throw new InputError(`${file.name} holds no data file. Choose another archive.`);
  const distinct = new Set(data.map((entry) => baseName(entry.name))).size === data.length;
  return distinct ? data.map((entry) => ({ ...entry, name: baseName(entry.name) })) : data;
}

/** The file itself, or the files in it if it is a gzip or zip archive. Judged by content, never by name. */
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
