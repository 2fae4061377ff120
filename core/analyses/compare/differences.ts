import type { Indicator } from '../../demography/prevalence.ts';
import { normalCritical, twoSidedNormalP } from '../../numerics/distributions.ts';
import { signedRankTest, type SignedRankTest } from '../../numerics/signed-rank.ts';
import type { Notify } from '../../basics/notices.ts';
import type { Reliability } from '../../report/report.ts';
import { onCommonAges } from '../../series/common-ages.ts';
import type { Observation } from '../../series/observations.ts';
import type { Pair } from '../../series/pairs.ts';
import {
  estimateExpectancies,
  ignoresHealth,
  reliabilityByAge,
  sharesOf,
  worseOf,
  type VarianceKind,
} from '../../series/expectancies.ts';

export interface TestSettings {
  variance: VarianceKind;
  /** The Sullivan guide's SE1 + SE2, which holds however the two sides are correlated. */
  cautious: boolean;
  level: number;
}

/** A figure on one side. NaN stands for an unknown variance. */
export interface Measured {
  estimate: number;
  variance: number;
}

export interface Difference {
  base: number;
  other: number;
  estimate: number;
  error: number;
  lower: number;
  upper: number;
  z: number;
  p: number;
}

export function differenceOf(base: Measured, other: Measured, { cautious, level }: TestSettings): Difference {
  const estimate = other.estimate - base.estimate;
  const error = cautious
    ? Math.sqrt(base.variance) + Math.sqrt(other.variance)
    : Math.sqrt(base.variance + other.variance);
  // Shares of exactly 0 or 1 have an estimated variance of zero, against which a gap cannot be tested.
  const z = error === 0 ? (estimate === 0 ? 0 : NaN) : estimate / error;
  const margin = normalCritical(level) * error;
  return {
    base: base.estimate,
    other: other.estimate,
    estimate,
    error,
    lower: estimate - margin,
    upper: estimate + margin,
    z,
    p: twoSidedNormalP(z),
  };
}

/** The weights' expectancy at each age of the observation, by that age. */
export function measure(
  observation: Observation,
  weights: readonly number[],
  kind: VarianceKind,
): (age: number) => Measured {
  const { estimates, variances } = estimateExpectancies(observation, weights, kind);
  return (age) => {
    const i = indexOfAge(observation, age);
    return { estimate: estimates[i], variance: variances[i] };
  };
}

function indexOfAge({ table }: Observation, age: number): number {
  return table.ages.findIndex((group) => group.start === age);
}

export interface IndicatorComparison {
  indicator: Indicator;
  /** At each age that both sides have. */
  byAge: (Difference & { age: number; reliability?: Reliability })[];
  signedRank: SignedRankTest;
}

export interface Comparison extends Pair {
  /** The first that both sides have. */
  age: number;
  results: IndicatorComparison[];
}

export function comparePair(pair: Pair, settings: TestSettings, notify: Notify): Comparison {
  const sides = [pair.base, pair.other];
  const common = onCommonAges(pair.base, pair.other, notify);
  const ages = common[0].table.ages.map((group) => group.start);
  const marks = sides.map(reliabilityByAge);
  const results = pair.indicators.map((indicator) => {
    const { weights } = indicator;
    const [base, other] = sides.map((side) => measure(side, weights, settings.variance));
    const [baseOwn, otherOwn] = common.map((side) =>
      sharesOf(side, weights).map(
        (share, i) => (side.table.personYears[i] * share) / side.table.survivors[i],
      ),
    );
    const byAge = ages.map((age) => ({
      age,
      ...differenceOf(base(age), other(age), settings),
      reliability: ignoresHealth(weights)
        ? undefined
        : worseOf(...sides.map((side, k) => marks[k][indexOfAge(side, age)])),
    }));
    return { indicator, byAge, signedRank: signedRankTest(otherOwn.map((years, i) => years - baseOwn[i])) };
  });
  return { ...pair, age: ages[0], results };
}
