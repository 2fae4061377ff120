import { sum } from '../../numerics/summary.ts';
import { closed, withoutZeros } from '../composition.ts';

const ROUNDS = 200;

/**
 * Shares by age and state that give `stateYears` their proportions and keep the odds ratios of `shares`, by iterative
 * proportional fitting. A model that forecasts only expectancies needs them for numbers of people.
 */
export function rakeShares(
  personYears: readonly number[],
  shares: readonly number[][],
  stateYears: readonly number[],
): number[][] {
  const goal = closed(stateYears);
  const weights = closed(personYears);
  let raked = shares.map((own) => withoutZeros(own));
  for (let round = 0; round < ROUNDS; round++) {
    const reached = goal.map((_, s) => sum(raked.map((own, age) => weights[age] * own[s])));
    if (goal.every((share, s) => Math.abs(share - reached[s]) < 1e-10)) break;
    raked = raked.map((own) => closed(own.map((share, s) => share && (share * goal[s]) / reached[s])));
  }
  return raked;
}
