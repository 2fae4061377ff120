import type { Random } from './random.ts';
import { sum } from './summary.ts';

/** Gamma with scale 1, by Marsaglia and Tsang (2000). */
export function drawGamma(random: Random, shape: number): number {
  if (shape < 1) return drawGamma(random, shape + 1) * random.uniform() ** (1 / shape);
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = random.normal();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = random.uniform();
    const square = x * x;
    if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v)))
      return d * v;
  }
}

/** A rate as chance might have given it. A gamma variable has the mean and variance of its count of events, and is never zero. */
export function drawRate(random: Random, rate: number, events: number): number {
  return events > 0 ? (rate * drawGamma(random, events)) / events : rate;
}

export function drawChiSquare(random: Random, degreesOfFreedom: number): number {
  return 2 * drawGamma(random, degreesOfFreedom / 2);
}

const LARGEST_MEAN_FOR_INVERSION = 40;

/** Exact: inversion for a small mean, after splitting a large one at a beta order statistic (Devroye 1986). */
export function drawBinomial(random: Random, size: number, probability: number): number {
  if (size <= 0 || probability <= 0) return 0;
  if (probability > 0.5) return size - drawBinomial(random, size, 1 - probability);
  if (size * probability > LARGEST_MEAN_FOR_INVERSION) {
    const rank = Math.floor((size + 1) * probability);
    const below = drawGamma(random, rank);
    const split = below / (below + drawGamma(random, size + 1 - rank));
    return split > probability
      ? drawBinomial(random, rank - 1, probability / split)
      : rank + drawBinomial(random, size - rank, (probability - split) / (1 - split));
  }
  const odds = probability / (1 - probability);
  let mass = Math.exp(size * Math.log1p(-probability));
  let count = 0;
  for (let left = random.uniform() - mass; left > 0 && count < size; left -= mass) {
    mass *= (odds * (size - count)) / (count + 1);
    count++;
  }
  return count;
}

/** Counts that sum to the whole number `size`. The weights need not sum to 1. */
export function drawMultinomial(random: Random, size: number, weights: ArrayLike<number>): number[] {
  const counts = new Array<number>(weights.length);
  let weightLeft = sum(weights);
  for (let i = 0; i < weights.length - 1; i++) {
    counts[i] =
      weights[i] > 0 ? drawBinomial(random, size, weights[i] / Math.max(weightLeft, weights[i])) : 0;
    size -= counts[i];
    weightLeft -= weights[i];
  }
  counts[weights.length - 1] = size;
  return counts;
}
