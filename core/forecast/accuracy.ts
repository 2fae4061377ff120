import { mean } from '../numerics/summary.ts';

/** A forecast beside what then happened. */
export interface Trial {
  estimate: number;
  lower: number;
  upper: number;
  outcome: number;
}

export interface Accuracy {
  count: number;
  mae: number;
  rmse: number;
  coverage: number;
  width: number;
  intervalScore: number;
  /** Forecast less outcome. */
  bias: number;
}

/** Gneiting and Raftery (2007): the width, plus 2/(1 − level) times the distance by which the outcome lies outside. */
function intervalScore({ lower, upper, outcome }: Trial, level: number): number {
  return upper - lower + (2 / (1 - level)) * Math.max(0, lower - outcome, outcome - upper);
}

export function accuracyOf(trials: readonly Trial[], level: number): Accuracy {
  const errors = trials.map(({ estimate, outcome }) => estimate - outcome);
  return {
    count: trials.length,
    mae: mean(errors.map(Math.abs)),
    rmse: Math.sqrt(mean(errors.map((error) => error * error))),
    coverage: mean(trials.map(({ lower, upper, outcome }) => Number(lower <= outcome && outcome <= upper))),
    width: mean(trials.map(({ lower, upper }) => upper - lower)),
    intervalScore: mean(trials.map((trial) => intervalScore(trial, level))),
    bias: mean(errors),
  };
}
