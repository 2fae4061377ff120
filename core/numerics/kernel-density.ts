import { range } from '../basics/collections.ts';
import { centralInterval } from './quantile.ts';
import { variance } from './summary.ts';

const POINTS = 81;
/** Bandwidths beyond which the kernel is taken as zero. */
const REACH = 5;

/** Visits only the points of the even grid that the kernel may reach. */
function addKernel(totals: Float64Array, grid: Float64Array, value: number, bandwidth: number): void {
  const first = Math.floor(
    ((value - REACH * bandwidth - grid[0]) * (POINTS - 1)) / (grid[POINTS - 1] - grid[0]),
  );
  for (let k = first > 0 ? first : 0; k < POINTS; k++) {
    const z = (value - grid[k]) / bandwidth;
    if (z <= -REACH) break;
    if (z < REACH) totals[k] += Math.exp((-z * z) / 2);
  }
}

/** Gaussian kernel density with Silverman's bandwidth, on a grid over the central 99.8% of the draws. */
export function kernelDensity(draws: ArrayLike<number>): { value: number; density: number }[] {
  const values = new Float64Array(draws);
  const quartiles = centralInterval(values, 0.5);
  const spread = Math.min(Math.sqrt(variance(values)), (quartiles.upper - quartiles.lower) / 1.34);
  const bandwidth = 0.9 * spread * values.length ** -0.2;
  const { lower, upper } = centralInterval(values, 0.998);
  const grid = Float64Array.from(range(0, POINTS - 1), (k) => lower + (k * (upper - lower)) / (POINTS - 1));
  const totals = new Float64Array(POINTS);
  for (const value of values) addKernel(totals, grid, value, bandwidth);
  const area = values.length * bandwidth * Math.sqrt(2 * Math.PI);
  return Array.from(grid, (value, k) => ({ value, density: totals[k] / area }));
}
