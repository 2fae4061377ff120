import { mortalityVariances } from '../demography/sullivan.ts';
import { median } from '../numerics/quantile.ts';
import { differences } from '../numerics/summary.ts';
import type { MortalityYear } from './history.ts';

const FEWEST_STEPS = 5;
/** In robust standard deviations of the yearly steps, and in standard errors from the numbers of deaths. */
const FALL_SIZE = 4;
/** In years. */
const SMALLEST_FALL = 0.5;
const LONGEST_CRISIS = 3;

/** The standard deviation about zero that the median absolute value implies for normal data. */
function robustDeviation(values: readonly number[]): number {
  return 1.4826 * median(values.map(Math.abs));
}

/** The years in which life expectancy falls far out of the ordinary, and those after it until it has mostly recovered. */
export function crisisYears(mortality: readonly MortalityYear[]): number[] {
  const lives = mortality.map(({ table }) => table.expectancies[0]);
  const [steps, spans] = [differences(lives), differences(mortality.map(({ year }) => year))];
  if (steps.length < FEWEST_STEPS) return [];
  const usual = median(steps.map((step, t) => step / spans[t]));
  const falls = steps.map((step, t) => usual * spans[t] - step);
  const usualFall = Math.max(SMALLEST_FALL, FALL_SIZE * robustDeviation(falls));
  const chance = mortality.map(({ table, deaths }) =>
    deaths
      ? mortalityVariances(
          table,
          deaths,
          deaths.map(() => 1),
        )[0]
      : 0,
  );
  const found = new Set<number>();
  falls.forEach((fall, t) => {
    const least = Math.max(usualFall, FALL_SIZE * Math.sqrt(chance[t] + chance[t + 1]));
    for (let u = t + 1; fall > least && u <= t + LONGEST_CRISIS && lives[u] < lives[t] - fall / 3; u++)
      found.add(mortality[u].year);
  });
  return [...found];
}
