import { range } from '../collections.ts';
import { mean, variance } from './summary.ts';

export interface Convergence {
  rHat: number;
  effectiveSize: number;
}

/** The half-chains, and their autocorrelation as in Gelman et al., Bayesian Data Analysis (2013), 11.4-11.5. */
function splitChains(
  draws: Float64Array,
  chains: number,
): { length: number; rHat: number; correlationAt(lag: number): number } {
  const perChain = draws.length / chains;
  const length = Math.floor(perChain / 2);
  const halves = range(0, 2 * chains - 1).map((k) => {
    const start = (k >> 1) * perChain + (k & 1) * length;
    return draws.subarray(start, start + length);
  });
  const within = mean(halves.map((half) => variance(half)));
  const pooled = (within * (length - 1)) / length + variance(halves.map((half) => mean(half)));
  const correlationAt = (lag: number): number => {
    let squares = 0;
    for (const half of halves) for (let i = lag; i < length; i++) squares += (half[i] - half[i - lag]) ** 2;
    return 1 - squares / (2 * pooled * halves.length * (length - lag));
  };
  return { length, rHat: Math.sqrt(pooled / within), correlationAt };
}

/** Split R-hat, and the effective size by Geyer's initial positive sequence. `draws` holds chain after chain. */
export function convergenceOf(draws: Float64Array, chains: number): Convergence {
  const { length, rHat, correlationAt } = splitChains(draws, chains);
  let time = -1;
  for (let lag = 0; lag + 1 < length; lag += 2) {
    const pair = correlationAt(lag) + correlationAt(lag + 1);
    if (pair <= 0) break;
    time += 2 * pair;
  }
  return { rHat, effectiveSize: draws.length / Math.max(1, time) };
}

/** At lags 1 to `lastLag`. */
export function chainAutocorrelations(draws: Float64Array, chains: number, lastLag: number): number[] {
  return range(1, lastLag).map(splitChains(draws, chains).correlationAt);
}
