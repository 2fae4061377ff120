import { lastOf } from '../basics/collections.ts';
import { unhealthyWeights, verdictOf, type Verdict } from '../demography/morbidity.ts';
import { emptyStates, type Indicator } from '../demography/prevalence.ts';
import { differenceOf, type Difference, type Measured } from '../numerics/difference.ts';
import type { ComparisonSettings } from './comparison.ts';
import { estimateExpectancies } from './expectancies.ts';
import type { Observation } from './observations.ts';
import type { VarianceKind } from './options.ts';
import type { Pair } from './pairs.ts';

/** How morbidity changed from the earlier period to the later, from one age up. */
export interface Reading {
  age: number;
  scale: 'years' | 'share';
  verdict: Verdict;
  unhealthy: Difference;
  /** The change in the worst state, where the data tell it from milder ones. */
  severe?: Difference;
}

/** By the delta method, H/e varies as the expectancy of (weight − H/e) does, divided by e. */
function measure(
  side: Observation,
  weights: number[],
  scale: Reading['scale'],
  kind: VarianceKind,
): Measured[] {
  const { estimates, variances } = estimateExpectancies(side, weights, kind);
  if (scale === 'years') return estimates.map((estimate, i) => ({ estimate, variance: variances[i] }));
  return estimates.slice(0, 1).map((estimate, i) => {
    const life = side.table.expectancies[i];
    const centred = weights.map((weight) => weight - estimate / life);
    return {
      estimate: estimate / life,
      variance: estimateExpectancies(side, centred, kind).variances[i] / life ** 2,
    };
  });
}

/** Reads the change in the years that `healthy` leaves out in years at each age, and then as a share of life at the first. */
export function readChange(
  { base, other, indicators }: Pair,
  healthy: Indicator,
  settings: ComparisonSettings,
): Reading[] {
  const sides = base.period.first <= other.period.first ? [base, other] : [other, base];
  const { all, severe } = unhealthyWeights(healthy.weights);
  const { states } = base.prevalence;
  // A level that nobody was offered cannot rise, and that is no sign of an equilibrium.
  const isEmpty = sides.every(({ prevalence }) => emptyStates(prevalence).includes(states.length - 1));
  const hasSevere = severe && !isEmpty && indicators.some(({ name }) => name === lastOf(states));
  return (['years', 'share'] as const).flatMap((scale) => {
    const changes = (weights: number[]): Difference[] => {
      const [earlier, later] = sides.map((side) => measure(side, weights, scale, settings.variance));
      return earlier.map((own, i) => differenceOf(own, later[i], settings));
    };
    const ofSevere = hasSevere ? changes(severe) : [];
    return changes(all).map((unhealthy, i) => ({
      age: base.table.ages[i].start,
      scale,
      verdict: verdictOf(unhealthy, ofSevere[i]),
      unhealthy,
      severe: ofSevere[i],
    }));
  });
}
