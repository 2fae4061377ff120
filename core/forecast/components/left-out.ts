import type { Random } from '../../numerics/random.ts';
import { drawChiSquare } from '../../numerics/sampling.ts';
import { dot, sum } from '../../numerics/summary.ts';
import type { ForecastSettings } from '../model.ts';
import { addScaled } from './fit.ts';

/** The part of the remaining years that a model's components do not explain. */
export interface LeftOut {
  /** By output, then path: errors as large as the past ones, and correlated like them. Any `companions` follow. */
  draw(random: Random): Float64Array[];
  /** What the errors are multiplied by, this many years ahead. */
  scale(horizon: number): number;
}

/** By output, then path: draws from the multivariate t whose scale is that of each output's past errors. */
export function drawLike(
  byOutput: readonly ArrayLike<number>[],
  degreesOfFreedom: number,
  paths: number,
  random: Random,
): Float64Array[] {
  const draws = byOutput.map(() => new Float64Array(paths));
  const weights = new Float64Array(byOutput[0].length);
  for (let path = 0; path < paths; path++) {
    const scale = 1 / Math.sqrt(drawChiSquare(random, degreesOfFreedom));
    for (let t = 0; t < weights.length; t++) weights[t] = scale * random.normal();
    for (let i = 0; i < draws.length; i++) draws[i][path] = dot(weights, byOutput[i]);
  }
  return draws;
}

/**
 * `errors` hold, for each fitted year, the observed remaining years less the fitted. With ρ their correlation from
 * one year to the next, a yearly change has 2(1 − ρ) times their variance, and the share ρ of it is taken to last.
 * `companions` are further values for each year, which are drawn jointly with the errors.
 */
export function leftOut(
  errors: readonly Float64Array[],
  { rank, jumpOff, paths }: Pick<ForecastSettings, 'rank' | 'jumpOff' | 'paths'>,
  companions: readonly Float64Array[] = [],
): LeftOut {
  const squares = sum(errors.map((row) => dot(row, row)));
  const lagged = sum(errors.slice(1).map((row, t) => dot(row, errors[t])));
  const persistence = squares > 0 ? Math.max(0, lagged / squares) : 0;
  const change = 2 * (1 - persistence);
  const degreesOfFreedom = Math.max(1, errors.length - 1 - rank);
  const byOutput = [errors, companions].flatMap((rows) =>
    Array.from(rows[0] ?? [], (_, i) => Float64Array.from(rows, (row) => row[i])),
  );
  return {
    draw: (random) => drawLike(byOutput, degreesOfFreedom, paths, random),
    scale: (horizon) =>
      Math.sqrt(
        jumpOff === 'observed'
          ? change * (1 + persistence * (horizon - 1))
          : 1 + change * persistence * horizon,
      ),
  };
}

/** Adds scaled errors to draws (age × states + state, then path). A state stops at zero, and the others make up for it. */
export function addErrors(
  draws: Float64Array[],
  errors: Float64Array[],
  scale: number,
  states: number,
): void {
  draws.forEach((values, i) => addScaled(values, errors[i], scale));
  for (let first = 0; first < draws.length; first += states) {
    for (let path = 0; path < draws[0].length; path++) {
      let total = 0;
      let positive = 0;
      for (let s = first; s < first + states; s++) {
        total += draws[s][path];
        positive += Math.max(0, draws[s][path]);
      }
      if (total === positive) continue;
      const shrink = total > 0 ? total / positive : 0;
      for (let s = first; s < first + states; s++) draws[s][path] = Math.max(0, draws[s][path]) * shrink;
    }
  }
}
