import { unique } from '../../basics/collections.ts';
import type { Sex } from '../../basics/keys.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import { median } from '../../numerics/quantile.ts';
import type { History } from '../history.ts';
import type { FitRequest } from '../model.ts';
import { TUNING } from './constants.ts';
import { cutSeries } from './health.ts';
import { noiseOf, type AgeNoise, type PriorVariances } from './intervals.ts';
import { lifeSeries, pastDecline } from './life.ts';
import type { Series } from './smoothing.ts';

/** What one series lends to the others. */
export interface Lender {
  population: string;
  sex: Sex;
  fromAge: number;
  life: Series;
  cuts: Series[];
  decline: number;
  noise: AgeNoise[];
}

export function withinWindow(request: FitRequest): FitRequest {
  const { history } = request;
  return { ...request, history: { ...history, records: history.records.slice(-TUNING.window) } };
}

export function lenderOf(request: FitRequest): Lender {
  const { history } = request;
  return {
    population: history.population,
    sex: history.sex,
    fromAge: history.records[0].table.ages[0].start,
    life: lifeSeries(history, 0),
    cuts: cutSeries(history),
    decline: pastDecline(history).decline,
    noise: noiseOf(request),
  };
}

export function otherSexOf(own: Lender, pool: readonly Lender[]): Lender | undefined {
  return pool.find(
    ({ population, sex, fromAge }) =>
      population === own.population &&
      fromAge === own.fromAge &&
      sex !== own.sex &&
      ![sex, own.sex].includes('total'),
  );
}

/** The median of what the lenders show, weighted by their number of populations against the usual value. */
function blend(lenders: readonly Lender[], values: number[], usual: number): number {
  if (values.length === 0) return usual;
  const populations = unique(lenders.map(({ population }) => population)).length;
  return usual + ((median(values) - usual) * populations) / (populations + TUNING.priorPopulations);
}

/** Half the usual fall in death rates, and half that in the other selected populations of this sex. */
export function expectedDecline({ population, sex }: History, pool: readonly Lender[]): number {
  const others = pool.filter((lender) => lender.sex === sex && lender.population !== population);
  const declines = others.map(({ decline }) => decline);
  return (TUNING.usualDecline + blend(others, declines, TUNING.usualDecline)) / 2;
}

export function priorVariances(
  { age }: AgeNoise,
  indicators: readonly Indicator[],
  pool: readonly Lender[],
): PriorVariances {
  const alike = pool.flatMap(({ noise }) => noise.filter((other) => other.age === age));
  const prior = (of: (noise: AgeNoise) => number, usual: number): number =>
    blend(pool, alike.map(of), usual ** 2);
  return {
    life: prior(({ life }) => life.variance, TUNING.usualLifeError),
    shares: indicators.map(({ weights }, i) =>
      prior(
        (noise) => noise.shares[i].variance,
        weights[0] === weights[1] ? TUNING.usualShareError : TUNING.usualBestStateError,
      ),
    ),
  };
}
