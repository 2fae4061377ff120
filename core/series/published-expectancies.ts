import { groupBy, range, unique } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import { keyId, midYear, peopleId, type Period, type SeriesKey } from '../basics/keys.ts';
import { allOf, figure, msg, optionRef, quote, runs } from '../basics/message.ts';
import { note, Notices, warning } from '../basics/notices.ts';
import { suggest } from '../basics/text.ts';
import { compact, numbersOf, takeRows, textOf, withColumn } from '../dataset/columns.ts';
import { labelsOf, type Dataset } from '../dataset/dataset.ts';
import { tidyColumns } from '../dataset/merge-rows.ts';
import { isAggregate, populationName } from '../dataset/populations.ts';
import { seriesOf, type Series } from '../dataset/series.ts';
import {
  idOf,
  withOwnLife,
  type Measure,
  type Published,
  type PublishedData,
} from '../forecast/best-performance/published.ts';
import {
  distinctBreaks,
  flaggedBreaks,
  listedBreaks,
  markBreaks,
  type Break,
  type People,
} from './breaks/breaks.ts';
import { irregularityFinder } from './breaks/in-health.ts';
import type { SeriesContext } from './context.ts';
import { noteIdleBreaks } from './idle-options.ts';
import type { OPTION_GROUPS, OptionsOf } from './options.ts';
import { noteQuality } from './quality/on-result.ts';

type Context = SeriesContext<
  OptionsOf<typeof OPTION_GROUPS.published> & {
    age: number;
    exclude: string[];
    excludeYears: { population: string; from: number; to: number }[];
  }
>;

type SeriesValue = Series & Pick<Published, 'value' | 'sd'>;

const POOLED = note(
  'period-at-middle',
  msg('A figure for several years is placed at their middle year, rounded down.'),
);

/** The data's own name for a country that the user gave by any name or code, under the key `where`. */
export function knownName(name: string, known: string[], where: string): string {
  const found =
    known.find((own) => own === name) ?? known.find((own) => populationName(own) === populationName(name));
  if (found !== undefined) return found;
  const values = { option: optionRef(where), name: quote(name), suggestion: suggest(name, known) };
  throw new InputError(
    isAggregate(name)
      ? msg('{option}: {name} is a group of countries. Choose single countries.', values)
      : msg('{option}: there are no figures for {name}. {suggestion}', values),
  );
}

function keepRule({ data, select, options }: Context): (key: SeriesKey) => boolean {
  const known = unique(
    [data.healthy, data.life].flatMap((dataset) => (dataset ? labelsOf(dataset, 'population') : [])),
  );
  const chosen = select.populations?.map((name) => knownName(name, known, 'select.populations'));
  const excluded = options.exclude.map((name) => knownName(name, known, 'options.exclude'));
  const spans = options.excludeYears.map((span) => {
    const option = optionRef('options.excludeYears');
    if (span.from > span.to)
      throw new InputError(msg('{option}: "from" is after "to". Swap them.', { option }));
    return { ...span, population: knownName(span.population, known, 'options.excludeYears') };
  });
  const { from = 0, to = Infinity } = select.years ?? {};
  return ({ population, sex, period }) => {
    const year = yearOf(period);
    return (
      (chosen?.includes(population) ?? true) &&
      (select.sexes?.includes(sex) ?? true) &&
      year >= from &&
      year <= to &&
      !excluded.includes(population) &&
      !spans.some((span) => span.population === population && year >= span.from && year <= span.to)
    );
  };
}

function yearOf(period: Period): number {
  return Math.floor(midYear(period));
}

/** One measure of single countries at one age. A flag on another measure or age says nothing of it. */
function narrowed(dataset: Dataset<'expectancy'>, measure: Measure, age: number): Dataset<'expectancy'> {
  const rule = (name: string, keeps: (label: string) => boolean): ((row: number) => boolean) => {
    const { codes, labels } = textOf(dataset, name);
    const verdicts = labels.map(keeps);
    return (row) => (codes[row] < 0 ? keeps('') : verdicts[codes[row]]);
  };
  const rows = range(0, dataset.length - 1)
    .filter(rule('measure', (own) => (own || measure) === measure))
    .filter(rule('age', (own) => parseInt(own || '0') === age))
    .filter(rule('population', (own) => !isAggregate(own)));
  const ages = compact(new Int32Array(rows.length), [String(age)]);
  return tidyColumns(withColumn(takeRows(dataset, rows), 'age', ages)) as Dataset<'expectancy'>;
}

function valuesOf(dataset: Dataset<'expectancy'>): SeriesValue[] {
  const [values, lower, upper] = ['value', 'lower', 'upper'].map((name) => numbersOf(dataset, name));
  const found: SeriesValue[] = [];
  for (const { population, sex, period, rows } of seriesOf(dataset)) {
    for (const row of rows)
      if (!Number.isNaN(values[row]))
        found.push({ population, sex, period, rows, value: values[row], sd: (upper[row] - lower[row]) / 4 });
  }
  return found;
}

