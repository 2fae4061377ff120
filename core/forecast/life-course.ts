import { lastOf } from '../basics/collections.ts';
import { isOpen, widthOf } from '../basics/ages.ts';
import { hazardFromRate, lifeTableFromHazards, type LifeTable } from '../demography/life-table.ts';
import { InputError } from '../basics/errors.ts';
import { tailSums } from '../numerics/summary.ts';
import type { YearRecord } from './history.ts';
import type { Notify } from './model.ts';

type Mortality = Pick<YearRecord, 'year' | 'table' | 'exposure'>;

function withHalfDeaths({ year, table, exposure }: Mortality): LifeTable {
  const lowest = Math.min(...table.rates.filter((rate) => rate > 0));
  if (table.survivors.some((alive) => !(alive > 0))) {
    throw new InputError(`In ${year} nobody lives to the last age group. Lower openAge.`);
  }
  const hazards = table.ages.map((group, i) => {
    const [rate, yearsOfDying] = [table.rates[i], table.yearsOfDying[i]];
    if (rate > 0) return { rate, probability: table.probabilities[i], yearsOfDying };
    return hazardFromRate(group, exposure?.[i] ? 0.5 / exposure[i] : lowest / 2, yearsOfDying);
  });
  return lifeTableFromHazards(table.ages, hazards);
}

/** The life tables with deaths at every age, as logarithms need. */
export function positiveTables(records: readonly Mortality[], notify: Notify): LifeTable[] {
  return records.map((record) => {
    if (record.table.dying.every((deaths) => deaths > 0)) return record.table;
    const rule = record.exposure
      ? 'half a death'
      : "half that year's lowest death rate, since the exposure is unknown";
    notify('info', `Some ages have no deaths. The model takes ${rule}.`, record.year);
    return withHalfDeaths(record);
  });
}

/** The life table with these deaths, in any unit. Those who die in a closed group live as long in it as in `like`. */
export function tableFromDying(like: LifeTable, dying: ArrayLike<number>, openExpectancy: number): LifeTable {
  const survivors = tailSums(dying);
  const total = survivors[0];
  const yearsOfDying = [...like.yearsOfDying.slice(0, -1), openExpectancy];
  const personYears = like.ages.map(
    (group, i) => (isOpen(group) ? 0 : widthOf(group) * survivors[i + 1]) + yearsOfDying[i] * dying[i],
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

export function openExpectancy(table: LifeTable): number {
  return lastOf(table.expectancies);
}
