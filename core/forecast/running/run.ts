import type { Runtime } from '../../basics/runtime.ts';
import { range, workingSpace } from '../../basics/collections.ts';
import type { Outcome } from '../../basics/errors.ts';
import { BINS, histogramQuantile, type Counts } from '../../numerics/histogram.ts';
import type { Interval } from '../../numerics/quantile.ts';
import { sum } from '../../numerics/summary.ts';
import { addScaled } from '../components/fit.ts';
import { widened } from './draws.ts';
import { countTask, fitTask, type Job, type JobResult } from './tasks.ts';

export const FORECAST_TASKS = [fitTask, countTask];

const MOST_PARTS = 8;
/** Every part returns a whole histogram of each output, which must not outweigh its draws. */
const DRAWS_A_PART = 3 * BINS;
const MOST_ATTEMPTS = 12;
/** So few fits of models that simulate no intervals take less time than starting another process. */
const FEW_JOBS = 30;
const BY_FORMULA = ['recommended', 'last-value', 'drift'];

export function isByFormula(model: string): boolean {
  return BY_FORMULA.includes(model);
}

function isFound({ lower, upper }: Interval): boolean {
  return Number.isFinite(upper - lower);
}

function notNumbers({ model }: Job): Error {
  return new Error(`The model "${model}" simulated values that are not numbers.`);
}

const spaceForCounts = workingSpace();

/** The parts come as three kinds of array, and one loop over them all would be slow. */
function addedUp(histograms: Counts[]): Float64Array {
  const [total, part] = [new Float64Array(histograms[0].length), spaceForCounts(histograms[0].length)];
  for (const counts of histograms) {
    part.set(counts);
    addScaled(total, part, 1);
  }
  return total;
}

/**
 * The intervals of a simulation too large to keep, shared out by resample. Each part counts its draws in fine bins
 * around the pilot's interval. In the rare case that a bound lies outside them, it runs again on a wider range.
 */
async function simulateIntervals(runtime: Runtime, job: Job, pilot: Interval[]): Promise<Interval[]> {
  const { settings, history } = job.request;
  const { resamples, paths, level } = settings;
  const size = Math.ceil(resamples / Math.min(MOST_PARTS, Math.ceil((resamples * paths) / DRAWS_A_PART)));
  let ranges = pilot.map(widened);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const parts = range(0, Math.ceil(resamples / size) - 1).map((part) => ({
      job,
      ranges,
      resamples: { first: part * size, end: Math.min(resamples, (part + 1) * size) },
    }));
    const counted = await runtime.map(countTask, parts, `Simulating ${history.population}, ${history.sex}`);
    const intervals = ranges.map((own, output) => {
      const counts = addedUp(counted.map((part) => part[output]));
      if (sum(counts) < resamples * paths) throw notNumbers(job);
      return {
        lower: histogramQuantile(counts, own, (1 - level) / 2),
        upper: histogramQuantile(counts, own, (1 + level) / 2),
      };
    });
    if (intervals.every(isFound)) return intervals;
    ranges = ranges.map((own, i) => (isFound(intervals[i]) ? own : widened(widened(own))));
  }
  throw notNumbers(job);
}

/** Runs the jobs, perhaps in other processes. A job that fails on its input does not stop the others. */
export async function runJobs(runtime: Runtime, jobs: Job[], label: string): Promise<Outcome<JobResult>[]> {
  const isQuick = jobs.length <= FEW_JOBS && jobs.every(({ model }) => isByFormula(model));
  const outcomes = isQuick ? jobs.map(fitTask.run) : await runtime.map(fitTask, jobs, label);
  for (const [i, outcome] of outcomes.entries()) {
    if (!outcome.ok || !outcome.value.provisional) continue;
    const intervals = await simulateIntervals(runtime, jobs[i], outcome.value.intervals);
    outcome.value = { ...outcome.value, intervals, provisional: false };
  }
  return outcomes;
}
