import { isOpen } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { dot, sum } from '../../numerics/summary.ts';
import type { MortalityYear } from '../history.ts';
import { tableFromRates } from '../life-course.ts';
import type { Series } from './filter.ts';
import type { Part } from './mixture.ts';
import { anchorsOf, calibrated, latest, meanFrom, recentWeights, sameAgeIn, totalsOf } from './pattern.ts';
import { outlookOf, type Outlook } from './posterior.ts';
import { MORTALITY_PRIORS } from './priors.ts';

/** Stands for the rate at an age at which nobody has died. */
const LOWEST_RATE = 1e-6;
/** Keeps the logarithm finite in a year without deaths whose exposure is unknown. */
const LOWEST_RATIO = 0.05;

/** The life table of the recent mean death rates. */
export function standardTable(years: readonly MortalityYear[]): LifeTable {
  const rates = totalsOf(
    recentWeights(years),
    years.map(({ table }) => table.rates),
  );
  return tableFromRates(
    lastOf(years).table,
    rates.map((rate) => Math.max(rate, LOWEST_RATE)),
  );
}

/** The life expectancy that is lost for each unit rise in the death rate at each age. */
function stakesOf({ ages, personYears, expectancies }: LifeTable): number[] {
  return ages.map((group, i) => {
    const atEnd = isOpen(group) ? expectancies[i] : (expectancies[i + 1] ?? 0);
    return (personYears[i] * (expectancies[i] + atEnd)) / 2;
  });
}

/** The logarithm of the death rates from one age, weighted by what is at stake, as a multiple of the standard's. */
export function mortalitySeries(years: readonly MortalityYear[], standard: LifeTable, age: number): Series {
  const stakes = stakesOf(standard).map((stake, i) => (i < age ? 0 : stake));
  const usual = dot(stakes, standard.rates);
  const variances = years.map(({ exposure }) =>
    sum(
      stakes.map((stake, i) =>
        exposure?.[i] ? ((stake / usual) ** 2 * standard.rates[i]) / exposure[i] : 0,
      ),
    ),
  );
  // Half the Poisson variance is half a death, which takes the bias out of a small count's logarithm.
  const values = years.map(({ table }, t) =>
    Math.log(Math.max(LOWEST_RATIO, dot(stakes, table.rates) / usual + variances[t] / 2)),
  );
  return { years: years.map(({ year }) => year), values, variances };
}

/** One year's mortality. */
export interface LifeYear {
  table: LifeTable;
  /** The distribution of the log death rates from an age, and where `table` stands in it. Undefined if they are known. */
  spreadAt?(age: number): { parts: Part[]; centre: number };
}

function scaled(weights: number[], rows: number[][], [total]: number[]): number[][] {
  const factor = total / totalsOf(weights, rows)[0];
  return rows.map(([rate]) => [rate * factor]);
}

export interface LifeForecast {
  /** At the first age. */
  outlook: Outlook;
  inYear(year: number): LifeYear;
}

/** From the last of `observed` up to `toYear`. */
export function forecastLife(
  observed: readonly MortalityYear[],
  otherSex: readonly MortalityYear[],
  toYear: number,
): LifeForecast {
  const years = latest(observed);
  const [firstYear, lastYear] = [years[0].year, lastOf(years).year];
  const lent = otherSex.filter(({ year }) => year >= firstYear && year <= lastYear);
  const standard = standardTable(years);
  const lentStandard = lent.length > 0 ? standardTable(lent) : undefined;
  const outlooks: Outlook[] = [];
  const outlookAt = (age: number): Outlook => {
    const same = sameAgeIn(lentStandard?.ages ?? [], standard.ages, age);
    return (outlooks[age] ??= outlookOf(
      mortalitySeries(years, standard, age),
      lentStandard && same >= 0 ? mortalitySeries(lent, lentStandard, same) : undefined,
      MORTALITY_PRIORS,
      toYear - lastYear,
    ));
  };
  const stakes = stakesOf(standard);
  const anchors = anchorsOf(standard.ages);
  const pattern = standard.rates.map((rate) => [rate]);
  return {
    outlook: outlookAt(0),
    inYear(year) {
      const ahead = (age: number): Outlook['years'][number] => outlookAt(age).years[year - lastYear - 1];
      const goals = anchors.map((age) => [
        Math.exp(ahead(age).mean) * dot(stakes.slice(age), standard.rates.slice(age)),
      ]);
      const rates = calibrated(stakes, pattern, anchors, goals, scaled).flat();
      return {
        table: tableFromRates(standard, rates),
        spreadAt: (age) => ({
          parts: ahead(age).parts,
          centre: Math.log(meanFrom(age, stakes, rates) / meanFrom(age, stakes, standard.rates)),
        }),
      };
    },
  };
}

/** The table with every death rate multiplied by exp(`change`). */
export function shiftedTable(table: LifeTable, change: number): LifeTable {
  return tableFromRates(
    table,
    table.rates.map((rate) => rate * Math.exp(change)),
  );
}
