import { describe, expect, it, onTestFinished } from 'vitest';
import { spawnChild } from '../../cli/spawn.ts';
import { ANALYSES } from '../../core/analyses/index.ts';
import { loadAnalysis, LOADERS } from '../../core/analyses/loading.ts';
import { diskFile } from '../../project/files.ts';
import { JobPool } from '../../project/jobs/pool.ts';
import { exampleFile } from '../support/paths.ts';

const input = (role) => ({
  role,
  source: { files: [role] },
  files: [diskFile(exampleFile(`synthetic-country/${role}.csv`))],
});
const forecast = (resamples) => ({
  analysis: 'forecast',
  options: { model: 'codas', fromAge: 80, toYear: 2030, resamples, paths: 20 },
  inputs: [input('mortality'), input('prevalence')],
});
const CHECK = { analysis: 'life-table', inputs: [{ role: 'mortality' }] };
const CHECKED = { title: 'Life table', isParallel: false };

function poolOf(size) {
  const workers = [];
  const pool = new JobPool((events) => workers[workers.push(spawnChild(events)) - 1], size);
  onTestFinished(() => pool.close());
  return { pool, workers };
}

it('loads by itself each analysis that the wizard offers', async () => {
  expect(await Promise.all(Object.keys(LOADERS).map(loadAnalysis))).toEqual(ANALYSES);
  expect(Object.keys(LOADERS)).toEqual(ANALYSES.map(({ id }) => id));
});

describe('the job pool', () => {
  it('gives the same report with one worker as with three', async () => {
    const pools = [poolOf(1), poolOf(3)];
    const [one, three] = await Promise.all(pools.map(({ pool }) => pool.run('runFiles', forecast(120))));
    expect(pools.map(({ workers }) => workers.length > 1)).toEqual([false, true]);
    expect(three.report).toBe(one.report);
  });

  it('reports progress, cancels, and goes on', async () => {
    const { pool } = poolOf(2);
    const controller = new AbortController();
    const running = pool.run('runFiles', forecast(5000), {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    await expect(running).rejects.toMatchObject({ code: 'cancelled' });
    expect(await pool.run('check', CHECK)).toEqual(CHECKED);
  });

  it.each([0, 1])('turns the death of worker %i into an error on its job alone', async (victim) => {
    const { pool, workers } = poolOf(2);
    const running = pool.run('runFiles', forecast(5000), { onProgress: () => workers[victim]?.kill() });
    await expect(running).rejects.toMatchObject({
      code: 'failed',
      message: expect.stringContaining('stopped unexpectedly'),
    });
    expect(await pool.run('check', CHECK)).toEqual(CHECKED);
  });

  it('queues the jobs that it has no room for', async () => {
    const { pool } = poolOf(1);
    expect(await Promise.all([1, 2, 3, 4].map(() => pool.run('check', CHECK)))).toEqual(
      Array(4).fill(CHECKED),
    );
  });
});
