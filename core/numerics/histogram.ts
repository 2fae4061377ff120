import type { Interval } from './quantile.ts';
import { sum } from './summary.ts';

export const BINS = 4096;

/** The counts below a range, in each of its equal bins, and above it. */
export function emptyHistogram(): Uint32Array {
  return new Uint32Array(BINS + 2);
}

/** A value that is not a number is counted nowhere. */
export function countInto(counts: Uint32Array, { lower, upper }: Interval, values: Float64Array): void {
  const bins = counts.length - 2;
  const perBin = bins / (upper - lower);
  for (let i = 0, { length } = values; i < length; i++) {
    const position = (values[i] - lower) * perBin;
    const whole = position | 0;
    if (position >= 0 && position < bins) counts[whole + 1] = (counts[whole + 1] + 1) | 0;
    else if (position < 0) counts[0]++;
    else if (position >= bins) counts[bins + 1]++;
  }
}

export type Counts = Uint8Array | Uint16Array | Uint32Array;

function bitsUsed(counts: Uint32Array): number {
  let bits = 0;
  for (let bin = 0; bin < counts.length; bin++) bits |= counts[bin];
  return bits;
}

/** The same counts in as few bytes as hold them, for sending to another process. */
export function narrowed(counts: Uint32Array): Counts {
  const bits = bitsUsed(counts);
  return bits >>> 16 ? counts : bits >>> 8 ? new Uint16Array(counts) : new Uint8Array(counts);
}

/** Spreads each bin's values evenly over it, so it is within one bin of the value of that rank. */
function valueOfRank(counts: ArrayLike<number>, { lower, upper }: Interval, rank: number): number {
  let bin = 0;
  let left = rank;
  while (left >= counts[bin]) left -= counts[bin++];
  if (bin === 0 || bin > BINS) return NaN;
  return lower + ((bin - 1 + (left + 0.5) / counts[bin]) * (upper - lower)) / BINS;
}

/** The type 7 quantile of the counted values to within one bin, or NaN if it lies outside the range. */
export function histogramQuantile(counts: ArrayLike<number>, range: Interval, probability: number): number {
  const position = (sum(counts) - 1) * probability;
  const [below, above] = [Math.floor(position), Math.ceil(position)].map((rank) =>
    valueOfRank(counts, range, rank),
  );
  return below + (position % 1) * (above - below);
}
