import { range } from '../basics/collections.ts';
import { mean, variance } from './summary.ts';

export interface Convergence {
  rHat: number;
  effectiveSize: number;
}

function autocovariance(values: Float64Array, centre: number, lag: number): number {
  let total = 0;
  for (let i = lag; i < values.length; i++) total += (values[i] - centre) * (values[i - lag] - centre);
  return total / (values.length - 1);
}

/** The half-chains, and their joint autocorrelation as in Vehtari et al. (2021), without ranks. */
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
  const centres = halves.map((half) => mean(half));
  const within = mean(halves.map((half) => variance(half)));
  const pooled = (within * (length - 1)) / length + variance(centres);
  const correlationAt = (lag: number): number => {
    const covariance = mean(halves.map((half, k) => autocovariance(half, centres[k], lag)));
    return 1 - (within - covariance) / pooled;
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
