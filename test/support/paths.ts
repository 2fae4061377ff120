import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'cli', 'halecast.js');

/** A new folder, which is removed when the test file ends. */
export function scratchFolder() {
  return mkdtempSync(join(process.env.HALECAST_HOME, 'scratch-'));
}

export function exampleFile(name) {
  return join(ROOT, 'examples', name);
}

/** A publisher's file. These are not in the repository, and a test that needs one fails without it. */
export function realFile(name) {
  const path = join(process.env.HALECAST_DATA ?? join(ROOT, '..', 'shared', 'data'), name);
  if (!existsSync(path))
    throw new Error(`${path} is missing. Set HALECAST_DATA to the folder of real data files.`);
  return path;
}
