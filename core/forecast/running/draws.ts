import { range } from '../../collections.ts';
import { centralInterval, quantile, type Interval } from '../../numerics/quantile.ts';
import { Random } from '../../numerics/random.ts';
import { mean, sum, variance } from '../../numerics/summary.ts';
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

function addTo(target: Float64Array, values: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += values[i];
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
            for (let i = 1; i < states.length; i++) addTo(scratch, draws[offset + states[i]]);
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

/** Standard errors between the share of draws that the cut-offs should let through and the share that is needed. */
const SAFETY = 3;
/** A rare resample can fill much of a tail, so at least this many times the needed share is let through. */
const LEAST_MARGIN = 2.5;

/**
 * Cut-offs from the draws of the first few resamples, which the whole simulation's interval very likely lies beyond.
 * The more the resamples differ from each other, the less so few of them tell, and the more must be let through.
 */
export function cutOffsFrom(draws: Float32Array, paths: number, level: number): Interval {
  const resamples = draws.length / paths;
  const means = range(0, resamples - 1).map((i) => mean(draws.subarray(i * paths, (i + 1) * paths)));
  const between = Math.min(1, variance(means) / variance(draws)) || 0;
  const spread = SAFETY * Math.sqrt((between ** 2 + 1 / paths) / resamples);
  const tail = ((spread + Math.sqrt(spread ** 2 + 2 * (1 - level))) / 2) ** 2;
  return centralInterval(draws, Math.max(0, 1 - 2 * Math.max(tail, (LEAST_MARGIN * (1 - level)) / 2)));
}

/** One output's draws on or below its lower cut-off, and on or above its upper. Only they can decide a wider interval. */
export interface Tails {
  low: Float32Array;
  high: Float32Array;
}

class TailKeeper {
  private low = new Float32Array(0);
  private high = new Float32Array(0);
  private lowCount = 0;
  private highCount = 0;

  keep(values: Float64Array, { lower, upper }: Interval): void {
    let { lowCount, highCount } = this;
    const low = (this.low = withRoom(this.low, lowCount + values.length));
    const high = (this.high = withRoom(this.high, highCount + values.length));
    for (let path = 0; path < values.length; path++) {
      const value = Math.fround(values[path]);
      if (value <= lower) low[lowCount++] = value;
      if (value >= upper) high[highCount++] = value;
    }
    this.lowCount = lowCount;
    this.highCount = highCount;
  }

  tails(): Tails {
    return { low: this.low.slice(0, this.lowCount), high: this.high.slice(0, this.highCount) };
  }
}

function withRoom(values: Float32Array<ArrayBuffer>, length: number): Float32Array<ArrayBuffer> {
  if (length <= values.length) return values;
  const larger = new Float32Array(2 * length);
  larger.set(values);
  return larger;
}

export function tailDraws(
  simulate: Simulate,
  request: FitRequest,
  resamples: Resamples,
  cutOffs: readonly Interval[],
): Tails[] {
  const keepers = cutOffs.map(() => new TailKeeper());
  forEachDraw(simulate, request, resamples, (output, values) =>
    keepers[output].keep(values, cutOffs[output]),
  );
  return keepers.map((keeper) => keeper.tails());
}

function joined(parts: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(sum(parts.map((part) => part.length)));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The interval that all `total` draws would give, or nothing if the cut-offs let too few through to tell. */
export function intervalFromTails(
  parts: readonly Tails[],
  total: number,
  level: number,
): Interval | undefined {
  const [low, high] = [joined(parts.map((part) => part.low)), joined(parts.map((part) => part.high))];
  const position = ((total - 1) * (1 - level)) / 2;
  if (Math.min(low.length, high.length) <= Math.ceil(position)) return undefined;
  return {
    lower: quantile(low, position / (low.length - 1)),
    upper: quantile(high, 1 - position / (high.length - 1)),
  };
}
