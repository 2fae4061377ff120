import { isOpen, widthOf } from '../basics/ages.ts';
import { tailSums } from '../numerics/summary.ts';
import type { LifeTable } from './life-table.ts';
import type { AgeMix } from './share-map.ts';

/** Sullivan (1971): H(x) = Σ L(i)·p(i) / l(x) over i ≥ x, at every age of the table. */
export function healthExpectancies(table: LifeTable, shares: ArrayLike<number>): number[] {
  const years = table.personYears.map((personYears, i) => personYears * shares[i]);
  return tailSums(years).map((total, i) => total / table.survivors[i]);
}

/**
 * Variance of H(x) from sampling, wᵀ·Cov·w with w(g) = W(g)/l(x). Ages that share a survey group share its error,
 * so their person-years are summed before squaring. NaN wherever a group of unknown variance is used.
 */
export function surveyVariances(
  table: LifeTable,
  mixes: readonly AgeMix[],
  covariance: readonly number[][],
): number[] {
  const years = covariance.map(() => 0);
  const variances = new Array<number>(mixes.length);
  for (let i = mixes.length - 1; i >= 0; i--) {
    mixes[i].groups.forEach((weight, g) => (years[g] += weight * table.personYears[i]));
    let total = 0;
    for (let g = 0; g < years.length; g++) {
      if (years[g] === 0) continue;
      for (let h = 0; h < years.length; h++)
        if (years[h] > 0) total += years[g] * covariance[g][h] * years[h];
    }
    variances[i] = Math.max(0, total) / table.survivors[i] ** 2;
  }
  return variances;
}

/** Variance of H(x) from the chance in the numbers of deaths, with Chiang's Var q = q²(1 − q)/D, and Var m = m²/D in the open group. */
export function mortalityVariances(
  table: LifeTable,
  deaths: readonly number[],
  shares: ArrayLike<number>,
): number[] {
  const expectancies = healthExpectancies(table, shares);
  const terms = table.ages.map((group, i) => {
    if (deaths[i] === 0) return 0;
    if (isOpen(group)) return (table.personYears[i] * shares[i]) ** 2 / deaths[i];
    const q = table.probabilities[i];
    const atStake = (widthOf(group) - table.yearsOfDying[i]) * shares[i] + (expectancies[i + 1] ?? 0);
    return ((table.survivors[i] * atStake * q) ** 2 * (1 - q)) / deaths[i];
  });
  return tailSums(terms).map((total, i) => total / table.survivors[i] ** 2);
}

/** An interval stops at zero and, for a partial expectancy, at the years that the table has left from that age. */
export function boundsAt(
  { ages }: LifeTable,
  index: number,
  estimate: number,
  margin: number,
): [number, number] {
  const most = Math.max(estimate, ages[ages.length - 1].end - ages[index].start);
  return [Math.max(0, estimate - margin), Math.min(most, estimate + margin)];
}
