import { lastOf, range } from '../collections.ts';
import type { Random } from '../numerics/random.ts';
import { drawChiSquare } from '../numerics/sampling.ts';
import { mean, sum } from '../numerics/summary.ts';
import type { ForecastSettings } from './model.ts';
import { filterIndex, indexChange, type Filtered, type IndexFit } from './time-index.ts';

/** Paths from the fit's own parameters, with its residuals centred and drawn with replacement. */
function bootstrapPaths(
  { phi, drift, residuals, last, values }: IndexFit,
  horizons: readonly number[],
  paths: number,
  random: Random,
): Float64Array[] {
  const centre = mean(residuals);
  const shocks = Float64Array.from(residuals, (residual) => residual - centre);
  const levels = new Float64Array(paths).fill(lastOf(values));
  const steps = new Float64Array(paths).fill(last.mean);
  let reached = 0;
  return horizons.map((horizon) => {
    for (; reached < horizon; reached++) {
      for (let p = 0; p < paths; p++) {
        steps[p] = phi * steps[p] + shocks[random.index(shocks.length)];
        levels[p] += drift + steps[p];
      }
    }
    return levels.slice();
  });
}

const POSTERIOR_GRID = range(-20, 19).map((i) => (i + 0.5) / 20);

/** One draw of φ, with μ and σ integrated out under flat priors on μ and log σ, and the prior 1 − φ² on φ. */
function drawPhi({ years, values }: IndexFit, random: Random): Filtered {
  const fits = POSTERIOR_GRID.map((phi) => filterIndex(years, values, phi));
  const logs = fits.map(
    ({ phi, driftVariance, logDeterminant, squares, residuals }) =>
      Math.log(1 - phi * phi) +
      (Math.log(driftVariance) - logDeterminant - (residuals.length - 1) * Math.log(squares + 1e-20)) / 2,
  );
  const highest = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - highest));
  let left = random.uniform() * sum(weights);
  return fits.find((_, i) => (left -= weights[i]) <= 0) ?? lastOf(fits);
}

/** Draws from Student's t. */
export function drawStudent(random: Random, degreesOfFreedom: number, count: number): Float64Array {
  return new Float64Array(count).map(
    () => random.normal() * Math.sqrt(degreesOfFreedom / drawChiSquare(random, degreesOfFreedom)),
  );
}

/**
 * Given φ, the index at each horizon has a t distribution that holds the uncertainty of μ and σ. An interval is about
 * one year at a time, so one draw serves a path at every horizon, which keeps the bands smooth.
 */
function predictivePaths(
  fit: IndexFit,
  horizons: readonly number[],
  paths: number,
  random: Random,
): Float64Array[] {
  const drawn = fit.model === 'drift' ? fit : drawPhi(fit, random);
  const degreesOfFreedom = drawn.residuals.length - 1;
  const draws = drawStudent(random, degreesOfFreedom, paths);
  return horizons.map((horizon) => {
    const change = indexChange(drawn, horizon);
    const centre = lastOf(fit.values) + change.mean;
    const scale = Math.sqrt((drawn.squares / degreesOfFreedom) * (change.fromShocks + change.fromDrift));
    return draws.map((draw) => centre + scale * draw);
  });
}

/** Simulated values of the index, by horizon and then path, for one resample. */
export function drawIndexPaths(
  fit: IndexFit,
  horizons: readonly number[],
  { intervals, paths }: Pick<ForecastSettings, 'intervals' | 'paths'>,
  random: Random,
): Float64Array[] {
  return (intervals === 'published' ? bootstrapPaths : predictivePaths)(fit, horizons, paths, random);
}
