import { createHash, randomUUID } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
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

const CHUNK_BYTES = 1 << 16;

/** Each chunk is read into what `room` gives. A stream would pass every one between threads. */
function* chunksOf(path: string, room: () => Buffer): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    for (;;) {
      const buffer = room();
      const length = readSync(descriptor, buffer);
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

export function inputFile({ path, name }: DiskFile): InputFile {
  const status = statSync(path);
  if (!status.isFile()) throw new InputError(`${path} is not a file. Name a data file.`);
  return {
    name,
    size: status.size,
    async *open() {
      yield* chunksOf(path, () => Buffer.allocUnsafe(CHUNK_BYTES));
    },
  };
}

export function sha256Of(path: string): string {
  const [hash, buffer] = [createHash('sha256'), Buffer.allocUnsafe(CHUNK_BYTES)];
  for (const chunk of chunksOf(path, () => buffer)) hash.update(chunk);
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

const FORBIDDEN = ['EACCES', 'EPERM', 'EROFS'];

// Mode bits and `access` know nothing of Windows' access lists or a share's rules, so only trying tells.

/** Throws if another program holds the file, as Excel does. */
export function canChange(file: string): boolean {
  try {
    // An administrator may write anything, and should still respect a file marked read-only.
    if ((statSync(file).mode & 0o222) === 0) return false;
    closeSync(openSync(file, 'r+'));
    return true;
  } catch (error) {
    if (FORBIDDEN.includes(String((error as NodeJS.ErrnoException).code))) return false;
    throw error;
  }
}

function draftIn(folder: string): string {
  return join(folder, `.halecast-${randomUUID()}.part`);
}

/** Whether a file can be made there and removed again. */
export function canCreateIn(folder: string): boolean {
  const probe = draftIn(folder);
  try {
    closeSync(openSync(probe, 'wx'));
    unlinkSync(probe);
    return true;
  } catch {
    // A full disk counts too: the project can still be read.
    return false;
  }
}

export function checkReplaceable(path: string): void {
  if (!statSync(path).isFile()) throw new InputError(`${path} is not a file. Choose another name.`);
  if (!canChange(path))
    throw new InputError(`${path} is read-only. Allow it to be changed, or choose another name.`);
}

/** Where a link leads, even if nothing is there yet. */
function linkedPath(path: string): string {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? linkedPath(resolve(realpathSync(dirname(path)), readlinkSync(path)))
    : path;
}

/** A new file would not have the old one's owner, its other names or, on Windows, its access list. */
function canStandIn(draft: Stats, old: Stats): boolean {
  return process.platform !== 'win32' && old.nlink === 1 && draft.uid === old.uid && draft.gid === old.gid;
}

/**
 * A file that is written beside its place first, so that a full disk leaves an earlier file as it was. That file keeps
 * its permissions, and a link to it stays a link.
 */
export class Draft {
  private readonly path: string;
  private readonly target: string;
  private readonly draft: string;
  private readonly old?: Stats;
  private descriptor?: number;

  constructor(path: string) {
    this.path = path;
    this.old = statSync(path, { throwIfNoEntry: false });
    if (this.old) checkReplaceable(path);
    this.target = linkedPath(path);
    this.draft = draftIn(dirname(this.target));
  }

  write(content: Uint8Array | string): void {
    this.guarded(() => writeFileSync(this.open(), content));
  }

  /** Puts the file in its place. */
  finish(): void {
    this.guarded(() => {
      const written = fstatSync(this.open());
      fsyncSync(this.open());
      this.close();
      if (!this.old || canStandIn(written, this.old)) return renameSync(this.draft, this.target);
      const content = readFileSync(this.draft);
      rmSync(this.draft);
      this.descriptor = openSync(this.target, 'w');
      writeFileSync(this.descriptor, content);
      fsyncSync(this.descriptor);
      this.close();
    });
  }

  /** Does nothing to a finished file. */
  discard(): void {
    this.close();
    rmSync(this.draft, { force: true });
  }

  private open(): number {
    if (this.descriptor !== undefined) return this.descriptor;
    const mode = this.old && this.old.mode & 0o777;
    this.descriptor = openSync(this.draft, 'wx', mode);
    // The mode given on opening loses what the umask forbids.
    if (mode !== undefined) fchmodSync(this.descriptor, mode);
    return this.descriptor;
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private guarded(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.discard();
      const fault = error as NodeJS.ErrnoException;
      throw Object.assign(fault, { path: fault.code === 'ENOENT' ? dirname(this.target) : this.path });
    }
  }
}

export function writeWhole(path: string, content: Uint8Array | string): void {
  const draft = new Draft(path);
  draft.write(content);
  draft.finish();
}
