import { lastOf } from '../../basics/collections.ts';
import { hazardFromRate, lifeTableFromHazards, type LifeTable } from '../../demography/life-table.ts';
import { dot, mean, sum } from '../../numerics/summary.ts';
import { yearsOf, type History } from '../history.ts';
import { fitIndex } from '../time-index.ts';
import { TUNING } from './constants.ts';
import { smooth, type Series } from './smoothing.ts';

export function lifeSeries(history: History, age: number): Series {
  return { years: yearsOf(history), values: history.records.map(({ table }) => table.expectancies[age]) };
}

/** The years of life expectancy gained at an age for each unit fall in the logarithm of all death rates: Keyfitz's e†. */
export function sensitivity({ dying, expectancies, survivors }: LifeTable, age: number): number {
  const lost = dying.map(
    (deaths, i) => (deaths * (expectancies[i] + (expectancies[i + 1] ?? expectancies[i]))) / 2,
  );
  return sum(lost.slice(age)) / survivors[age];
}

/** The yearly fall in death rates that would give the mean yearly gain in life expectancy, and its variance. */
export function pastDecline(history: History): { decline: number; variance: number } {
  const { years, values } = lifeSeries(history, 0);
  const { drift, squares, driftVariance } = fitIndex(years, values, 'drift');
  const scale = sensitivity(lastOf(history.records).table, 0);
  return { decline: drift / scale, variance: ((squares / (years.length - 2)) * driftVariance) / scale ** 2 };
}

/** A population's own decline, shrunk towards the expected one as far as it is uncertain. */
export function shrunkDecline(history: History, expected: number): number {
  const { decline, variance } = pastDecline(history);
  return decline + ((expected - decline) * variance) / (variance + TUNING.declineSpread ** 2);
}

function slopeOf({ years, values }: Series): number {
  const centre = mean(years);
  const times = years.map((year) => year - centre);
  return dot(times, values) / dot(times, times);
}

/** In years of age: the standard deviation of the kernel that smooths the rates' trends. */
const AGE_BANDWIDTH = 7;

/** Death rates by age at any horizon, right in their pattern but not yet in their level. `tables` have no zero rate. */
export function ratePattern(years: number[], tables: readonly LifeTable[]): (horizon: number) => number[] {
  const { ages } = tables[0];
  const logs = ages.map((_, age) => ({ years, values: tables.map(({ rates }) => Math.log(rates[age])) }));
  const rough = logs.map(slopeOf);
  const slopes = ages.map(({ start }) => {
    const kernel = ages.map((other) => Math.exp(-(((other.start - start) / AGE_BANDWIDTH) ** 2) / 2));
    return dot(kernel, rough) / sum(kernel);
  });
  const levels = logs.map((series, age) => smooth(series, TUNING.patternWeight, slopes[age]).level);
  return (horizon) => levels.map((level, age) => Math.exp(level + slopes[age] * horizon));
}

/** The life table whose rates are a multiple of `rates` and whose first life expectancy is `expectancy`. */
export function tableWithExpectancy(
  like: LifeTable,
  rates: readonly number[],
  expectancy: number,
): LifeTable {
  const tableAt = (logFactor: number): LifeTable =>
    lifeTableFromHazards(
      like.ages,
      like.ages.map((group, i) =>
        hazardFromRate(group, rates[i] * Math.exp(logFactor), like.yearsOfDying[i]),
      ),
    );
  let [low, high] = [-8, 8];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (tableAt(middle).expectancies[0] > expectancy) low = middle;
    else high = middle;
  }
  return tableAt(low);
}
