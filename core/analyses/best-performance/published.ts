import { groupBy, range, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { midYear, parsePeriod, singleYear, type Sex } from '../../basics/keys.ts';
import type { Place } from '../../basics/notices.ts';
import { listOf, quoted, suggestion } from '../../basics/text.ts';
import { labelsOf, rowsAt, type Dataset } from '../../dataset/dataset.ts';
import { BREAK_FLAG } from '../../dataset/kinds.ts';
import { isAggregate, populationName } from '../../dataset/populations.ts';
import type { InputNeed } from '../../series/context.ts';
import type { RunContext } from '../definition.ts';
import { agePhrase } from '../presenting.ts';
import type { RecordOptions } from './options.ts';

export const MEASURE_NAMES = { le: 'life expectancy', hale: 'healthy life expectancy' } as const;
export type Measure = keyof typeof MEASURE_NAMES;

export const HEALTHY_NEED: InputNeed = {
  label: 'Healthy life expectancy by country',
  help: 'Published figures for many countries, from one release of WHO or the Global Burden of Disease. Three scattered years are enough.',
  roles: ['healthy'],
};
export const LIFE_NEED: InputNeed = {
  label: 'Life expectancy by country',
  help: 'Yearly figures that include the longest-lived countries, such as those of the Human Mortality Database.',
  roles: ['life'],
};
export const COVARIATE_NEED: InputNeed = {
  label: 'Covariate',
  help: "One figure for each country, such as GDP per head, against which the countries' gains are charted.",
  roles: ['covariate'],
  optional: true,
};

export interface Published {
  population: string;
  sex: Sex;
  year: number;
  value: number;
  /** A quarter of the width of the published interval; NaN without one. */
  sd: number;
}

export type PublishedData = Record<Measure, Published[]>;
type Context = RunContext<RecordOptions>;

function placeOf({ population, sex, year }: Published): Place {
  return { population, sex, period: singleYear(year) };
}

function idOf({ population, sex, year }: Published): string {
  return `${population}, ${sex}, ${year}`;
}

/** The data's own name for a country that the user gave by any name or code. */
export function knownName(name: string, known: string[], where: string): string {
  const found =
    known.find((own) => own === name) ?? known.find((own) => populationName(own) === populationName(name));
  if (found !== undefined) return found;
  if (isAggregate(name))
    throw new InputError(`${where}: ${quoted(name)} is a group of countries. Choose single countries.`);
  throw new InputError(`${where}: there are no figures for ${quoted(name)}. ${suggestion(name, known)}`);
}

function keepRule({ data, select, options }: Context): (row: Published) => boolean {
  const known = unique(
    [data.healthy, data.life].flatMap((dataset) => (dataset ? labelsOf(dataset, 'population') : [])),
  );
  const chosen = select.populations?.map((name) => knownName(name, known, 'select.populations'));
  const excluded = [
    ...options.exclude.map((name) => ({
      population: knownName(name, known, 'options.exclude'),
      from: 0,
      to: Infinity,
    })),
    ...options.excludeYears.map((span) => {
      if (span.from > span.to) throw new InputError('options.excludeYears: "from" is after "to". Swap them.');
      return { ...span, population: knownName(span.population, known, 'options.excludeYears') };
    }),
  ];
  const { from = 0, to = Infinity } = select.years ?? {};
  return ({ population, sex, year }) =>
    (chosen?.includes(population) ?? true) &&
    (select.sexes?.includes(sex) ?? true) &&
    year >= from &&
    year <= to &&
    !excluded.some((span) => span.population === population && year >= span.from && year <= span.to);
}

function readMeasure(dataset: Dataset<'expectancy'>, measure: Measure, context: Context): Published[] {
  const { options, notices } = context;
  const name = MEASURE_NAMES[measure];
  const keep = keepRule(context);
  const aggregates = labelsOf(dataset, 'population').filter(isAggregate);
  if (aggregates.length > 0)
    notices.add('info', `Groups of countries are left out: ${listOf(aggregates, 15)}.`);
  const rows = rowsAt(dataset, range(0, dataset.length - 1)).flatMap((row) => {
    const wanted = (row.measure || measure) === measure && parseInt(row.age || '0') === options.age;
    if (!wanted || Number.isNaN(row.value) || aggregates.includes(row.population)) return [];
    const period = parsePeriod(row.year);
    const one = {
      population: row.population,
      sex: row.sex as Sex,
      year: Math.floor(midYear(period)),
      value: row.value,
      sd: (row.upper - row.lower) / 4,
    };
    if (!keep(one)) return [];
    if (period.first < period.last)
      notices.add('info', 'A figure for several years is placed at their middle year, rounded down.');
    if (row.flag.split(' ').includes(BREAK_FLAG))
      notices.add(
        'warning',
        `The publisher flags a break in ${name}. It is treated as a real change.`,
        placeOf(one),
      );
    return [one];
  });
  if (rows.length === 0) {
    throw new InputError(
      `data.${measure === 'le' ? 'life' : 'healthy'}: no country has ${name} (the measure ${quoted(measure)}) ${agePhrase(options.age)} in this selection. Check the dataset, the age and the exclusions.`,
    );
  }
  for (const [id, alike] of groupBy(rows, idOf)) {
    if (alike.length === 1) continue;
    throw new InputError(
      `${id} has more than one ${name}: ${listOf(alike.map((row) => row.value))}. Two releases may have been mixed. Use one release only.`,
    );
  }
  return rows;
}

/** Each healthy life expectancy that has a life expectancy for the same country, sex and year. */
export function withOwnLife({ le, hale }: PublishedData): (Published & { life: number })[] {
  const lives = new Map(le.map((row) => [idOf(row), row.value]));
  return hale.flatMap((row) => {
    const life = lives.get(idOf(row));
    return life === undefined ? [] : [{ ...row, life }];
  });
}

export function loadPublished(context: Context): PublishedData {
  const { data, options, select, notices } = context;
  const published = {
    hale: data.healthy ? readMeasure(data.healthy, 'hale', context) : [],
    le: data.life ? readMeasure(data.life, 'le', context) : [],
  };
  const above = withOwnLife(published).find((row) => row.value > row.life);
  if (above) {
    throw new InputError(
      `${idOf(above)}: healthy life expectancy (${above.value.toFixed(2)}) is above life expectancy (${above.life.toFixed(2)}). Correct the figure, or leave it out with options.excludeYears.`,
    );
  }
  const excluded = [
    ...options.exclude,
    ...options.excludeYears.map(({ population, from, to }) => `${population} ${from}-${to}`),
  ];
  if (excluded.length > 0) notices.add('info', `Left out at your request: ${listOf(excluded, Infinity)}.`);
  if (select.populations)
    notices.add(
      'warning',
      `The record is the best of the selected populations only (${listOf(select.populations)}), not of all countries.`,
    );
  return published;
}
