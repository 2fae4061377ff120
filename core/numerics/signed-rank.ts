import { groupBy } from '../basics/collections.ts';
import { twoSidedNormalP } from './distributions.ts';
import { sum } from './summary.ts';

export interface SignedRankTest {
  /** The pairs that were ranked: those that differ. */
  ranks: number;
  /** How many pairs differ each way, and how many do not. */
  positive: number;
  negative: number;
  tied: number;
  positiveSum: number;
  negativeSum: number;
  /** Positive when the positive differences rank higher. */
  z: number;
  p: number;
  exactP: number;
}

/** Differences closer than this are rounding, and count as zero or as tied. */
const RESOLUTION = 1e-11;

/** The chance, over all signs, of a rank sum this far from its mean. Doubled, tied ranks are whole numbers. */
function exactTwoSided(ranks: number[], smallerSum: number): number {
  const chances = new Float64Array(2 * smallerSum + 1);
  chances[0] = 1;
  for (const rank of ranks) {
    for (let total = chances.length - 1; total >= 0; total--) {
      chances[total] = (chances[total] + (total >= 2 * rank ? chances[total - 2 * rank] : 0)) / 2;
    }
  }
  return Math.min(1, 2 * sum(chances));
}

/** Wilcoxon's two-sided signed-rank test: zeros dropped, ties given their mean rank, no continuity correction. */
export function signedRankTest(differences: readonly number[]): SignedRankTest {
  const sorted = differences
    .map((difference) => Math.round(difference / RESOLUTION))
    .filter((difference) => difference !== 0)
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  const ranks: number[] = [];
  for (const tied of groupBy(sorted, Math.abs).values()) {
    const rank = ranks.length + (tied.length + 1) / 2;
    ranks.push(...tied.map(() => rank));
  }
  const positiveSum = sum(ranks.filter((_, i) => sorted[i] > 0));
  const negativeSum = sum(ranks) - positiveSum;
  // With mean ranks, the sum of their squares already holds the correction for ties.
  const z =
    ranks.length === 0 ? 0 : (positiveSum - negativeSum) / Math.sqrt(sum(ranks.map((rank) => rank * rank)));
  const exactP = exactTwoSided(ranks, Math.min(positiveSum, negativeSum));
  const positive = sorted.filter((difference) => difference > 0).length;
  const counts = { positive, negative: ranks.length - positive, tied: differences.length - ranks.length };
  return { ranks: ranks.length, ...counts, positiveSum, negativeSum, z, p: twoSidedNormalP(z), exactP };
}
