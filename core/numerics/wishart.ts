import type { Random } from './random.ts';
import { drawChiSquare } from './sampling.ts';

/**
 * Draws a 2×2 Wishart matrix by Bartlett's decomposition, in BUGS's form: its mean is df·rate⁻¹.
 * A symmetric matrix is held as (first diagonal, off-diagonal, second diagonal). The draw replaces `rate`.
 */
export function drawWishart(random: Random, rate: Float64Array, degreesOfFreedom: number): void {
  const determinant = rate[0] * rate[2] - rate[1] * rate[1];
  const root = Math.sqrt(rate[2] / determinant);
  const first = Math.sqrt(drawChiSquare(random, degreesOfFreedom));
  const top = root * first;
  const below = (-rate[1] / determinant / root) * first + random.normal() / Math.sqrt(rate[2]);
  const corner = drawChiSquare(random, degreesOfFreedom - 1) / rate[2];
  rate[0] = top * top;
  rate[1] = top * below;
  rate[2] = below * below + corner;
}
