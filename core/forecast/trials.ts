import { groupBy, unique } from '../basics/collections.ts';
import { studentCritical } from '../numerics/student.ts';
import { mean, sum, variance } from '../numerics/summary.ts';
import { accuracyOf, type Accuracy } from './accuracy.ts';
import type { History } from './history.ts';
import type { Point } from './points.ts';
import type { Success } from './running/rounds.ts';

/** A past forecast beside what then happened. */
export interface ScoredPoint extends Point, Pick<History, 'population' | 'sex'> {
  model: string;
  origin: number;
  outcome: number;
}

/** The years after an origin on which a forecast is judged. */
export function yearsAfter(origin: number, excludeYears: readonly number[]): (history: History) => number[] {
  return ({ records }) =>
    records.map(({ year }) => year).filter((year) => year > origin && !excludeYears.includes(year));
}

export function scoredPoints(successes: readonly Success[]): ScoredPoint[] {
  return successes.flatMap(({ round: { model, origin }, history: { population, sex }, observed, ahead }) =>
    ahead.flatMap((point) => {
      const then = observed.find(
        ({ year, age, indicator }) =>
          year === point.year && age === point.age && indicator === point.indicator,
      );
      return then ? [{ ...point, population, sex, model: model.id, origin, outcome: then.estimate }] : [];
    }),
  );
}

export type Measure = 'mae' | 'intervalScore';

/** With fewer independent parts, even a model that wins them all may have done so by chance, at the 5% level. */
export const ENOUGH_PARTS = 6;

/**
 * Forecasts of one series share their errors, over horizons and between the sexes, so only whole populations are
 * independent. With few of those, the origins are, as long as each counts only the years up to the next.
 */
function independentParts(points: readonly ScoredPoint[]): ScoredPoint[][] {
  const populations = groupBy(points, ({ population }) => population);
  if (populations.size >= ENOUGH_PARTS) return [...populations.values()];
  const origins = unique(points.map(({ origin }) => origin)).sort((a, b) => a - b);
  const apart = points.filter(
    ({ origin, year }) => year <= (origins[origins.indexOf(origin) + 1] ?? Infinity),
  );
  return [...groupBy(apart, ({ origin }) => origin).values()];
}

/** Rounding error, in years. */
const NEGLIGIBLE = 1e-9;

/** Beyond this many parts, Student's t stands for counting every assignment of signs. */
const MOST_COUNTED = 12;

/** Whether the gaps are clearly positive, by Fisher's two-sided randomisation test. A t test rejects too often on a few. */
function isAboveZero(gaps: readonly number[], level: number): boolean {
  const count = gaps.length;
  if (!(mean(gaps) > NEGLIGIBLE)) return false;
  if (count > MOST_COUNTED)
    return mean(gaps) > studentCritical(level, count - 1) * Math.sqrt(variance(gaps) / count);
  const totals = gaps.reduce((sums, gap) => sums.flatMap((total) => [total + gap, total - gap]), [0]);
  return (
    totals.filter((total) => Math.abs(total) >= sum(gaps) - NEGLIGIBLE).length <= (1 - level) * totals.length
  );
}

/** Whether there are enough independent parts for any model to be clearly worse. */
export function canTellApart(points: readonly ScoredPoint[], level: number): boolean {
  return isAboveZero(
    independentParts(points).map(() => 1),
    level,
  );
}

/** Whether one model did worse than another by more than chance explains. Both made all the `points`. */
export function isClearlyWorse(
  points: readonly ScoredPoint[],
  [model, rival]: [string, string],
  measure: Measure,
  level: number,
): boolean {
  const gaps = independentParts(points).map((part) => {
    const scoreOf = (id: string): number =>
      accuracyOf(
        part.filter((point) => point.model === id),
        level,
      )[measure];
    return scoreOf(model) - scoreOf(rival);
  });
  return isAboveZero(gaps, level);
}

/** The points of those forecasts that each of `models` made. */
export function madeByAll(points: readonly ScoredPoint[], models: number): ScoredPoint[] {
  const alike = groupBy(points, ({ population, sex, origin, year, indicator }) =>
    JSON.stringify([population, sex, origin, year, indicator.name]),
  );
  return [...alike.values()].filter((own) => own.length === models).flat();
}

/** A model is `worse` if the lowest score is clearly below its own, and `best` if all the others are worse. */
export interface Placing {
  rank: number;
  verdict: 'best' | 'worse' | 'unclear';
}

export interface Standing extends Accuracy {
  model: string;
  indicator: string;
  placings: Record<Measure, Placing>;
}

/** For each indicator, the models by mean absolute error, on the forecasts that every one of them made. */
export function standings(points: readonly ScoredPoint[], indicators: string[], level: number): Standing[] {
  const models = unique(points.map(({ model }) => model)).length;
  return indicators.flatMap((indicator) => {
    const common = madeByAll(
      points.filter((point) => point.indicator.name === indicator),
      models,
    );
    const scores = [...groupBy(common, ({ model }) => model)]
      .map(([model, own]) => ({ model, indicator, ...accuracyOf(own, level) }))
      .sort((a, b) => a.mae - b.mae);
    const [byError, byScore] = (['mae', 'intervalScore'] as const).map((measure) => {
      const lowest = Math.min(...scores.map((score) => score[measure]));
      const leader = scores.find((score) => score[measure] === lowest) ?? scores[0];
      const worse = scores.filter(({ model }) =>
        isClearlyWorse(common, [model, leader.model], measure, level),
      );
      const isDecided = worse.length > 0 && worse.length === scores.length - 1;
      return scores.map((score): Placing => ({
        rank: 1 + scores.filter((other) => other[measure] < score[measure] - NEGLIGIBLE).length,
        verdict: worse.includes(score) ? 'worse' : isDecided ? 'best' : 'unclear',
      }));
    });
    return scores.map((score, i) => ({ ...score, placings: { mae: byError[i], intervalScore: byScore[i] } }));
  });
}