/** Finds lasting jumps in the healthy share of life, where the country has a life expectancy too. */
function jumpFinder({ data, options }: Context, healthy: SeriesValue[]): (people: People) => Break[] {
  const source = data.life ?? (data.healthy?.columns.measure && data.healthy);
  if (!source || !options.findBreaks) return () => [];
  const years = new Set(healthy.map(({ period }) => period.first));
  const lives = new Map(
    valuesOf(narrowed(source, 'le', options.age))
      .filter(({ period }) => years.has(period.first))
      .map((one) => [keyId(one), one.value]),
  );
  const shares = new Map(healthy.map((one) => [keyId(one), one.value / (lives.get(keyId(one)) ?? NaN)]));
  const find = irregularityFinder(
    // Two releases may give a year twice outside the selection, where that is no error.
    [...new Map(healthy.map((one) => [keyId(one), one])).values()].filter((one) => lives.has(keyId(one))),
    (key) => {
      const share = Number(shares.get(keyId(key)));
      const groups = [{ start: options.age, end: Infinity }];
      const unknown = { respondents: [NaN], effectiveSizes: [NaN] };
      return { groups, states: ['healthy', 'unhealthy'], shares: [[share, 1 - share]], ...unknown };
    },
  );
  return (people) => find(people).breaks;
}

function readMeasure(given: Dataset<'expectancy'>, measure: Measure, context: Context): Published[] {
  const { options, notices } = context;
  const aggregates = labelsOf(given, 'population').filter(isAggregate);
  if (aggregates.length > 0) {
    const message = msg('Groups of countries are left out: {names}.', { names: allOf(aggregates, 15) });
    notices.add(note('aggregates-left-out', message));
  }
  const dataset = narrowed(given, measure, options.age);
  const all = valuesOf(dataset);
  const kept = all.filter(keepRule(context));
  if (kept.some(({ period }) => period.first < period.last)) notices.add(POOLED);
  if (measure === 'hale') noteIdleBreaks(options, kept, notices);
  const jumps = measure === 'hale' && jumpFinder(context, all);
  const bySeries = [...groupBy(kept, peopleId).values()].map((series) => {
    const [people] = series;
    const found = jumps
      ? [...listedBreaks(options, 'health'), ...flaggedBreaks(dataset, people, 'health'), ...jumps(people)]
      : flaggedBreaks(dataset, people, 'mortality');
    return markBreaks(series, distinctBreaks(found), notices).map((one): Published => {
      const { population, sex, value, sd } = one;
      let quality: Notices | undefined;
      const doubtful = noteQuality(dataset, [one], { start: 0, end: Infinity }, (remark) =>
        (quality ??= new Notices()).add(remark),
      );
      const breaks = one.breaks.map(({ year }) => year);
      return {
        population,
        sex,
        year: yearOf(one.period),
        value,
        sd,
        breaks,
        findings: quality?.list() ?? [],
        doubtful,
      };
    });
  });
  if (kept.length === 0)
    throw new InputError(
      msg(
        '{input}: {measure, select, le {no country has life expectancy} other {no country has healthy life expectancy}} (the measure "{measure}") {age, plural, =0 {at birth} other {at age #}} in this selection. Check the dataset, the age and the exclusions.',
        { input: optionRef(measure === 'le' ? 'data.life' : 'data.healthy'), measure, age: options.age },
      ),
    );
  const twice = bySeries
    .flatMap((own) => [...groupBy(own, ({ year }) => year).values()])
    .find((alike) => alike.length > 1);
  if (!twice) return bySeries.flat();
  throw new InputError(
    msg(
      '{series} has more than one {measure, select, le {life expectancy} other {healthy life expectancy}}: {values}. Two releases may have been mixed. Use one release only.',
      { series: idOf(twice[0]), measure, values: allOf(twice.map(({ value }) => figure(value, 2))) },
    ),
  );
}

/** The countries' expectancies at one age, as selected and without those that the options exclude. */
export function loadPublished(context: Context): PublishedData {
  const { data, options, select, notices } = context;
  const published = {
    hale: data.healthy ? readMeasure(data.healthy, 'hale', context) : [],
    le: data.life ? readMeasure(data.life, 'le', context) : [],
  };
  const above = withOwnLife(published).find((row) => row.value > row.life);
  if (above)
    throw new InputError(
      msg(
        '{series}: healthy life expectancy ({healthy}) is above life expectancy ({life}). Correct the figure, or leave it out with {option}.',
        {
          series: idOf(above),
          healthy: figure(above.value, 2),
          life: figure(above.life, 2),
          option: optionRef('options.excludeYears'),
        },
      ),
    );
  const excluded = [
    ...options.exclude,
    ...options.excludeYears.map(({ population, from, to }) =>
      msg('{population} in {years}', { population, years: runs(range(from, to)) }),
    ),
  ];
  if (excluded.length > 0)
    notices.add(
      note(
        'countries-excluded',
        msg('Left out on request: {names}.', { names: allOf(excluded, excluded.length) }),
      ),
    );
  if (select.populations) {
    const message = msg(
      'The record is the best of the selected populations only ({names}), not of all countries.',
      {
        names: allOf(select.populations),
      },
    );
    const advice = msg('Select every population, unless that is meant.');
    notices.add(warning('record-of-selection', 'years', message, { advice }));
  }
  return published;
}
