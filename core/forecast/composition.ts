import { sum } from '../numerics/summary.ts';

/** The parts rescaled to sum to 1. */
export function closed(parts: readonly number[]): number[] {
  const total = sum(parts);
  return parts.map((part) => part / total);
}

/** What stands for a share of zero when the number of respondents is unknown. */
export const SMALLEST_SHARE = 0.0005;

/** Logarithms need positive shares, so a zero becomes half a respondent. */
export function withoutZeros(shares: readonly number[], respondents = NaN): number[] {
  const replacement = respondents >= 1 ? 0.5 / respondents : SMALLEST_SHARE;
  return closed(shares.map((share) => (share > 0 ? share : replacement)));
}

/** Replaces the parts by their centred log-ratios. */
export function toLogRatios(parts: Float64Array): Float64Array {
  for (let i = 0; i < parts.length; i++) parts[i] = Math.log(parts[i]);
  const centre = sum(parts) / parts.length;
  for (let i = 0; i < parts.length; i++) parts[i] -= centre;
  return parts;
}

export function centredLogRatios(parts: ArrayLike<number>): Float64Array {
  return toLogRatios(new Float64Array(parts));
}
