import { createHash, randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  fchmodSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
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

export function canWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // An administrator may write anything, and should still respect a file marked read-only.
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

export function checkReplaceable(path: string): void {
  if (!statSync(path).isFile()) throw new InputError(`${path} is not a file. Choose another name.`);
  if (!canWrite(path))
    throw new InputError(`${path} is read-only. Allow it to be changed, or choose another name.`);
}

/** Where a link leads, even if nothing is there yet. */
function linkedPath(path: string): string {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? linkedPath(resolve(realpathSync(dirname(path)), readlinkSync(path)))
    : path;
}

function writeToDisk(path: string, flags: string, content: Uint8Array | string, mode?: number): Stats {
  const descriptor = openSync(path, flags, mode);
  try {
    // The mode given on opening loses what the umask forbids.
    if (mode !== undefined) fchmodSync(descriptor, mode);
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
    return fstatSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A new file would not have the old one's owner, its other names or, on Windows, its access list. */
function canStandIn(draft: Stats, old: Stats): boolean {
  return process.platform !== 'win32' && old.nlink === 1 && draft.uid === old.uid && draft.gid === old.gid;
}

/**
 * Writes beside the file first, so that a full disk leaves an earlier file as it was. That file keeps its
 * permissions, and a link to it stays a link.
 */
export function writeWhole(path: string, content: Uint8Array | string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old) checkReplaceable(path);
  const target = linkedPath(path);
  const draft = join(dirname(target), `.halecast-${randomUUID()}.part`);
  try {
    const written = writeToDisk(draft, 'wx', content, old && old.mode & 0o777);
    if (!old || canStandIn(written, old)) return renameSync(draft, target);
    rmSync(draft);
    writeToDisk(target, 'w', content);
  } catch (error) {
    rmSync(draft, { force: true });
    const fault = error as NodeJS.ErrnoException;
    throw Object.assign(fault, { path: fault.code === 'ENOENT' ? dirname(target) : path });
  }
}
