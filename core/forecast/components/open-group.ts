import type { LifeTable } from '../../demography/life-table.ts';
import type { Random } from '../../numerics/random.ts';
import { drawIndexPaths } from '../index-paths.ts';
import { openExpectancy } from '../life-course.ts';
import type { ForecastSettings } from '../model.ts';
import { fitIndex, forecastIndex } from '../time-index.ts';

export interface OpenGroupForecast {
  /** The open group's life expectancy at each horizon. */
  central: number[];
  /** By horizon, then path. Only full intervals let it vary. */
  draw(random: Random): Float64Array[];
}

/** The open group's life expectancy cannot be read from deaths by age. Its logarithm is a random walk with drift. */
export function forecastOpenGroup(
  years: number[],
  tables: readonly LifeTable[],
  horizons: readonly number[],
  settings: Pick<ForecastSettings, 'intervals' | 'paths'>,
): OpenGroupForecast {
  const walk = fitIndex(years, tables.map(openExpectancy).map(Math.log), 'drift');
  const central = forecastIndex(walk, horizons).map(Math.exp);
  return {
    central,
    draw: (random) =>
      settings.intervals === 'published'
        ? central.map((value) => new Float64Array(settings.paths).fill(value))
        : drawIndexPaths(walk, horizons, settings, random).map((logs) => logs.map(Math.exp)),
  };
}
