import { quantile, type Interval } from '../../numerics/quantile.ts';
import { Random } from '../../numerics/random.ts';
import { addScaled } from '../components/fit.ts';
import type { DrawSink, FitRequest } from '../model.ts';

/** Resamples from `first` up to but not including `end`. */
export interface Resamples {
  first: number;
  end: number;
}

type Simulate = (random: Random, sink: DrawSink) => void;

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
        for (const states of members) {
          if (states.length > 1) {
            scratch.set(draws[offset + states[0]]);
            for (let i = 1; i < states.length; i++) addScaled(scratch, draws[offset + states[i]], 1);
          }
          take(output++, states.length > 1 ? scratch : draws[offset + states[0]], resample);
        }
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

/** For each output, the draws on or beyond its cut-offs. Only they can decide an interval that is wider. */
export function tailDraws(
  simulate: Simulate,
  request: FitRequest,
  resamples: Resamples,
  cutOffs: readonly Interval[],
): Float32Array[] {
  const tails = cutOffs.map(() => new Float32Array(0));
  const counts = cutOffs.map(() => 0);
  forEachDraw(simulate, request, resamples, (output, values) => {
    let count = counts[output];
    if (count + values.length > tails[output].length) {
      const larger = new Float32Array(2 * (count + values.length));
      larger.set(tails[output]);
      tails[output] = larger;
    }
    const tail = tails[output];
    const { lower, upper } = cutOffs[output];
    for (let path = 0; path < values.length; path++) {
      const value = Math.fround(values[path]);
      // Written without a branch, which the processor would mispredict.
      tail[count] = value;
      count += +(value <= lower) | +(value >= upper);
    }
    counts[output] = count;
  });
  return tails.map((tail, output) => tail.slice(0, counts[output]));
}

/** The interval that all `total` draws would give, or nothing if the cut-offs let too few through to tell. */
export function intervalFromTails(
  parts: readonly Float32Array[],
  cutOff: Interval,
  total: number,
  level: number,
): Interval | undefined {
  const tails = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (tails.set(part, at), at + part.length), 0);
  const position = ((total - 1) * (1 - level)) / 2;
  let [below, above] = [0, 0];
  for (let i = 0; i < tails.length; i++) {
    below += +(tails[i] <= cutOff.lower);
    above += +(tails[i] >= cutOff.upper);
  }
  if (Math.min(below, above) <= Math.ceil(position)) return undefined;
  const probability = position / (tails.length - 1);
  return { lower: quantile(tails, probability), upper: quantile(tails, 1 - probability) };
}
