import { lastOf } from '../basics/collections.ts';
import { msg, optionRef } from '../basics/message.ts';
import { note, warning, type Notices } from '../basics/notices.ts';
import {
  emptyStates,
  ignoresHealth,
  indicatorCovariance,
  indicatorShares,
  type Prevalence,
} from '../demography/prevalence.ts';
import { sharesByAge, type AgeMix } from '../demography/share-map.ts';
import { boundsAt, healthExpectancies, mortalityVariances, surveyVariances } from '../demography/sullivan.ts';
import type { Bounded } from '../numerics/difference.ts';
import { normalCritical } from '../numerics/distributions.ts';
import type { Reliability } from '../report/report.ts';
import { bearsOn, type Break } from './breaks/breaks.ts';
import type { Observation } from './observations.ts';
import type { VarianceKind } from './options.ts';
import { wideGroupStart } from './pairing.ts';

/** One indicator at every life-table age. */
export interface Expectancies {
  shares: number[];
  estimates: number[];
  /** NaN where the data do not tell it. */
  variances: number[];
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
  const survey = ignoresHealth(weights)
    ? undefined
    : surveyVariances(table, mixes, indicatorCovariance(prevalence, weights));
  // A variance of zero comes of shares of exactly 0 or 1, and would claim a certainty that is not there.
  const variances = estimates.map((_, i) => (survey?.[i] ?? 0) + (mortality?.[i] ?? 0) || NaN);
  return { shares, estimates, variances };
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

/** Whether the weights set apart a state that nobody is in, from its better neighbour or, if it is the best, its worse. */
function restsOnEmptyState(prevalence: Prevalence, weights: readonly number[]): boolean {
  return emptyStates(prevalence).some((s) => weights[s] !== weights[s > 0 ? s - 1 : 1]);
}

/** All that marks one indicator's figures, by life-table age. */
export function marksOf(observation: Observation, weights: readonly number[]): (Reliability | undefined)[] {
  const { table, prevalence, doubtful } = observation;
  if (ignoresHealth(weights)) return table.ages.map(() => (doubtful ? 'unreliable' : undefined));
  const wide = wideGroupStart(prevalence.groups) ?? Infinity;
  const { end } = lastOf(table.ages);
  const all =
    doubtful ||
    restsOnEmptyState(prevalence, weights) ||
    (end > wide && end < Infinity && table.ages[0].start >= wide);
  return reliabilityByAge(observation).map(
    (mark, i) => mark ?? (all || table.ages[i].start > wide ? 'unreliable' : undefined),
  );
}

/** The cell of the column `break` for one indicator of a period. */
export function breakCell(
  { breaks }: { breaks: readonly Break[] },
  weights: readonly number[] = [1],
): string | null {
  return breaks.some((found) => bearsOn(found, weights)) ? 'break' : null;
}

/** By how much more than this mortality must widen an interval to deserve a warning. */
const NOTABLY_WIDER = 1.1;

/** Says why an observation's intervals are missing, or cover less than they could. */
export function noteMissingVariance(
  observation: Observation,
  weights: readonly number[],
  kind: VarianceKind,
  notices: Notices,
): void {
  const notify = notices.at(observation);
  if (indicatorCovariance(observation.prevalence, weights).some((row, g) => Number.isNaN(row[g]))) {
    const message = msg(
      'Intervals are missing, since the health data give neither standard errors nor numbers of respondents.',
    );
    const advice = msg(
      'Add a column with the standard errors (se) or the numbers of respondents (n), or set {option}.',
      { option: optionRef('sampleSize') },
    );
    notify(warning('no-intervals', 'intervals', message, { advice }));
  } else if (kind === 'total' && !observation.deaths) {
    const message = msg(
      'The intervals cover the survey alone, since the data do not give the numbers of deaths.',
    );
    notify(note('no-deaths', message, undefined, 'intervals'));
  } else if (kind === 'survey' && observation.deaths) {
    const [survey, total] = [kind, 'total' as const].map(
      (own) => estimateExpectancies(observation, weights, own).variances,
    );
    if (!total.some((variance, i) => variance > NOTABLY_WIDER ** 2 * survey[i])) return;
    const message = msg(
      'The intervals leave out the chance in the numbers of deaths, which would widen some by over a tenth.',
    );
    const advice = msg('Let {option} include mortality.', { option: optionRef('variance') });
    notify(warning('mortality-left-out', 'intervals', message, { advice, options: { variance: 'total' } }));
  }
}

/** One indicator at one age, as it is published. NaN stands for "unknown". */
export interface Expectancy extends Bounded {
  /** The indicator's share at that age. */
  share: number;
  error: number;
  reliability?: Reliability;
}

/** One indicator at every life-table age, with its normal interval and its mark. */
export function expectanciesOf(
  observation: Observation,
  weights: readonly number[],
  { variance, level }: { variance: VarianceKind; level: number },
): Expectancy[] {
  const { estimates, variances, shares } = estimateExpectancies(observation, weights, variance);
  const [marks, critical] = [marksOf(observation, weights), normalCritical(level)];
  return estimates.map((estimate, i) => {
    const error = Math.sqrt(variances[i]);
    const [lower, upper] = boundsAt(observation.table, i, estimate, critical * error);
    return { share: shares[i], estimate, error, lower, upper, reliability: marks[i] };
  });
}
