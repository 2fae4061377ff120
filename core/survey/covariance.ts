import { lastOf, oncePer } from '../basics/collections.ts';
import type { Design } from './design.ts';
import { sortByKey } from './records.ts';

export interface Answers {
  /** For each record of a design, its cell (group × states + state), or −1 where it does not count. */
  cells: Int16Array;
  /** For each record, its row in the dataset. */
  rows: Int32Array;
  /** By row. */
  weights: Float64Array;
}

/** The weight in each cell, of one unit or stratum. Most units reach few groups, and only those are visited. */
class Totals {
  private readonly values: Float64Array;
  private readonly weights: Float64Array;
  private readonly cells: Int32Array;
  private readonly reached: number[] = [];
  private readonly shares: readonly number[][];
  private readonly groupWeights: readonly number[];
  private readonly width: number;

  constructor(shares: readonly number[][], groupWeights: readonly number[]) {
    this.shares = shares;
    this.groupWeights = groupWeights;
    this.width = shares[0].length;
    this.values = new Float64Array(shares.length * this.width);
    this.weights = new Float64Array(shares.length);
    this.cells = new Int32Array(this.values.length);
  }

  add(cell: number, weight: number): void {
    const group = (cell / this.width) | 0;
    if (this.weights[group] === 0) this.reached.push(group);
    this.weights[group] += weight;
    this.values[cell] += weight;
  }

  /** Adds `factor` times the outer product of the linearised totals to `sums`, and starts again from zero. */
  flush(sums: Float64Array, factor: number): void {
    const { values, weights, reached, width } = this;
    const { cells } = this;
    let count = 0;
    for (const g of reached) {
      for (let s = 0; s < width; s++) {
        cells[count++] = g * width + s;
        values[g * width + s] =
          (values[g * width + s] - this.shares[g][s] * weights[g]) / this.groupWeights[g];
      }
      weights[g] = 0;
    }
    for (let a = 0; a < count; a++) {
      const scaled = factor * values[cells[a]];
      const line = cells[a] * values.length;
      sums[line + cells[a]] += scaled * values[cells[a]];
      for (let b = 0; b < a; b++) sums[line + cells[b]] += scaled * values[cells[b]];
    }
    for (let a = 0; a < count; a++) values[cells[a]] = 0;
    reached.length = 0;
  }
}

/** Women, men and the total share a design, so its records are sorted once. */
const byUnit = oncePer(({ units, firstUnits }: Design) => sortByKey(units, lastOf(firstUnits)));

/**
 * The covariance of weighted shares, indexed both ways by cell, by Taylor linearisation with units drawn with
 * replacement within strata: Σ n/(n − 1)·(Σ z·zᵀ − t·tᵀ/n), where z is a unit's total of
 * weight·(indicator − share)/(the group's weight) and t is the stratum's. A lone unit is centred on the grand mean,
 * which is zero.
 */
export function shareCovariance(
  design: Design,
  { cells, rows, weights }: Answers,
  shares: readonly number[][],
  groupWeights: readonly number[],
): number[][] {
  const { firstUnits } = design;
  const size = shares.length * shares[0].length;
  const { order, starts } = byUnit(design);
  const [ofUnit, ofStratum] = [new Totals(shares, groupWeights), new Totals(shares, groupWeights)];
  const sums = new Float64Array(size * size);
  for (let h = 0; h < firstUnits.length - 1; h++) {
    const count = firstUnits[h + 1] - firstUnits[h];
    for (let unit = firstUnits[h]; unit < firstUnits[h + 1]; unit++) {
      for (let at = starts[unit]; at < starts[unit + 1]; at++) {
        const i = order[at];
        if (cells[i] < 0) continue;
        ofUnit.add(cells[i], weights[rows[i]]);
        ofStratum.add(cells[i], weights[rows[i]]);
      }
      ofUnit.flush(sums, count > 1 ? count / (count - 1) : 1);
    }
    ofStratum.flush(sums, count > 1 ? -1 / (count - 1) : 0);
  }
  // Each product of two cells went to one side of the diagonal. Rounding can leave a variance of zero just below it.
  const entry = (i: number, j: number): number =>
    i === j ? Math.max(0, sums[i * size + i]) : sums[i * size + j] + sums[j * size + i];
  return Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
}
