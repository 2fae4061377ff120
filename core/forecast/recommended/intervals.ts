import { lastOf } from '../../basics/collections.ts';
import { studentCritical } from '../../numerics/distributions.ts';
import type { Interval } from '../../numerics/quantile.ts';
import { dot, mean, sum } from '../../numerics/summary.ts';
import { yearsOf } from '../history.ts';
import type { FitRequest } from '../model.ts';
import { fitIndex } from '../time-index.ts';
import { TUNING } from './constants.ts';
import { angleOf, shareAt, standardisedShares } from './health.ts';
import { lifeSeries, sensitivity } from './life.ts';
import { smooth, type Series } from './smoothing.ts';
import { steadyTrend } from './trend.ts';

/** The mean square of a series' one-year errors, and the variance of its drift. */
export interface Noise {
  variance: number;
  driftVariance: number;
}

/** At one reported age. Life expectancy's is in years, an indicator's in its share's angle. */
export interface AgeNoise {
  age: number;
  life: Noise;
  /** By indicator. */
  shares: Noise[];
}

function meanSquare(series: Series, drift: number): number {
  return mean(smooth(series, TUNING.levelWeight, drift).errors.map((error) => error * error));
}

export function noiseOf({ history, ages, indicators }: FitRequest): AgeNoise[] {
  const { table } = lastOf(history.records);
  const years = yearsOf(history);
  return ages.map((age) => {
    const life = lifeSeries(history, age);
    const shares = standardisedShares(history, age);
    return {
      age: table.ages[age].start,
      life: {
        variance: meanSquare(life, fitIndex(years, life.values, 'drift').drift),
        driftVariance: (TUNING.declineError * sensitivity(table, age)) ** 2,
      },
      shares: indicators.map(({ weights }) => {
        const angles = { years, values: shares.map((own) => angleOf(dot(own, weights))) };
        const trend = steadyTrend(angles);
        return { variance: meanSquare(angles, trend.drift), driftVariance: trend.variance };
      }),
    };
  });
}

/** What the selected populations and the usual values lead one to expect of the one-year variances at one age. */
export interface PriorVariances {
  life: number;
  shares: number[];
}

/**
 * Gives the interval of each indicator at one reported age. An indicator is life expectancy times a share of life.
 * Each has a t interval of its own, and the two distances to a bound add in quadrature.
 */
export function intervalsAt(
  request: FitRequest,
  noise: AgeNoise,
  prior: PriorVariances,
): (stateYears: number[], horizon: number) => Interval[] {
  const { history, indicators, settings } = request;
  const { lifeGrowth, shareGrowth } = TUNING;
  const steps = history.records.length - 1;
  const priorYears = TUNING.priorYears * Math.min(1, (TUNING.priorFadesAfter / steps) ** 2);
  const critical = studentCritical(settings.level, steps + priorYears);
  const halfWidth = (own: Noise, expected: number, growth: number, horizon: number): number => {
    const variance = (steps * own.variance + priorYears * expected) / (steps + priorYears);
    return critical * Math.sqrt(variance * (1 + growth * (horizon - 1)) + own.driftVariance * horizon ** 2);
  };

  return (stateYears, horizon) => {
    const life = sum(stateYears);
    const lifeHalf = halfWidth(noise.life, prior.life, lifeGrowth, horizon);
    return indicators.map(({ weights }, i) => {
      const share = dot(stateYears, weights) / life;
      const half = weights.includes(0)
        ? halfWidth(noise.shares[i], prior.shares[i], shareGrowth, horizon)
        : 0;
      const distance = (side: number): number =>
        Math.hypot(life * (shareAt(angleOf(share) + side * half) - share), share * lifeHalf);
      return { lower: Math.max(0, life * share - distance(-1)), upper: life * share + distance(1) };
    });
  };
}
