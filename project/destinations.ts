import { closeSync, mkdirSync, openSync, readSync, statSync, type BigIntStats } from 'node:fs';
import { InputError } from '../core/basics/errors.ts';
import type { Provenance } from '../core/report/provenance.ts';
import { checkReplaceable, Draft, sha256Of } from './files.ts';
import type { Grants } from './grants.ts';
import { APPLICATION_ID } from './store/migrate.ts';
import { join } from 'node:path';
import type { Channel } from './jobs/messages.ts';

/** Where an SQLite file's header holds its application's id (sqlite.org/fileformat.html). */
const APPLICATION_ID_OFFSET = 68;

function statusOf(path: string): BigIntStats | undefined {
  return statSync(path, { bigint: true, throwIfNoEntry: false });
}

function isProject(path: string): boolean {
  const header = Buffer.alloc(APPLICATION_ID_OFFSET + 4);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  return header.readUInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID;
}

/**
 * Throws unless an export may take the place of whatever is at `path`. Files are told by their identity and content,
 * never by name: a link or another spelling reaches the same file, and a project keeps no paths of its inputs.
 */
export function checkDestination(grants: Grants, path: string, runs: readonly Provenance[] = []): void {
  const status = statusOf(path);
  if (!status) return;
  const refusal = (what: string): InputError =>
    new InputError(`${path} is ${what}, which an export never replaces. Choose another name.`);
  checkReplaceable(path);
  if (isProject(path)) throw refusal('a Halecast project');
  // Some network drives give every file the number 0.
  const isChosen = grants.paths('read').some((chosen) => {
    const other = statusOf(chosen);
    return status.ino !== 0n && other?.ino === status.ino && other.dev === status.dev;
  });
  if (isChosen) throw refusal('one of the input files');
  const alike = runs
    .flatMap(({ inputs }) => inputs.flatMap(({ files }) => files))
    .filter(({ size }) => size === Number(status.size));
  if (alike.length === 0) return;
  const hash = sha256Of(path);
  if (alike.some(({ sha256 }) => sha256 === hash)) throw refusal('one of the input files');
}

/**
 * Writes what `produce` exports of these runs to `place`, which is a folder if the pieces name their files. If one file
 * may not be replaced, or the export fails, none is written.
 */
export async function writeExports(
  grants: Grants,
  runs: readonly Provenance[],
  place: string,
  produce: (write: Channel['write']) => Promise<unknown>,
): Promise<void> {
  const drafts = new Map<string, Draft>();
  let over = false;
  try {
    await produce(async (piece, file) => {
      const path = file === undefined ? place : join(place, file);
      if (!drafts.has(path)) {
        if (file !== undefined) mkdirSync(place, { recursive: true });
        checkDestination(grants, path, runs);
        drafts.set(path, new Draft(path));
      }
      if (!over) drafts.get(path)?.write(piece);
    });
    for (const draft of drafts.values()) draft.finish();
  } finally {
    over = true;
    for (const draft of drafts.values()) draft.discard();
  }
}
