import type { Design } from './design.ts';
import { sortByKey } from './records.ts';

/** For each record of a design: its age group and state, either −1 where it does not count, and its weight. */
export interface Answers {
  groups: Int32Array;
  states: Int32Array;
  weights: Float64Array;
}

/** Totals by group and state. Most units reach few groups, and only those are visited. */
class Totals {
  private readonly values: Float64Array;
  private readonly isReached: Uint8Array;
  private readonly reached: number[] = [];
  private readonly width: number;

  constructor(groups: number, states: number) {
    this.values = new Float64Array(groups * states);
    this.isReached = new Uint8Array(groups);
    this.width = states;
  }

  add(group: number, terms: readonly number[], factor: number): void {
    if (!this.isReached[group]) this.reached.push(group);
    this.isReached[group] = 1;
    for (let s = 0; s < this.width; s++) this.values[group * this.width + s] += factor * terms[s];
  }

  /** Adds `factor` times the outer product of the totals to `sums`, and starts again from zero. */
  flush(sums: Float64Array, factor: number): void {
    const { values, reached, width } = this;
    for (const g of reached) {
      for (let i = g * width; i < (g + 1) * width; i++) {
        const [scaled, line] = [factor * values[i], i * values.length];
        for (const h of reached)
          for (let j = h * width; j < (h + 1) * width; j++) sums[line + j] += scaled * values[j];
      }
    }
    for (const g of reached) {
      values.fill(0, g * width, (g + 1) * width);
      this.isReached[g] = 0;
    }
    reached.length = 0;
  }
}

/**
 * The covariance of weighted shares, indexed both ways by group × states + state, by Taylor linearisation with
 * units drawn with replacement within strata: Σ n/(n − 1)·(Σ z·zᵀ − t·tᵀ/n), where z is a unit's total of
 * weight·(indicator − share)/(the group's weight) and t is the stratum's. A lone unit is centred on the grand mean,
 * which is zero.
 */
export function shareCovariance(
  { units, firstUnits }: Design,
  { groups, states, weights }: Answers,
  shares: readonly number[][],
  groupWeights: readonly number[],
): number[][] {
  const size = shares.length * shares[0].length;
  const residuals = shares.map((own, g) =>
    own.map((_, answer) => own.map((share, s) => (Number(s === answer) - share) / groupWeights[g])),
  );
  const { order, starts } = sortByKey(units, firstUnits[firstUnits.length - 1]);
  const [ofUnit, ofStratum] = [0, 1].map(() => new Totals(shares.length, shares[0].length));
  const sums = new Float64Array(size * size);
  for (let h = 0; h < firstUnits.length - 1; h++) {
    const count = firstUnits[h + 1] - firstUnits[h];
    for (let unit = firstUnits[h]; unit < firstUnits[h + 1]; unit++) {
      for (let at = starts[unit]; at < starts[unit + 1]; at++) {
        const i = order[at];
        if (groups[i] < 0 || states[i] < 0) continue;
        ofUnit.add(groups[i], residuals[groups[i]][states[i]], weights[i]);
        ofStratum.add(groups[i], residuals[groups[i]][states[i]], weights[i]);
      }
      ofUnit.flush(sums, count > 1 ? count / (count - 1) : 1);
    }
    ofStratum.flush(sums, count > 1 ? -1 / (count - 1) : 0);
  }
  // Rounding can leave a variance of zero just below it.
  for (let i = 0; i < size; i++) sums[i * size + i] = Math.max(0, sums[i * size + i]);
  return Array.from({ length: size }, (_, i) => [...sums.subarray(i * size, (i + 1) * size)]);
}
