import { isOpen, widthOf } from '../basics/ages.ts';
import { lastOf } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import { msg, optionRef } from '../basics/message.ts';
import { note } from '../basics/notices.ts';
import { hazardFromRate, lifeTableFromHazards, type LifeTable } from '../demography/life-table.ts';
import { sum, tailSums } from '../numerics/summary.ts';
import type { MortalityYear } from './history.ts';
import type { Notify } from './model.ts';

/** The life table with these death rates. Those who die in a closed group live as long in it as in `like`. */
export function tableFromRates(like: LifeTable, rates: ArrayLike<number>): LifeTable {
  return lifeTableFromHazards(
    like.ages,
    like.ages.map((group, i) => hazardFromRate(group, rates[i], like.yearsOfDying[i])),
  );
}

/** The life table whose rates are a multiple of `rates` and whose first life expectancy is `expectancy`. */
export function tableWithExpectancy(
  like: LifeTable,
  rates: readonly number[],
  expectancy: number,
): LifeTable {
  const tableAt = (logFactor: number): LifeTable =>
    tableFromRates(
      like,
      rates.map((rate) => rate * Math.exp(logFactor)),
    );
  let [low, high] = [-8, 8];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (tableAt(middle).expectancies[0] > expectancy) low = middle;
    else high = middle;
  }
  return tableAt(low);
}

/** Stands for the rates of a table in which nobody dies in any closed group. */
const LOWEST_RATE = 1e-5;

/** The logarithm of a rate that rests on one death errs low on average, so this many neighbours each way join in. */
const NEIGHBOURS = 2;

/**
 * Each closed group without deaths joins the nearest that has some, and together they take the mean rate around them.
 * So the deaths stay near their own ages, and no other group changes.
 */
function spreadRates({ ages, rates, dying, personYears }: LifeTable): number[] {
  const donors = ages.flatMap((group, i) => (dying[i] > 0 && !isOpen(group) ? [i] : []));
  if (donors.length === 0) return rates.map((rate) => rate || LOWEST_RATE);
  const blocks = ages.map((group, i) =>
    isOpen(group)
      ? NaN
      : donors.reduce((best, age, j) => (Math.abs(age - i) < Math.abs(donors[best] - i) ? j : best), 0),
  );
  return blocks.map((block, i) => {
    if (blocks.filter((other) => other === block).length < 2) return rates[i];
    const reach = Math.min(NEIGHBOURS, block, donors.length - 1 - block);
    const around = (values: number[]): number =>
      sum(values.filter((_, j) => Math.abs(blocks[j] - block) <= reach));
    return around(dying) / around(personYears);
  });
}

const ZERO_DEATHS = note(
  'zero-deaths',
  msg(
    "Some ages have no deaths. For the fit they share the deaths of the nearest ages that have some, and the year's life expectancy stays as observed.",
  ),
);

/** The life tables with deaths at every age, as logarithms need, and with the same life expectancy at the first. */
export function positiveTables(years: readonly MortalityYear[], notify: Notify): LifeTable[] {
  return years.map(({ year, table }) => {
    if (!deathsOf(table).some((deaths) => !(deaths > 0))) return table;
    if (table.survivors.some((alive) => !(alive > 0)) || !(lastOf(deathsOf(table)) > 0)) {
      throw new InputError(
        msg('In {year} nobody lives to the last age group. Lower {option}.', {
          year,
          option: optionRef(isOpen(lastOf(table.ages)) ? 'openAge' : 'toAge'),
        }),
      );
    }
    notify(ZERO_DEATHS, year);
    return tableWithExpectancy(table, spreadRates(table), table.expectancies[0]);
  });
}

/** The whole cohort by age at death. Those who outlive a partial table are one more part. */
export function deathsOf({ ages, dying, survivors }: LifeTable): number[] {
  return isOpen(lastOf(ages)) ? dying : [...dying, lastOf(survivors) - lastOf(dying)];
}

/** The first age of each part of `deathsOf`. */
export function agesOfDeaths(table: LifeTable): number[] {
  return deathsOf(table).map((_, i) => table.ages[i]?.start ?? lastOf(table.ages).end);
}

/** The reverse of `deathsOf`, in any unit. Those who die in a closed group live as long in it as in `like`. */
export function tableFromDying(like: LifeTable, dying: ArrayLike<number>, openExpectancy: number): LifeTable {
  const alive = tailSums(dying);
  const survivors = alive.slice(0, like.ages.length);
  const total = survivors[0];
  const yearsOfDying = like.ages.map((group, i) => (isOpen(group) ? openExpectancy : like.yearsOfDying[i]));
  const personYears = like.ages.map(
    (group, i) => (isOpen(group) ? 0 : widthOf(group) * alive[i + 1]) + yearsOfDying[i] * dying[i],
  );
  return {
    ages: like.ages,
    rates: personYears.map((years, i) => dying[i] / years),
    probabilities: survivors.map((alive, i) => dying[i] / alive),
    yearsOfDying,
    survivors: survivors.map((alive) => alive / total),
    dying: survivors.map((_, i) => dying[i] / total),
    personYears: personYears.map((years) => years / total),
    expectancies: tailSums(personYears).map((years, i) => years / survivors[i]),
  };
}

/** In a partial table it is the last closed group's, which no link reads. */
export function openExpectancy(table: LifeTable): number {
  return lastOf(table.expectancies);
}
