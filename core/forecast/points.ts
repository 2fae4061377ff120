import { lastOf } from '../basics/collections.ts';
import type { Indicator } from '../demography/prevalence.ts';
import { dot, sum } from '../numerics/summary.ts';
import type { Reliability } from '../report/report.ts';
import type { History } from './history.ts';
import type { FitRequest } from './model.ts';
import type { JobResult } from './running/tasks.ts';

/** One indicator at one age in one year. What is not known is NaN. */
export interface Point {
  year: number;
  age: number;
  indicator: Indicator;
  kind: 'observed' | 'forecast';
  estimate: number;
  lower: number;
  upper: number;
  /** A forecast has that of the last fitted year. */
  reliability?: Reliability;
  flags?: string[];
  /** The year is the first after a break that bears on the indicator. */
  afterBreak?: boolean;
}

/** One history for each selected population and sex, from one kind of data. */
export interface Histories {
  states: string[];
  /** Life expectancy, each state, then the named ones. */
  indicators: Indicator[];
  /** The indicator that the result is about: life expectancy itself, where there are no health data. */
  leading: Indicator;
  histories: History[];
  /** From the data, whether it is selected or not. */
  otherSexOf(history: History): History | undefined;
  /** The breaks at which a fit that sees nothing after `origin` is spliced. */
  splicesOf(history: History, origin: number): Pick<History, 'breaks' | 'mortalityBreaks'>;
  /** The estimates at these exact ages: all indicators in the years of its records, and life expectancy after them. */
  observed(history: History, ages: readonly number[]): Point[];
}

export interface SeriesForecast extends JobResult {
  request: FitRequest;
}

export function reportedAges({ history, ages }: FitRequest): number[] {
  return ages.map((age) => history.records[0].table.ages[age].start);
}

/**
 * A forecast by year, age and indicator. Where `knownLife` has a year's observed life expectancy, that stands, and
 * the health states divide it as forecast. Bounds stop at zero, and at all the years that a partial table spans.
 */
export function forecastPoints(
  { request, path, intervals }: SeriesForecast,
  knownLife: readonly Point[] = [],
): Point[] {
  const ages = reportedAges(request);
  const { reliability: marks, doubtful, table } = lastOf(request.history.records);
  const { end } = lastOf(table.ages);
  const lifeMark = doubtful ? 'unreliable' : undefined;
  let output = 0;
  return request.years.flatMap((year, h) =>
    ages.flatMap((age, a) => {
      const stateYears = path[h].expectancies[a];
      const life = knownLife.find((point) => point.year === year && point.age === age);
      const scale = life ? life.estimate / sum(stateYears) : 1;
      const bound = (value = NaN): number => Math.max(0, Math.min(end - age, scale * value));
      return request.indicators.map((indicator): Point => {
        const interval = intervals.at(output++);
        if (life?.indicator === indicator) return life;
        return {
          year,
          age,
          indicator,
          kind: 'forecast',
          estimate: scale * dot(stateYears, indicator.weights),
          lower: bound(interval?.lower),
          upper: bound(interval?.upper),
          reliability: new Set(indicator.weights).size > 1 ? marks?.[request.ages[a]] : lifeMark,
        };
      });
    }),
  );
}
