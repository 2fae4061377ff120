import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { halecast, sharedPath, type BenchJob } from './job.ts';

/** Swedish women from age 50 to 2030, with health from one of the shared files. */
export function swedishForecast(
  role: 'prevalence' | 'transitions',
  options: Record<string, unknown>,
): Required<Pick<BenchJob, 'prepare' | 'run'>> {
  return {
    prepare(folder) {
      const data = {
        mortality: ['Deaths', 'Exposures'].map((name) => sharedPath(`data/hmd/SWE_${name}_1x1.txt`)),
        [role]: sharedPath(
          role === 'prevalence' ? 'data/tidy/europe-prevalence.csv' : 'data/synthetic/transitions.csv',
        ),
      };
      const specification = {
        analysis: 'forecast',
        data,
        select: { populations: ['Sweden'], sexes: ['female'], years: { from: 2004, to: 2019 } },
        options: {
          fromAge: 50,
          toYear: 2030,
          indicators: { dfle: ['none'], sdfle: ['none', 'some'] },
          ...options,
        },
      };
      writeFileSync(join(folder, 'forecast.json'), JSON.stringify(specification));
    },
    async run(folder) {
      await halecast('run', join(folder, 'forecast.json'), '--table', 'forecast');
    },
  };
}
