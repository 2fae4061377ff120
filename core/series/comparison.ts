import type { Indicator } from '../demography/prevalence.ts';
import { differenceOf, type Difference, type TestSettings } from '../numerics/difference.ts';
import { signedRankTest, type SignedRankTest } from '../numerics/signed-rank.ts';
import type { Reliability } from '../report/report.ts';
import { estimateExpectancies, marksOf, worseOf } from './expectancies.ts';
import type { VarianceKind } from './options.ts';
import type { Pair } from './pairs.ts';

export interface IndicatorComparison {
  indicator: Indicator;
  /** At each age of the two life tables. */
  byAge: (Difference & { age: number; reliability?: Reliability })[];
  /** For each side: the years that someone who enters an age group lives in it, in the indicator's states. */
  ownYears: [base: number[], other: number[]];
  signedRank: SignedRankTest;
}

export interface Comparison extends Pair {
  results: IndicatorComparison[];
}

export interface ComparisonSettings extends TestSettings {
  variance: VarianceKind;
}

export function compareIndicator(
  { base, other }: Pair,
  indicator: Indicator,
  settings: ComparisonSettings,
): IndicatorComparison {
  const sides = [base, other].map((side) => {
    const { shares, estimates, variances } = estimateExpectancies(side, indicator.weights, settings.variance);
    const { personYears, survivors } = side.table;
    return {
      measured: estimates.map((estimate, i) => ({ estimate, variance: variances[i] })),
      marks: marksOf(side, indicator.weights),
      own: shares.map((share, i) => (personYears[i] * share) / survivors[i]),
    };
  });
  return {
    indicator,
    byAge: base.table.ages.map(({ start: age }, i) => ({
      age,
      ...differenceOf(sides[0].measured[i], sides[1].measured[i], settings),
      reliability: worseOf(sides[0].marks[i], sides[1].marks[i]),
    })),
    ownYears: [sides[0].own, sides[1].own],
    signedRank: signedRankTest(sides[1].own.map((years, i) => years - sides[0].own[i])),
  };
}

export function comparePair(pair: Pair, settings: ComparisonSettings): Comparison {
  return {
    ...pair,
    results: pair.indicators.map((indicator) => compareIndicator(pair, indicator, settings)),
  };
}
