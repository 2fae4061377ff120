import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';

/** Half the width, in standard errors, of a normal interval that holds `level`. */
export function normalCritical(level: number): number {
  return normalQuantile((1 + level) / 2, 0, 1);
}

export function twoSidedNormalP(z: number): number {
  return 2 * normalCdf(-Math.abs(z), 0, 1);
}
