import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Random } from './random.ts';
import { dot } from './summary.ts';

/** Draws around `means` with this covariance. It may be singular, as a survey's with few clusters is. */
export function correlatedNormal(
  means: readonly number[],
  covariance: number[][],
): (random: Random) => number[] {
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(new Matrix(covariance), {
    assumeSymmetric: true,
  });
  const root = eigenvectorMatrix
    .to2DArray()
    .map((row) => row.map((value, k) => value * Math.sqrt(Math.max(0, realEigenvalues[k]))));
  return (random) => {
    const shocks = means.map(() => random.normal());
    return means.map((mean, i) => mean + dot(root[i], shocks));
  };
}
