import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { halecast, sharedPath, type BenchJob } from '../job.ts';

export default {
  title: "Best-performance forecasts to 2050 for all of WHO's 183 countries",
  prepare(folder) {
    const data = {
      life: sharedPath('data/tidy/hmd-life-expectancy.csv'),
      healthy: sharedPath('data/who/HALElifeExpectancyAtBirth.csv'),
    };
    writeFileSync(
      join(folder, 'spec.json'),
      JSON.stringify({ analysis: 'best-performance', data, options: { toYear: 2050, allCountries: true } }),
    );
  },
  run: async (folder) => void (await halecast('run', join(folder, 'spec.json'), '--table', 'forecast')),
} satisfies BenchJob;
