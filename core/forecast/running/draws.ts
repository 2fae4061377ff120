import { countInto, emptyHistogram, narrowed, type Counts } from '../../numerics/histogram.ts';
import type { Interval } from '../../numerics/quantile.ts';
import { Random } from '../../numerics/random.ts';
import { addScaled } from '../components/fit.ts';
import type { FitRequest, Simulate } from '../model.ts';

/** Resamples from `first` up to but not including `end`. */
export interface Resamples {
  first: number;
  end: number;
}

/** Outputs run over forecast years, then reported ages, then indicators. */
export function outputCount({ years, ages, indicators }: FitRequest): number {
  return years.length * ages.length * indicators.length;
}

function addPair(
  into: Float64Array,
  a: Float64Array,
  aWeight: number,
  b: Float64Array,
  bWeight: number,
): Float64Array {
  for (let path = 0; path < into.length; path++) into[path] = aWeight * a[path] + bWeight * b[path];
  return into;
}

/** One indicator's paths, from those of the states, which begin at `offset`. */
function weightedSum(
  terms: { state: number; weight: number }[],
  draws: Float64Array[],
  offset: number,
  scratch: Float64Array,
): Float64Array {
  if (terms.length === 0) return scratch.fill(0);
  let total = draws[offset + terms[0].state];
  let { weight } = terms[0];
  for (let i = 1; i < terms.length; i++, weight = 1)
    total = addPair(scratch, total, weight, draws[offset + terms[i].state], terms[i].weight);
  return weight === 1 ? total : addScaled(scratch.fill(0), total, weight);
}

/** Runs the resamples, each on its own random stream, and hands `take` each output's paths. */
function forEachDraw(
  simulate: Simulate,
  request: FitRequest,
  { first, end }: Resamples,
  take: (output: number, values: Float64Array, resample: number) => void,
): void {
  const { history, ages, indicators, settings } = request;
  const terms = indicators.map(({ weights }) =>
    weights.flatMap((weight, state) => (weight ? [{ state, weight }] : [])),
  );
  const scratch = new Float64Array(settings.paths);
  for (let resample = first; resample < end; resample++) {
    simulate(new Random(settings.seed, history.population, history.sex, resample), (year, draws) => {
      for (let age = 0, output = year * ages.length * indicators.length; age < ages.length; age++) {
        const offset = age * history.states.length;
        for (const own of terms) take(output++, weightedSum(own, draws, offset, scratch), resample);
      }
    });
  }
}

/** Every draw of each output. Single precision halves the memory and is exact to a few minutes of life. */
export function allDraws(simulate: Simulate, request: FitRequest, resamples: number): Float32Array[] {
  const { paths } = request.settings;
  const draws = Array.from({ length: outputCount(request) }, () => new Float32Array(resamples * paths));
  forEachDraw(simulate, request, { first: 0, end: resamples }, (output, values, resample) =>
    draws[output].set(values, resample * paths),
  );
  return draws;
}

/** In years. It keeps a range open when every draw is the same. */
const LEAST_MARGIN = 1e-4;

/** A range with half its width added on each side. Years are not negative, so it stops at zero unless it began there. */
export function widened({ lower, upper }: Interval): Interval {
  const margin = Math.max(LEAST_MARGIN, (upper - lower) / 2);
  return { lower: lower > 0 ? Math.max(0, lower - margin) : lower - margin, upper: upper + margin };
}

/** A histogram of each output's draws. */
export function countDraws(
  simulate: Simulate,
  request: FitRequest,
  resamples: Resamples,
  ranges: readonly Interval[],
): Counts[] {
  const histograms = ranges.map(emptyHistogram);
  forEachDraw(simulate, request, resamples, (output, values) =>
    countInto(histograms[output], ranges[output], values),
  );
  return histograms.map(narrowed);
}
