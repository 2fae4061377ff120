import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { range } from '../../../core/basics/collections.ts';
import { halecast, type BenchJob } from '../job.ts';

/** Synthetic deaths and exposures: 100 areas, 2 sexes, 50 years and 100 ages. */
function* lines(): Generator<string> {
  yield 'population,sex,year,age,deaths,exposure\n';
  for (const area of range(1, 100)) {
    for (const sex of ['female', 'male']) {
      for (const year of range(1970, 2019)) {
        yield range(0, 99)
          .map((age) => `Area ${area},${sex},${year},${age},${age + area},${10_000.25 + year}\n`)
          .join('');
      }
    }
  }
}

export default {
  title: 'Read, check and print a table of one million rows',
  prepare: (folder) => pipeline(lines, createWriteStream(join(folder, 'deaths.csv'))),
  async run(folder) {
    await halecast('read', join(folder, 'deaths.csv'));
  },
} satisfies BenchJob;
