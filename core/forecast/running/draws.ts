import { countInto, emptyHistogram } from '../../numerics/histogram.ts';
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

/** Runs the resamples, each on its own random stream, and hands `take` each output's paths. */
function forEachDraw(
  simulate: Simulate,
  request: FitRequest,
  { first, end }: Resamples,
  take: (output: number, values: Float64Array, resample: number) => void,
): void {
  const { history, ages, indicators, settings } = request;
  const members = indicators.map(({ weights }) => weights.flatMap((weight, s) => (weight ? [s] : [])));
  const scratch = new Float64Array(settings.paths);
  for (let resample = first; resample < end; resample++) {
    simulate(new Random(settings.seed, history.population, history.sex, resample), (year, draws) => {
      for (let age = 0, output = year * ages.length * indicators.length; age < ages.length; age++) {
        const offset = age * history.states.length;
        members.forEach((states, i) => {
          const { weights } = indicators[i];
          if (states.length === 1 && weights[states[0]] === 1)
            return take(output++, draws[offset + states[0]], resample);
          scratch.fill(0);
          for (const s of states) addScaled(scratch, draws[offset + s], weights[s]);
          take(output++, scratch, resample);
        });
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
): Uint32Array[] {
  const histograms = ranges.map(emptyHistogram);
  forEachDraw(simulate, request, resamples, (output, values) =>
    countInto(histograms[output], ranges[output], values),
  );
  return histograms;
}
