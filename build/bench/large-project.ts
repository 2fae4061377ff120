import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnChild } from '../../cli/spawn.ts';
import { range } from '../../core/basics/collections.ts';
import { Session } from '../../project/session.ts';
import { addRun, runRecord, runReport } from '../../project/store/analyses.ts';
import { halecast, type BenchJob } from './job.ts';

const COUNTRIES_A_DATASET = 40;

/** Synthetic deaths for 40 countries × 2 sexes × 70 years × 111 ages. */
function mortalityText(set: number): string {
  const ages = range(0, 110).map(
    (age) =>
      `${age}${age === 110 ? '+' : ''},${(1e4 * Math.min(0.7, 3e-5 * Math.exp(0.1 * age))).toFixed(2)}`,
  );
  const series = range(1, COUNTRIES_A_DATASET).flatMap((country) =>
    ['female', 'male'].flatMap((sex) =>
      range(1950, 2019).map((year) =>
        ages.map((cells) => `Land ${set}-${country},${sex},${year},${cells},${8 * year}\n`).join(''),
      ),
    ),
  );
  return `population,sex,year,age,deaths,exposure\n${series.join('')}`;
}

/** Opening a project of `times` × (40 countries, 200 runs, 50 versions). */
export function largeProjectJob(times: number): BenchJob {
  const projectIn = (folder: string): string => join(folder, 'Large.halecast');
  return {
    title: `Open and list a project of ${40 * times} countries × 2 sexes × 70 years × 111 ages, with ${200 * times} runs and ${50 * times} versions`,
    async prepare(folder) {
      const session = new Session(spawnChild);
      const { grants } = session.workspace;
      await session.call('project.new', { token: grants.grant('project', projectIn(folder)).token });
      for (const set of range(1, times)) {
        writeFileSync(join(folder, 'deaths.csv'), mortalityText(set));
        const { id } = await session.call('dataset.import', {
          name: 'Mortality',
          files: [grants.grant('read', join(folder, 'deaths.csv')).token],
        });
        const select = { populations: [`Land ${set}-1`], years: { from: 2015 } };
        const { specification, run } = await session.call('analysis.run', {
          name: 'Life table',
          specification: { analysis: 'life-table', data: { mortality: id }, select },
        });
        // The other runs are stored copies of this one: their size matters here, and their figures do not.
        const { store } = session.workspace;
        const copy = { record: runRecord(store, run.id), summary: run, report: runReport(store, run.id) };
        for (const count of range(2, 200)) {
          addRun(store, { name: `Life table ${set}-${count}` }, specification, copy);
          if (count % 4 === 0) await session.call('version.save', { name: `${set}-${count}` });
        }
      }
      session.close();
    },
    async run(folder) {
      await halecast('list', projectIn(folder));
      return { remark: `${Math.round(statSync(projectIn(folder)).size / 1e6)} MB file` };
    },
  };
}
