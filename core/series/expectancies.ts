import { indicatorCovariance, indicatorShares, type Prevalence } from '../demography/prevalence.ts';
import { sharesByAge, type AgeMix } from '../demography/share-map.ts';
import { healthExpectancies, mortalityVariances, surveyVariances } from '../demography/sullivan.ts';
import type { Notices } from '../basics/notices.ts';
import type { Reliability } from '../report/report.ts';
import type { Observation } from './observations.ts';

export type VarianceKind = 'survey' | 'total';

/** One indicator at every life-table age. */
export interface Expectancies {
  shares: number[];
  estimates: number[];
  /** NaN where the data do not tell it. */
  variances: number[];
}

/** Whether the weights ignore health, as life expectancy's do. */
export function ignoresHealth(weights: readonly number[]): boolean {
  return weights.every((weight) => weight === weights[0]);
}

export function sharesOf({ prevalence, mixes }: Observation, weights: readonly number[]): number[] {
  if (ignoresHealth(weights)) return mixes.map(() => weights[0]);
  return sharesByAge(mixes, indicatorShares(prevalence, weights), weights);
}

export function estimateExpectancies(
  observation: Observation,
  weights: readonly number[],
  kind: VarianceKind,
): Expectancies {
  const { table, deaths, prevalence, mixes } = observation;
  const shares = sharesOf(observation, weights);
  const estimates = healthExpectancies(table, shares);
  const mortality = kind === 'total' && deaths ? mortalityVariances(table, deaths, shares) : undefined;
  if (ignoresHealth(weights)) {
    return {
      shares,
      estimates,
      variances: table.ages.map(({ end }, i) => (mortality && end < Infinity ? mortality[i] : NaN)),
    };
  }
  const survey = surveyVariances(table, mixes, indicatorCovariance(prevalence, weights));
  return { shares, estimates, variances: survey.map((variance, i) => variance + (mortality?.[i] ?? 0)) };
}

/**
 * An expectancy is withheld when the survey group at its own age is unpublishable. It is unreliable when any
 * group that it uses is marked: one thin group at the oldest ages should not withhold the figure at birth.
 */
export function reliabilityByAge({
  prevalence,
  mixes,
}: {
  prevalence: Pick<Prevalence, 'reliability'>;
  mixes: AgeMix[];
}): (Reliability | undefined)[] {
  const marks = mixes.map((mix) =>
    (prevalence.reliability ?? []).filter((mark, g) => mark && mix.groups[g] > 0),
  );
  const oldestMarked = marks.map((own) => own.length > 0).lastIndexOf(true);
  return marks.map((own, i) =>
    own.includes('unpublishable') ? 'unpublishable' : i <= oldestMarked ? 'unreliable' : undefined,
  );
}

export function worseOf(a?: Reliability, b?: Reliability): Reliability | undefined {
  return a === 'unpublishable' ? a : (b ?? a);
}

/** Says why an observation's intervals are missing or cover less than was asked. */
export function noteMissingVariance(
  observation: Observation,
  weights: readonly number[],
  kind: VarianceKind,
  notices: Notices,
): void {
  if (indicatorCovariance(observation.prevalence, weights).some((row, g) => Number.isNaN(row[g]))) {
    notices.add(
      'warning',
      'Intervals are missing, since the health data give neither standard errors nor numbers of respondents. Add a column se or n, or set the respondents in each age group (sampleSize).',
      observation,
    );
  }
  if (kind === 'total' && !observation.deaths) {
    notices.add(
      'warning',
      'The intervals cover the survey alone, since the data do not give the numbers of deaths.',
      observation,
    );
  }
}
