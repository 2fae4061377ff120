import type { Words } from '../basics/message.ts';
import type { Remark } from '../basics/notices.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { Indicator } from '../demography/prevalence.ts';
import type { Interval } from '../numerics/quantile.ts';
import type { Random } from '../numerics/random.ts';
import type { History, MortalityYear } from './history.ts';
import type { IndexFit, IndexModel } from './time-index.ts';

/** Tells the reader what was assumed about this series, or about one of its years. */
export type Notify = (remark: Remark, year?: number) => void;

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
  maleTargetValue?: number;
}

export interface FitRequest {
  /** Only the years to be fitted, all on the same life-table ages, with the shares spliced at each break. */
  history: History;
  /** For a model that uses all mortality: the same population's other sex, whether it is selected or not. */
  otherSex?: History;
  /** The calendar years to forecast, in order. They follow the last record, so their mortality may be known. */
  years: number[];
  /** The ages to report, as indices of the life table's groups. */
  ages: number[];
  /** Life expectancy, each state, then the named ones. */
  indicators: Indicator[];
  /** The indicator that scenarios speak of. */
  healthy: Indicator;
  settings: ForecastSettings;
}

/** As much of a request as a model of mortality reads. */
export interface MortalityRequest extends Pick<FitRequest, 'years' | 'ages' | 'settings'> {
  history: { records: MortalityYear[] };
}

/** One year of the central path. */
export interface ForecastYear {
  table: LifeTable;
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
  /** What was decomposed. */
  part: 'Deaths by age and state' | 'Deaths by age' | 'Death rates by age' | 'Transitions';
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

/** Runs one resample, drawing from `random` alone, and calls `sink` once for each forecast year. */
export type Simulate = (random: Random, sink: DrawSink) => void;

/**
 * Intervals, by forecast year, reported age and indicator, come from the simulation unless a formula gives them.
 * Beside such intervals, the simulation need only give the last year.
 */
export type Uncertainty = { intervals: Interval[][][]; simulate?: Simulate } | { simulate: Simulate };

export interface FittedModel {
  /** One for each requested year, free of simulation noise. */
  path: ForecastYear[];
  uncertainty: Uncertainty;
  parameters?: Parameters[];
}

/** Every model has these verbs. Years, simulation, quantiles and accuracy are handled outside. */
export interface ForecastModel {
  id: string;
  label: Words;
  /** The data it needs. Without any, it takes shares by age if there are such, and otherwise transitions. */
  needs?: 'prevalence' | 'transitions';
  fewestYears: number;
  /** It reads the history's `mortality` and the other sex, and keeps the life table of a forecast year that has one. */
  usesAllMortality?: boolean;
  /** It would take a jump in the health series for a trend, unless that is spliced. */
  followsJumps?: boolean;
  /** For a scenario: what it takes for granted about health, as a sentence. */
  assumption?(settings: ForecastSettings): Words;
  /** Paragraphs for the result's method. */
  describe(settings: ForecastSettings, history: History): Words[];
  references: string[];
  /** Throws InputError when this series cannot be forecast. */
  fit(request: FitRequest, notify: Notify): FittedModel;
}
