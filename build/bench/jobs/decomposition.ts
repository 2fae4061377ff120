import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { halecast, sharedPath, type BenchJob } from '../job.ts';

const METHODS = ['stepwise', 'continuous'];

export default {
  title: 'Stepwise and continuous decomposition of 30 country-sex pairs, one command each',
  prepare(folder) {
    const data = {
      mortality: sharedPath('data/tidy/europe-mortality.csv'),
      prevalence: sharedPath('data/tidy/europe-prevalence.csv'),
    };
    for (const method of METHODS) {
      const options = { base: { year: 2008 }, other: { year: 2016 }, method, indicators: { dfle: ['none'] } };
      writeFileSync(
        join(folder, `${method}.json`),
        JSON.stringify({ analysis: 'decomposition', data, options }),
      );
    }
  },
  async run(folder) {
    await Promise.all(
      METHODS.map((method) => halecast('run', join(folder, `${method}.json`), '--table', 'contributions')),
    );
  },
} satisfies BenchJob;
