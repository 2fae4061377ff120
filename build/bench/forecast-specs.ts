import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnChild } from '../../cli/spawn.ts';
import { Session } from '../../project/session.ts';
import { halecast, sharedPath, type BenchJob } from './job.ts';

type Options = Record<string, unknown>;

const HEALTH_FILES = {
  prevalence: 'data/tidy/europe-prevalence.csv',
  transitions: 'data/synthetic/transitions.csv',
};

export const LARGE_CODAS = {
  model: 'codas',
  intervals: 'published',
  sampleSize: 400,
  resamples: 1000,
  paths: 1000,
};

function filesFor(role: keyof typeof HEALTH_FILES): Record<string, string[]> {
  return {
    mortality: ['Deaths', 'Exposures'].map((name) => sharedPath(`data/hmd/SWE_${name}_1x1.txt`)),
    [role]: [sharedPath(HEALTH_FILES[role])],
  };
}

/** Swedish women from age 50 to 2030. */
function question(options: Options): { analysis: string; select: Options; options: Options } {
  return {
    analysis: 'forecast',
    select: { populations: ['Sweden'], sexes: ['female'], years: { from: 2004, to: 2019 } },
    options: {
      fromAge: 50,
      toYear: 2030,
      indicators: { dfle: ['none'], sdfle: ['none', 'some'] },
      ...options,
    },
  };
}

/** The whole command, from the files. */
export function swedishForecast(
  role: keyof typeof HEALTH_FILES,
  options: Options,
): Required<Pick<BenchJob, 'prepare' | 'run'>> {
  return {
    prepare: (folder) =>
      writeFileSync(
        join(folder, 'forecast.json'),
        JSON.stringify({ ...question(options), data: filesFor(role) }),
      ),
    async run(folder) {
      await halecast('run', join(folder, 'forecast.json'), '--table', 'forecast');
    },
  };
}

/** What the window does on Run: the data are in the project, the workers have started, and the result is stored. */
export function swedishForecastInProject(options: Options): BenchJob['run'] {
  return async (folder) => {
    const session = new Session(spawnChild);
    const { grants, pool } = session.workspace;
    pool.warm(Infinity, 'forecast');
    await session.call('project.new', {
      token: grants.grant('project', join(folder, `${process.pid}.halecast`)).token,
    });
    const data: Record<string, number> = {};
    for (const [name, paths] of Object.entries(filesFor('prevalence'))) {
      const files = paths.map((path) => grants.grant('read', path).token);
      data[name] = (await session.call('dataset.import', { name, files })).id;
    }
    const start = performance.now();
    await session.call('analysis.run', { name: 'Forecast', specification: { ...question(options), data } });
    const seconds = (performance.now() - start) / 1000;
    session.close();
    return { seconds };
  };
}
