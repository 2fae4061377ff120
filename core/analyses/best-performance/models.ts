import { groupBy, lastOf, range, unique } from '../../basics/collections.ts';
import { singleYear } from '../../basics/keys.ts';
import { InputError } from '../../basics/errors.ts';
import { PAIRED_SEXES, type Model, type PairedSeries } from '../../forecast/best-performance/model.ts';
import type { Notices } from '../../basics/notices.ts';
import { listOfRuns } from '../../basics/text.ts';
import { forEachSeries } from '../../basics/batch.ts';
import type { ModelOptions } from './options.ts';
import { MEASURE_NAMES, type Measure, type Published } from './published.ts';
import { requireYears, type Records } from './records.ts';

/** The autoregression has three coefficients for each sex, and loses two years at the start. */
const FEWEST_LIFE_YEARS = 10;

export type CountryModel = Model & Required<Pick<Model, 'country'>>;

export function paired(rows: Published[], keep: (year: number) => boolean = () => true): PairedSeries {
  const pairs = [...groupBy(rows, (row) => row.year)]
    .map(([year, own]) => ({
      year,
      pair: PAIRED_SEXES.map((sex) => own.find((row) => row.sex === sex)?.value ?? NaN),
    }))
    .filter(({ year, pair }) => keep(year) && pair.every(Number.isFinite))
    .sort((a, b) => a.year - b.year);
  return { years: pairs.map(({ year }) => year), values: pairs.map(({ pair }) => pair) };
}

function holders(records: Records, measure: Measure): Published[] {
  const rows = records[measure].map(({ ranked }) => ranked[0]).filter(({ sex }) => sex !== 'total');
  const absent = PAIRED_SEXES.find((sex) => !rows.some((row) => row.sex === sex));
  if (!absent) return rows;
  throw new InputError(
    `The model fits women and men together, and there is no ${absent} ${MEASURE_NAMES[measure]}. Add or select both sexes, or use record-trends, which takes one.`,
  );
}

function checkLife({ years }: PairedSeries): void {
  if (years.length < FEWEST_LIFE_YEARS)
    throw new InputError(
      `At least ${FEWEST_LIFE_YEARS} years in a row of life expectancy for both sexes are needed, and there are ${years.length}. Add earlier years.`,
    );
  const holes = range(years[0], lastOf(years)).filter((year) => !years.includes(year));
  if (holes.length === 0) return;
  throw new InputError(
    `The record life expectancy has a hole: it lacks one sex or both in ${listOfRuns(holes)}. Add the missing figures, or select the years from ${lastOf(holes) + 1}.`,
  );
}

/** The model of the record alone, on the data up to `lastYear`. */
export function recordModel(
  records: Records,
  options: ModelOptions,
  notices: Notices,
  lastYear = Infinity,
): Model {
  const life = paired(holders(records, 'le'), (year) => year <= lastYear);
  const best = holders(records, 'hale').filter(({ year }) => year <= lastYear);
  checkLife(life);
  const healthy = paired(best, (year) => life.years.includes(year));
  requireYears(
    healthy.years,
    `healthy life expectancy for both sexes within the years of life expectancy (${listOfRuns(life.years)})`,
  );
  const unused = unique(best.map(({ year }) => year)).filter((year) => !healthy.years.includes(year));
  if (unused.length > 0)
    notices.add(
      'warning',
      `Healthy life expectancy in ${listOfRuns(unused)} is not used by the model, which needs both sexes and a record life expectancy in the same year.`,
    );
  if (lastOf(healthy.years) < lastOf(life.years))
    notices.add(
      'info',
      `Healthy life expectancy ends in ${lastOf(healthy.years)}. Up to ${lastOf(life.years)} it is imputed from the observed record life expectancy.`,
    );
  const persistence = options.lag === 'drift' ? 1 : 0.5 ** (1 / options.halfLife);
  return { life, healthy, persistence, priorScale: options.priorScale };
}

/** A country with too few years is left out with a notice. */
export function countryModels(
  record: Model,
  hale: Published[],
  names: string[],
  notices: Notices,
): CountryModel[] {
  const rows = groupBy(
    hale.filter(({ sex }) => sex !== 'total'),
    (row) => row.population,
  );
  const { years } = record.healthy;
  return forEachSeries(
    names.map((population) => ({ population })),
    notices,
    ({ population }) => {
      const own = rows.get(population) ?? [];
      const series = paired(own, (year) => years.includes(year));
      requireYears(
        series.years,
        `healthy life expectancy for both sexes among the record's years (${listOfRuns(years)})`,
      );
      for (const year of unique(own.map((row) => row.year))) {
        if (series.years.includes(year) || year > lastOf(record.life.years) || year < record.life.years[0])
          continue;
        notices.add(
          'warning',
          "A country's figure is not used in a year that lacks the other sex or a record.",
          { population, period: singleYear(year) },
        );
      }
      if (lastOf(series.years) < lastOf(years))
        notices.add(
          'info',
          "The country's figures end before the record's, and its later years are imputed.",
          { population },
        );
      return { ...record, country: { name: population, ...series } };
    },
  );
}
