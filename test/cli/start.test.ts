import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/paths.ts';

/** The files and packages that load with `entry`: those that it imports, but not for their types or on demand. */
function loadedWith(entry) {
  const found = new Set([entry]);
  for (const file of found) {
    if (!file.endsWith('.ts')) continue;
    const source = readFileSync(join(ROOT, file), 'utf8');
    for (const [, name] of source.matchAll(/^(?:import|export) (?!type )[^;]*?from '([^']+)'/gm))
      found.add(
        name.startsWith('.') ? relative(ROOT, join(ROOT, dirname(file), name)).replaceAll('\\', '/') : name,
      );
  }
  return [...found];
}

const ON_DEMAND =
  /analyses\/(index|.*\/definition)\.ts|forecast\/models|publishing\/(pdf|word|html|workbook|languages\/po-file)|xlsx|papaparse|ml-matrix|fflate|t-quantile|chart\.js|node:http/;

it.each([
  ['cli/command.ts', 'project/session.ts'],
  ['project/jobs/worker.ts', 'core/analyses/run.ts'],
  ['project/jobs/reading.ts', 'core/reading/read.ts'],
])('starts %s without any analysis or any writer of documents', (entry, needed) => {
  const loaded = loadedWith(entry);
  expect(loaded).toContain(needed);
  expect(loaded.filter((name) => ON_DEMAND.test(name))).toEqual([]);
});
