import { forEachSeries } from '../../basics/batch.ts';
import { groupBy, lastOf, range, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { singleYear } from '../../basics/keys.ts';
import { msg, runs } from '../../basics/message.ts';
import { note, warning, type Notices } from '../../basics/notices.ts';
import { PAIRED_SEXES, type Model, type PairedSeries } from './model.ts';
import type { Measure, Published } from './published.ts';
import { requireYears, type Records } from './records.ts';

/** The autoregression has three coefficients for each sex, and loses two years at the start. */
const FEWEST_LIFE_YEARS = 10;

export type CountryModel = Model & Required<Pick<Model, 'country'>>;

export interface ModelSettings {
  lag: 'drift' | 'mean-reverting';
  halfLife: number;
  priorScale: number;
}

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
  const sex = PAIRED_SEXES.find((wanted) => !rows.some((row) => row.sex === wanted));
  if (!sex) return rows;
  throw new InputError(
    msg(
      'The model fits women and men together, and there is no {sex, select, female {female} other {male}} {measure, select, le {life expectancy} other {healthy life expectancy}}. Add or select both sexes, or use the trends in the record (record-trends), which take one.',
      { sex, measure },
    ),
  );
}

function checkLife({ years }: PairedSeries): void {
  if (years.length < FEWEST_LIFE_YEARS)
    throw new InputError(
      msg(
        'At least {fewest} years in a row of life expectancy for both sexes are needed, and there are {count}. Add earlier years.',
        { fewest: FEWEST_LIFE_YEARS, count: years.length },
      ),
    );
  const holes = range(years[0], lastOf(years)).filter((year) => !years.includes(year));
  if (holes.length === 0) return;
  throw new InputError(
    msg(
      'The record life expectancy has a hole: it lacks one sex or both in {holes}. Add the missing figures, or select the years from {year}.',
      { holes: runs(holes), year: lastOf(holes) + 1 },
    ),
  );
}

/** The model of the record alone, on the data up to `lastYear`. */
export function recordModel(
  records: Records,
  { lag, halfLife, priorScale }: ModelSettings,
  notices: Notices,
  lastYear = Infinity,
): Model {
  const life = paired(holders(records, 'le'), (year) => year <= lastYear);
  const best = holders(records, 'hale').filter(({ year }) => year <= lastYear);
  checkLife(life);
  const healthy = paired(best, (year) => life.years.includes(year));
  requireYears(
    healthy.years,
    msg('A year counts if it has both sexes and a record life expectancy ({years}).', {
      years: runs(life.years),
    }),
  );
  const unused = unique(best.map(({ year }) => year)).filter((year) => !healthy.years.includes(year));
  if (unused.length > 0) {
    const message = msg(
      'Healthy life expectancy in {years} is not used by the model, which needs both sexes and a record life expectancy in the same year.',
      { years: runs(unused) },
    );
    notices.add(warning('record-years-unused', 'years', message));
  }
  if (lastOf(healthy.years) < lastOf(life.years)) {
    const message = msg(
      'Healthy life expectancy ends in {end}. Up to {last} it is imputed from the observed record life expectancy.',
      { end: lastOf(healthy.years), last: lastOf(life.years) },
    );
    notices.add(note('record-imputed', message));
  }
  return { life, healthy, persistence: lag === 'drift' ? 1 : 0.5 ** (1 / halfLife), priorScale };
}

const YEAR_UNUSED = warning(
  'country-year-unused',
  'tenths',
  msg("A country's figure is not used in a year that lacks the other sex or a record."),
);
const ENDS_EARLY = note(
  'country-imputed',
  msg("The country's figures end before the record's, and its later years are imputed."),
);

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
  const which = msg('A year counts if it has both sexes and a record ({years}).', { years: runs(years) });
  return forEachSeries(
    names.map((population) => ({ population })),
    notices,
    ({ population }) => {
      const own = rows.get(population) ?? [];
      const series = paired(own, (year) => years.includes(year));
      requireYears(series.years, which);
      for (const { year } of own)
        if (record.life.years.includes(year) && !series.years.includes(year))
          notices.add(YEAR_UNUSED, { population, period: singleYear(year) });
      if (lastOf(series.years) < lastOf(years)) notices.add(ENDS_EARLY, { population });
      return { ...record, country: { name: population, ...series } };
    },
  );
}
