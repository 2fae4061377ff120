import { spawnSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { BIN, exampleFile, scratchFolder } from './paths.ts';

/** A folder with the Skåne files, and the built command to run in it. */
export function workFolder() {
  const folder = scratchFolder();
  for (const name of ['mortality.csv', 'prevalence.csv'])
    copyFileSync(exampleFile(`skane/${name}`), join(folder, name));
  const attempt = (...args) => spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: 'utf8' });
  return {
    attempt,
    path: (name) => join(folder, name),
    write: (name, content) =>
      writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content)),
    /** Standard output of a command that must succeed. */
    halecast(...args) {
      const { status, stdout, stderr } = attempt(...args);
      expect(status, stderr).toBe(0);
      return stdout;
    },
  };
}

export const SKANE_SPECIFICATION = {
  analysis: 'sullivan',
  data: { mortality: 'mortality.csv', prevalence: 'prevalence.csv' },
  options: { toAge: 80, indicators: { dfle: ['healthy', 'short-term'] } },
};
