import type { Runtime } from '../../analyses/definition.ts';
import { range } from '../../collections.ts';
import type { Outcome } from '../../errors.ts';
import type { Interval } from '../../numerics/quantile.ts';
import { intervalFromTails } from './draws.ts';
import { fitTask, tailsTask, type Job, type JobResult } from './tasks.ts';

export const FORECAST_TASKS = [fitTask, tailsTask];

const RESAMPLES_A_TASK = 100;
const KEEP_EVERYTHING = { lower: Infinity, upper: -Infinity };

/**
 * Exact quantiles of a large simulation, shared out by resample. Each part returns only its draws beyond the
 * cut-offs. In the rare case that these are too few, the simulation runs again and that output keeps them all.
 */
async function simulateTails(runtime: Runtime, job: Job, cutOffs: Interval[]): Promise<Interval[]> {
  const { resamples, paths, level } = job.request.settings;
  const parts = range(0, Math.ceil(resamples / RESAMPLES_A_TASK) - 1).map((part) => ({
    job,
    cutOffs,
    resamples: { first: part * RESAMPLES_A_TASK, end: Math.min(resamples, (part + 1) * RESAMPLES_A_TASK) },
  }));
  const { population, sex } = job.request.history;
  const tails = await runtime.map(tailsTask, parts, `Simulating ${population}, ${sex}`);
  const intervals = cutOffs.map((_, output) =>
    intervalFromTails(
      tails.map((part) => part[output]),
      resamples * paths,
      level,
    ),
  );
  if (intervals.every((interval) => interval !== undefined)) return intervals;
  if (intervals.some((interval, i) => !interval && cutOffs[i] === KEEP_EVERYTHING))
    throw new Error(`The model "${job.model}" simulated values that are not numbers.`);
  return simulateTails(
    runtime,
    job,
    cutOffs.map((cutOff, i) => (intervals[i] ? cutOff : KEEP_EVERYTHING)),
  );
}

/** Runs the jobs, perhaps in other processes. A job that fails on its input does not stop the others. */
export async function runJobs(runtime: Runtime, jobs: Job[], label: string): Promise<Outcome<JobResult>[]> {
  const outcomes = await runtime.map(fitTask, jobs, label);
  for (const [i, outcome] of outcomes.entries()) {
    if (!outcome.ok || !outcome.value.provisional) continue;
    const intervals = await simulateTails(runtime, jobs[i], outcome.value.intervals);
    outcome.value = { ...outcome.value, intervals, provisional: false };
  }
  return outcomes;
}
