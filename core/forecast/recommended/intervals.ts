import type { Indicator } from '../../demography/prevalence.ts';
import type { Interval } from '../../numerics/quantile.ts';
import { differences, dot, sum } from '../../numerics/summary.ts';
import { stateExpectancies } from '../history.ts';
import type { FitRequest, Simulate } from '../model.ts';
import { angleOf, shareAt, type HealthForecast, type HealthYear } from './health.ts';
import { shiftedTable, type LifeYear } from './life.ts';
import { drawFrom, merged, tailBound, type Part } from './mixture.ts';

/** How far each bound lies from `centre`. Where that is off the distribution's own mean, the interval holds both. */
function reach({ parts, centre }: { parts: Part[]; centre: number }, level: number): Interval {
  const [tail, { mean }] = [(1 - level) / 2, merged(parts)];
  return {
    lower: tailBound(parts, tail, -1) - Math.max(mean, centre),
    upper: tailBound(parts, tail, 1) - Math.min(mean, centre),
  };
}

/** Remaining years by state, with every death rate multiplied by exp(`change`). */
function stateYears({ table }: LifeYear, { shares }: HealthYear, age: number, change = 0): number[] {
  return stateExpectancies({ table: change ? shiftedTable(table, change) : table, shares }, [age])[0];
}

/** Each indicator's interval at one age. Its distances to a bound through mortality and through health add in quadrature. */
export function intervalsAt(
  life: LifeYear,
  health: HealthYear,
  age: number,
  indicators: readonly Indicator[],
  level: number,
): Interval[] {
  const rates = life.spreadAt ? reach(life.spreadAt(age), level) : { lower: 0, upper: 0 };
  const [central, shortest, longest] = [0, rates.upper, rates.lower].map((change) =>
    stateYears(life, health, age, change),
  );
  return indicators.map(({ weights }) => {
    const estimate = dot(central, weights);
    const share = estimate / sum(central);
    const isFixed = weights.every((weight) => weight === weights[0]);
    const angles = isFixed ? { lower: 0, upper: 0 } : reach(health.spreadAt(age, weights), level);
    const distance = (angle: number, years: number[]): number =>
      Math.hypot(
        angle && sum(central) * (shareAt(angleOf(share) + angle) - share),
        dot(years, weights) - estimate,
      );
    return {
      lower: Math.max(0, estimate - distance(angles.lower, shortest)),
      upper: estimate + distance(angles.upper, longest),
    };
  });
}

/** Of the yearly steps of two series, about zero. */
function correlation(first: number[], second: number[]): number {
  const [a, b] = [differences(first), differences(second)];
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;
}

/** The change in the log death rates over which their effect on each state's years is measured. */
const STEP = 0.1;

/** Joint draws of the last year's states. Neighbouring cuts move together as closely as they have in the past. */
export function lastYearDraws(
  life: LifeYear,
  health: HealthYear,
  { cuts, fitOf }: HealthForecast,
  { ages, years, settings }: FitRequest,
): Simulate {
  return (random, sink) => {
    const draws = ages.flatMap((age) => {
      const [central, shorter] = [0, STEP].map((change) => stateYears(life, health, age, change));
      const slopes = central.map((own, s) => own && Math.log(shorter[s] / own) / STEP);
      const rates = life.spreadAt?.(age).parts;
      const usualRates = rates ? merged(rates).mean : 0;
      const angles = cuts.map((weights, i) => {
        const { parts } = health.spreadAt(age, weights);
        const [own, previous] = [weights, cuts[i - 1]].map((cut) => cut && fitOf(age, cut).series.values);
        return { parts, mean: merged(parts).mean, link: previous ? correlation(own, previous) : 0 };
      });
      const byState = central.map(() => new Float64Array(settings.paths));
      for (let path = 0; path < settings.paths; path++) {
        const change = rates ? drawFrom(rates, random.uniform(), random.normal()) - usualRates : 0;
        const lived = central.map((own, s) => own * Math.exp(slopes[s] * change));
        const part = random.uniform();
        let normal = 0;
        const cumulative = angles.map(({ parts, mean, link }, i) => {
          normal = link * normal + Math.sqrt(Math.max(0, 1 - link * link)) * random.normal();
          return shareAt(angleOf(dot(lived, cuts[i]) / sum(lived)) + drawFrom(parts, part, normal) - mean);
        });
        differences([0, ...cumulative.sort((a, b) => a - b), 1]).forEach(
          (share, s) => (byState[s][path] = share * sum(lived)),
        );
      }
      return byState;
    });
    sink(years.length - 1, draws);
  };
}
