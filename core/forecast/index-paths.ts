import { lastOf, oncePer, range, workingSpace } from '../basics/collections.ts';
import type { Random } from '../numerics/random.ts';
import { drawChiSquare } from '../numerics/sampling.ts';
import { mean, sum } from '../numerics/summary.ts';
import type { ForecastSettings } from './model.ts';
import { deviance, filterIndex, indexChange, type Filtered, type IndexFit } from './time-index.ts';

function stepAhead(
  from: Float64Array,
  levels: Float64Array,
  slopes: Float64Array,
  { phi, drift }: IndexFit,
  shocks: Float64Array,
  random: Random,
): void {
  for (let path = 0; path < levels.length; path++) {
    slopes[path] = phi * slopes[path] + shocks[random.index(shocks.length)];
    levels[path] = from[path] + (drift + slopes[path]);
  }
}

const spaceForSteps = workingSpace();

/** Room for paths, by horizon. */
export function emptyPaths(horizons: readonly number[], paths: number): Float64Array[] {
  return horizons.map(() => new Float64Array(paths));
}

/** Paths from the fit's own parameters, with its residuals centred and drawn with replacement. They overwrite `into`. */
export function bootstrapPaths(
  fit: IndexFit,
  horizons: readonly number[],
  into: Float64Array[],
  random: Random,
): Float64Array[] {
  const { residuals, last, values } = fit;
  const centre = mean(residuals);
  const shocks = Float64Array.from(residuals, (residual) => residual - centre);
  if (horizons.length === 0) return into;
  const steps = spaceForSteps(into[0].length).fill(last.mean);
  let from = into[0].fill(lastOf(values));
  let reached = 0;
  horizons.forEach((horizon, h) => {
    if (reached >= horizon) into[h].set(from);
    for (; reached < horizon; reached++, from = into[h]) stepAhead(from, into[h], steps, fit, shocks, random);
  });
  return into;
}

const POSTERIOR_GRID = range(-20, 19).map((i) => (i + 0.5) / 20);

const weighedGrid = oncePer(weighGrid);

/** The fits on a grid of φ, weighted by their profile likelihood times the prior 1 − φ². */
function weighGrid({ years, values }: IndexFit): { fits: Filtered[]; weights: number[] } {
  const fits = POSTERIOR_GRID.map((phi) => filterIndex(years, values, phi));
  const logs = fits.map((fit) => Math.log(1 - fit.phi ** 2) - deviance(fit) / 2);
  const highest = Math.max(...logs);
  return { fits, weights: logs.map((log) => Math.exp(log - highest)) };
}

function drawPhi(fit: IndexFit, random: Random): Filtered {
  const { fits, weights } = weighedGrid(fit);
  let left = random.uniform() * sum(weights);
  return fits.find((_, i) => (left -= weights[i]) <= 0) ?? lastOf(fits);
}

/** Draws from Student's t. */
function drawStudent(random: Random, degreesOfFreedom: number, count: number): Float64Array {
  return new Float64Array(count).map(
    () => random.normal() * Math.sqrt(degreesOfFreedom / drawChiSquare(random, degreesOfFreedom)),
  );
}

/**
 * Given φ, the index at each horizon has a t distribution that holds the uncertainty of μ and σ. An interval is about
 * one year at a time, so one draw serves a path at every horizon, which keeps the bands smooth.
 * `shocksLeftOut` is 1 if the caller adds the last year's shock itself.
 */
export function predictivePaths(
  fit: IndexFit,
  horizons: readonly number[],
  paths: number,
  random: Random,
  shocksLeftOut = 0,
): Float64Array[] {
  const drawn = fit.model === 'drift' ? fit : drawPhi(fit, random);
  const degreesOfFreedom = drawn.residuals.length - 1;
  const draws = drawStudent(random, degreesOfFreedom, paths);
  return horizons.map((horizon) => {
    const change = indexChange(drawn, horizon);
    const centre = lastOf(fit.values) + change.mean;
    const scale = Math.sqrt(
      (drawn.squares / degreesOfFreedom) * (change.fromShocks - shocksLeftOut + change.fromDrift),
    );
    const values = new Float64Array(paths);
    for (let path = 0; path < paths; path++) values[path] = centre + scale * draws[path];
    return values;
  });
}

/** Simulated values of the index, by horizon and then path, for one resample. */
export function drawIndexPaths(
  fit: IndexFit,
  horizons: readonly number[],
  { intervals, paths }: Pick<ForecastSettings, 'intervals' | 'paths'>,
  random: Random,
): Float64Array[] {
  return intervals === 'published'
    ? bootstrapPaths(fit, horizons, emptyPaths(horizons, paths), random)
    : predictivePaths(fit, horizons, paths, random);
}
