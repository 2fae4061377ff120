import { stateExpectancies, type History } from '../../forecast/history.ts';
import type { FitRequest } from '../../forecast/model.ts';
import { dot } from '../../numerics/summary.ts';

import { forecastPoints, reportedAges, type Attempt, type Point } from './forecasting.ts';

export interface ObservedPoint extends Point {
  flags: string[];
}

/** The estimates of every observed year, before any splicing, at the ages that a fit reports. */
export function observedPoints({ records }: History, request: FitRequest): ObservedPoint[] {
  return records.flatMap((record) =>
    reportedAges(request).flatMap((age) => {
      const at = record.table.ages.findIndex((group) => group.start === age);
      if (at < 0) return [];
      const [stateYears] = stateExpectancies(record, [at]);
      const { year, flags } = record;
      const shared = { year, age, flags, lower: NaN, upper: NaN };
      return request.indicators.map((indicator) => ({
        ...shared,
        indicator,
        estimate: dot(stateYears, indicator.weights),
        reliability: indicator.weights.includes(0) ? record.reliability?.[at] : undefined,
      }));
    }),
  );
}

/** A past forecast beside what then happened. */
export interface ScoredPoint extends Point, Pick<Attempt, 'round' | 'history'> {
  outcome: number;
}

export function scoredPoints(attempts: readonly Attempt[]): ScoredPoint[] {
  return attempts.flatMap(({ round, history, outcome }) => {
    if (!outcome.ok) return [];
    const observed = observedPoints(history, outcome.value.request);
    return forecastPoints(outcome.value).flatMap((point) => {
      const then = observed.find(
        ({ year, age, indicator }) =>
          year === point.year && age === point.age && indicator === point.indicator,
      );
      return then ? [{ ...point, round, history, outcome: then.estimate }] : [];
    });
  });
}

/** The years after an origin on which a forecast is judged. */
export function yearsAfter(origin: number, excludeYears: readonly number[]): (history: History) => number[] {
  return ({ records }) =>
    records.map(({ year }) => year).filter((year) => year > origin && !excludeYears.includes(year));
}
