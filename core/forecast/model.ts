import type { Indicator } from '../demography/prevalence.ts';
import type { Interval } from '../numerics/quantile.ts';
import type { Random } from '../numerics/random.ts';
import type { Notice } from '../basics/notices.ts';
import type { History } from './history.ts';
import type { IndexFit, IndexModel } from './time-index.ts';

/** Tells the reader what was assumed about this series, or about one of its years. */
export type Notify = (level: Notice['level'], message: string, year?: number) => void;

export interface ForecastSettings {
  indexModel: IndexModel;
  jumpOff: 'fitted' | 'observed';
  rank: number;
  intervals: 'full' | 'published';
  resamples: number;
  paths: number;
  level: number;
  seed: number;
  targetYear?: number;
  targetValue?: number;
}

export interface FitRequest {
  /** Only the years to be fitted, all on the same life-table ages, with the shares spliced at each break. */
  history: History;
  /** The calendar years to forecast, in order. */
  years: number[];
  /** The ages to report, as indices of the life table's groups. */
  ages: number[];
  /** Life expectancy, each state, then the named ones. */
  indicators: Indicator[];
  /** The indicator that scenarios speak of. */
  healthy: Indicator;
  settings: ForecastSettings;
}

/** One year of the central path. */
export interface ForecastYear {
  /** Remaining years by reported age, then state. */
  expectancies: number[][];
  /** The share of the living by life-table age, then state. */
  shares: number[][];
}

/** One time index, with the pattern that it moves. */
export interface Component {
  /** In each fitted year. */
  kappa: number[];
  index: IndexFit;
  /** The share of the variance about the mean that it explains. */
  explained: number;
  /** One for each of `Parameters.cells`. */
  beta: number[];
}

export interface Parameters {
  /** What was decomposed, for the reader: "Deaths by age and state". */
  part: string;
  /** An age at which a group starts, and a state or transition. */
  cells: { age: number; state: string }[];
  components: Component[];
  /** The share of the variance that each leading component would explain, whether it is used or not. */
  spectrum?: number[];
  /** For transitions, the factors whose product is the pattern: by destination, by age (and origin), and by origin. */
  factors?: Record<'beta' | 'gamma' | 'rho', { age?: number; state: string; value: number }[]>;
  /** By fitted year, then cell, on the scale of the fit. */
  residuals: ArrayLike<number>[];
}

/**
 * Takes one forecast year's simulated remaining years: for each reported age and then state (age × states + state),
 * `settings.paths` values. They are read at once, so the arrays may be used again.
 */
export type DrawSink = (yearIndex: number, draws: Float64Array[]) => void;

export type Uncertainty =
  /** By forecast year, reported age, then indicator. */
  | { intervals: Interval[][][] }
  /** Runs one resample, drawing from `random` alone, and calls `sink` once for each forecast year. */
  | { simulate(random: Random, sink: DrawSink): void };

export interface FittedModel {
  /** One for each requested year, free of simulation noise. */
  path: ForecastYear[];
  uncertainty: Uncertainty;
  parameters?: Parameters[];
}

/** Every model has these verbs. Years, simulation, quantiles and accuracy are handled outside. */
export interface ForecastModel<Pool = unknown> {
  id: string;
  label: string;
  /** The data it needs. Without any, it takes shares by age if there are such, and otherwise transitions. */
  needs?: 'prevalence' | 'transitions';
  fewestYears: number;
  /** Paragraphs for the result's method. */
  describe(settings: ForecastSettings): string[];
  references: string[];
  /** What the series of one run and origin lend each other, as plain data. Each `fit` gets the outcome. */
  pool?(requests: FitRequest[]): Pool;
  /** Throws InputError when this series cannot be forecast. */
  fit(request: FitRequest, notify: Notify, pool: Pool): FittedModel;
}
