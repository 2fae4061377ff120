import { range } from '../basics/collections.ts';
import { centralInterval } from './quantile.ts';
import { variance } from './summary.ts';

const POINTS = 81;
/** Bandwidths beyond which the kernel is taken as zero. */
const REACH = 5;

/** Gaussian kernel density with Silverman's bandwidth, on a grid over the central 99.8% of the draws. */
export function kernelDensity(draws: ArrayLike<number>): { value: number; density: number }[] {
  const values = new Float64Array(draws);
  const quartiles = centralInterval(values, 0.5);
  const spread = Math.min(Math.sqrt(variance(values)), (quartiles.upper - quartiles.lower) / 1.34);
  const bandwidth = 0.9 * spread * values.length ** -0.2;
  const { lower, upper } = centralInterval(values, 0.998);
  return range(0, POINTS - 1).map((k) => {
    const value = lower + (k * (upper - lower)) / (POINTS - 1);
    let total = 0;
    for (let i = 0; i < values.length; i++) {
      const z = (values[i] - value) / bandwidth;
      if (Math.abs(z) < REACH) total += Math.exp((-z * z) / 2);
    }
    return { value, density: total / (values.length * bandwidth * Math.sqrt(2 * Math.PI)) };
  });
}
