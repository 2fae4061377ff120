import type { Indicator } from '../../demography/prevalence.ts';
import { mortalityVariances } from '../../demography/sullivan.ts';
import type { Point } from '../../forecast/points.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import { bearsOn, type Break } from '../breaks/breaks.ts';
import { expectanciesOf } from '../expectancies.ts';
import type { MortalityObservation } from '../mortality.ts';
import type { Observation } from '../observations.ts';
import type { VarianceKind } from '../options.ts';

export interface IntervalOptions {
  variance: VarianceKind;
  level: number;
}

/** How a forecast shows a year that has been observed: as the analysis that estimates it would. */
export interface Observed {
  starts: number[];
  flags: string[];
  breaks: readonly Break[];
  /** One indicator at each of `starts`. */
  estimate(
    weights: readonly number[],
    options: IntervalOptions,
  ): Pick<Point, 'estimate' | 'lower' | 'upper' | 'reliability'>[];
}

export function observedLife({ table, deaths, flags, breaks, doubtful }: MortalityObservation): Observed {
  return {
    starts: table.ages.map(({ start }) => start),
    flags,
    breaks,
    estimate(_, { variance, level }) {
      const variances =
        variance === 'total' && deaths
          ? mortalityVariances(
              table,
              deaths,
              table.ages.map(() => 1),
            )
          : [];
      const critical = normalCritical(level);
      return table.expectancies.map((estimate, i) => {
        const half = critical * Math.sqrt(variances[i] || NaN);
        return {
          estimate,
          lower: Math.max(0, estimate - half),
          upper: estimate + half,
          reliability: doubtful ? 'unreliable' : undefined,
        };
      });
    },
  };
}

export function observedHealth(observation: Observation): Observed {
  return {
    ...observedLife(observation),
    estimate: (weights, options) => expectanciesOf(observation, weights, options),
  };
}

export function observedPoints(
  year: number,
  { starts, flags, breaks, estimate: estimateOf }: Observed,
  indicators: readonly Indicator[],
  ages: readonly number[],
  options: IntervalOptions,
): Point[] {
  const results = indicators.map(({ weights }) => estimateOf(weights, options));
  return ages
    .filter((age) => starts.includes(age))
    .flatMap((age) =>
      indicators.map((indicator, i): Point => {
        const { estimate, lower, upper, reliability } = results[i][starts.indexOf(age)];
        const afterBreak = breaks.some((found) => bearsOn(found, indicator.weights));
        return {
          year,
          age,
          indicator,
          kind: 'observed',
          estimate,
          lower,
          upper,
          reliability,
          flags,
          afterBreak,
        };
      }),
    );
}
