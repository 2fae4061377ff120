import { createHash, randomUUID } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { InputFile } from '../core/reading/input-file.ts';
import { InputError } from '../core/basics/errors.ts';

/** A file on disk, and the name by which the user knows it. */
export interface DiskFile {
  path: string;
  name: string;
}

export function diskFile(path: string): DiskFile {
  return { path, name: basename(path) };
}

export function inputFile({ path, name }: DiskFile): InputFile {
  const status = statSync(path);
  if (!status.isFile()) throw new InputError(`${path} is not a file. Name a data file.`);
  return { name, size: status.size, open: () => createReadStream(path) };
}

export async function sha256Of(file: InputFile): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of file.open()) hash.update(chunk);
  return hash.digest('hex');
}

export function readJson(path: string): unknown {
  const bytes = readFileSync(path);
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON (${(error as Error).message}). Correct it.`);
  }
}

/** Writes beside the file and then renames, so that a failure leaves an earlier file as it was. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  const draft = join(dirname(path), `.halecast-${randomUUID()}.part`);
  try {
    const descriptor = openSync(draft, 'wx');
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    const fault = error as NodeJS.ErrnoException;
    throw Object.assign(fault, { path: fault.code === 'ENOENT' ? dirname(path) : path });
  }
}
