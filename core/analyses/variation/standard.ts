import { lastOf, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { describeKey, keyId, type SeriesKey } from '../../basics/keys.ts';
import type { Notices } from '../../basics/notices.ts';
import { listOf, quoted, suggestion } from '../../basics/text.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { populationName } from '../../dataset/populations.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { chainYears, lifetimeMoments, powers, type Moments } from '../../demography/rewards.ts';
import { MortalitySource, type MortalityObservation } from '../../series/mortality.ts';
import type { MortalityOptions } from '../../series/options.ts';
import { describeCoverage } from '../../series/selection.ts';

/** The moments of remaining life at any age of the table, with the year of death counted as it is lived. */
export function remainingLife(table: LifeTable): (age: number) => Moments {
  const years = chainYears(table);
  const moments = lifetimeMoments(
    years,
    years.map(() => powers(1)),
    years.map(({ partLived }) => powers(partLived)),
  );
  return (age) => moments[age - years[0].age] ?? lastOf(moments);
}

function standardPopulation(source: MortalitySource, chosen: string | undefined): string {
  const known = unique(source.series.map((series) => series.population));
  if (chosen === undefined) {
    if (known.length === 1) return known[0];
    throw new InputError(`options.standardPopulation: the standard holds ${listOf(known)}. Choose one.`);
  }
  const name = known.includes(chosen) ? chosen : populationName(chosen);
  if (known.includes(name)) return name;
  throw new InputError(
    `options.standardPopulation: the standard has no population ${quoted(chosen)}. ${suggestion(chosen, known)}`,
  );
}

/** Finds the standard's life table for a population's sex and year. A standard of one year or one sex serves all. */
export function standardTables(
  dataset: Dataset<'mortality'>,
  options: MortalityOptions & { standardPopulation?: string },
  notices: Notices,
): (life: MortalityObservation) => LifeTable {
  const source = new MortalitySource(dataset);
  const population = standardPopulation(source, options.standardPopulation);
  const series = source.series.filter((one) => one.population === population);
  const sole = (dimension: 'sex' | 'period'): boolean =>
    series.every((one) => keyId({ ...series[0], [dimension]: one[dimension] }) === keyId(series[0]));
  return (life) => {
    const key: SeriesKey = {
      population,
      sex: sole('sex') ? series[0].sex : life.sex,
      period: sole('period') ? series[0].period : life.period,
    };
    if (source.partsOf(key).length === 0) {
      throw new InputError(
        `The standard has no life table for ${describeKey(key)}. It covers ${describeCoverage(series)}. Choose another standard.`,
      );
    }
    const exact = keyId(key) === keyId({ ...life, population });
    notices.add(
      exact ? 'info' : 'warning',
      exact
        ? `Years lost are counted against the life table of ${population} for the same sex and year.`
        : `The standard has only one sex or year, so years lost are counted against ${describeKey(key)}.`,
      life,
    );
    const firstAge = life.table.ages[0].start;
    const fromAge = source
      .startsOf(key)
      .filter((start) => start <= firstAge)
      .pop();
    if (fromAge === undefined)
      throw new InputError(
        `The standard begins above age ${firstAge}. Raise fromAge, or choose another standard.`,
      );
    return source.lifeTable(key, { ...options, fromAge }, notices).table;
  };
}
