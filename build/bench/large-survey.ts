import { createWriteStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { range } from '../../core/basics/collections.ts';
import { Random } from '../../core/numerics/random.ts';
import { halecast, sharedPath, type BenchJob } from './job.ts';

const STRATA = 200;
const CLUSTERS = 10_000;

/** Synthetic respondents, whose risk of limitation rises with age and differs by cluster. */
function* lines(respondents: number): Generator<string> {
  const random = new Random(1);
  yield 'sex,age,weight,stratum,cluster,limited\n';
  for (const cluster of range(1, CLUSTERS)) {
    const effect = 0.3 * random.normal();
    yield range(1, respondents / CLUSTERS)
      .map(() => {
        const [sex, age] = [random.index(2) ? 'female' : 'male', 15 + random.index(80)];
        const limited = random.uniform() < 1 / (1 + Math.exp(4 - 0.05 * age - effect));
        const weight = (50 + 100 * random.uniform()).toFixed(2);
        return `${sex},${age},${weight},${1 + (cluster % STRATA)},${cluster},${Number(limited)}\n`;
      })
      .join('');
  }
}

export function surveyFile(folder: string): string {
  return join(folder, 'survey.csv');
}

export function largeSurveyJob(millions: number): BenchJob {
  return {
    title: `${millions} million respondents in 10,000 clusters and 200 strata, from CSV to expectancies with design-based intervals`,
    async prepare(folder) {
      await pipeline(lines(millions * 1e6), createWriteStream(surveyFile(folder)));
      const data = {
        mortality: ['fltper', 'mltper'].map((table) => sharedPath(`data/hmd/USA.${table}_1x1.txt`)),
        survey: {
          files: [surveyFile(folder)],
          constants: { population: 'United States', year: 2014 },
          states: ['free', 'limited'].map((state, code) => ({ state, when: { limited: [code] } })),
        },
      };
      const specification = { analysis: 'sullivan', data, select: { years: { from: 2014, to: 2014 } } };
      writeFileSync(join(folder, 'spec.json'), JSON.stringify(specification));
    },
    run: async (folder) => void (await halecast('run', join(folder, 'spec.json'), '--table', 'summary')),
  };
}
