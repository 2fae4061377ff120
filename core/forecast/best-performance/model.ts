import { range } from '../../basics/collections.ts';
import { sum } from '../../numerics/summary.ts';

/** The order of every pair of values in this model. */
export const PAIRED_SEXES = ['female', 'male'] as const;

/** The years in which both sexes are known, ascending, and the female and male value in each. */
export interface PairedSeries {
  years: number[];
  values: number[][];
}

export interface Model {
  /** The record life expectancy, in consecutive years. */
  life: PairedSeries;
  /** The record healthy life expectancy, in some of those years. */
  healthy: PairedSeries;
  /** In some of the years of `healthy`. */
  country?: PairedSeries & { name: string };
  /** The part of a lag's distance from its mean that is left after a year; 1 is a random walk with drift. */
  persistence: number;
  /** Multiplies the prior scale of each error covariance. */
  priorScale: number;
}

/** One of the model's equations as a regression with two responses, reduced to its cross-products. */
export interface Equation {
  steps: number;
  terms: number;
  /** Row-major: terms × terms, terms × 2 and 2 × 2. */
  xx: Float64Array;
  xy: Float64Array;
  yy: Float64Array;
  /** The diagonal of the Wishart prior's rate. */
  priorRate: number[];
}

export const PRIOR_DEGREES = 4;
export const SMALLEST_STEP_SD = 0.05;

/** `first` less `second` in the years of `within`, which both hold. */
function difference(first: PairedSeries, second: PairedSeries, { years }: PairedSeries): PairedSeries {
  const at = (series: PairedSeries, year: number): number[] => series.values[series.years.indexOf(year)];
  return {
    years,
    values: years.map((year) => at(first, year).map((value, s) => value - at(second, year)[s])),
  };
}

export function gapOf({ life, healthy }: Model): PairedSeries {
  return difference(life, healthy, healthy);
}

export function lagOf(country: PairedSeries, healthy: PairedSeries): PairedSeries {
  return difference(country, healthy, country);
}

/** A random walk's drift and yearly step variance, from values that may be years apart. */
export function walkMoments(
  { years, values }: PairedSeries,
  sex: number,
): { drift: number; variance: number } {
  const last = years.length - 1;
  const drift = (values[last][sex] - values[0][sex]) / (years[last] - years[0]);
  const squares = range(1, last).map((i) => {
    const span = years[i] - years[i - 1];
    return (values[i][sex] - values[i - 1][sex] - span * drift) ** 2 / span;
  });
  return { drift, variance: sum(squares) / (last - 1) };
}

/** Over `span` years, x becomes kept·x + drifts·drift, with `variance` times the yearly covariance. */
export function stepOver(
  span: number,
  persistence: number,
): { kept: number; drifts: number; variance: number } {
  if (persistence === 1) return { kept: 1, drifts: span, variance: span };
  const kept = persistence ** span;
  return { kept, drifts: (1 - kept) / (1 - persistence), variance: (1 - kept ** 2) / (1 - persistence ** 2) };
}

function crossProducts(left: number[][], right: number[][]): Float64Array {
  return Float64Array.from(
    left[0].flatMap((_, i) => right[0].map((_, j) => sum(left.map((row, t) => row[i] * right[t][j])))),
  );
}

function equationOf(x: number[][], y: number[][], series: PairedSeries, priorScale: number): Equation {
  return {
    steps: x.length,
    terms: x[0].length,
    xx: crossProducts(x, x),
    xy: crossProducts(x, y),
    yy: crossProducts(y, y),
    priorRate: PAIRED_SEXES.map(
      (_, s) => priorScale * PRIOR_DEGREES * Math.max(walkMoments(series, s).variance, SMALLEST_STEP_SD ** 2),
    ),
  };
}

function lifeEquation(life: PairedSeries, priorScale: number): Equation {
  const changes = life.values.slice(1).map((pair, t) => pair.map((value, s) => value - life.values[t][s]));
  const before = changes.slice(0, -1).map((pair) => [1, ...pair]);
  return equationOf(before, changes.slice(1), life, priorScale);
}

/** Each step is scaled to one year's variance, so the missing years need no unknowns. */
function walkEquation(series: PairedSeries, persistence: number, priorScale: number): Equation {
  const { years, values } = series;
  const steps = years.slice(1).map((year, t) => stepOver(year - years[t], persistence));
  const x = steps.map(({ drifts, variance }) => [drifts / Math.sqrt(variance)]);
  const y = steps.map(({ kept, variance }, t) =>
    values[t + 1].map((value, s) => (value - kept * values[t][s]) / Math.sqrt(variance)),
  );
  return equationOf(x, y, series, priorScale);
}

/** The record life expectancy, the gap and, with a country, its lag. */
export function equationsOf(model: Model): Equation[] {
  const { life, healthy, country, persistence, priorScale } = model;
  return [
    lifeEquation(life, priorScale),
    walkEquation(gapOf(model), 1, priorScale),
    ...(country ? [walkEquation(lagOf(country, healthy), persistence, priorScale)] : []),
  ];
}
