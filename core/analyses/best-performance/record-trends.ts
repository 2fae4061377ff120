import { z } from 'zod';
import { groupBy, lastOf, unique } from '../../basics/collections.ts';
import { PEOPLE, singleYear, type Sex } from '../../basics/keys.ts';
import { leastSquaresSlope, simulateSlopes } from '../../forecast/best-performance/slopes.ts';
import { centralInterval } from '../../numerics/quantile.ts';
import { Random } from '../../numerics/random.ts';
import { mean } from '../../numerics/summary.ts';
import type { Chart } from '../../report/chart.ts';
import {
  boundColumns,
  ESTIMATE,
  INDICATOR,
  keyColumn,
  SEX,
  valueColumn,
  YEAR,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { counted, listOfRuns } from '../../basics/text.ts';
import { forEachSeries } from '../../basics/batch.ts';
import { defineAnalysis, type RunContext } from '../definition.ts';
import { agePhrase, figureOf, intervalText } from '../presenting.ts';
import {
  DESCRIPTIVE_LABELS,
  describeRecords,
  INDICATOR_LABELS,
  joinExhibits,
  RECORD_METHOD,
  REFERENCE,
  YEAR_AXIS,
  type Exhibits,
} from './describe.ts';
import { recordOptions, type RecordOptions } from './options.ts';
import { COVARIATE_NEED, HEALTHY_NEED, LIFE_NEED, loadPublished } from './published.ts';
import {
  FEWEST_YEARS,
  rankingAt,
  RECORD,
  recordsOf,
  requireYears,
  type Ranking,
  type Records,
} from './records.ts';

const METHODS = {
  record: "Simulating the holder's value",
  countries: 'Simulating every country',
  'least-squares': 'Least squares',
};
type Context = RunContext<RecordOptions>;

interface Slope {
  sex: Sex;
  indicator: 'bphale' | 'bple' | 'gap';
  method: keyof typeof METHODS;
  years: number[];
  estimate: number;
  lower: number;
  upper: number;
}

/** The slopes of one record, or with `less` of the difference between two. */
function slopesOf(
  { options, notices }: Context,
  indicator: Slope['indicator'],
  series: Ranking[],
  less?: Ranking[],
): Slope[] {
  const { draws, level, seed } = options;
  const { sex } = series[0];
  const years = series.map(({ year }) => year);
  const values = series.map(({ ranked }, t) => ranked[0].value - (less?.[t].ranked[0].value ?? 0));
  const plain: Slope = {
    sex,
    indicator,
    years,
    method: 'least-squares',
    ...leastSquaresSlope(years, values, level),
  };
  const all = [...series, ...(less ?? [])];
  const name = INDICATOR_LABELS[indicator].toLowerCase();
  if (!all.some(({ ranked }) => ranked[0].sd > 0)) {
    notices.add(
      'info',
      `The ${name} has no published intervals to simulate from, so it has only a least-squares slope.`,
    );
    return [plain];
  }
  if (all.some(({ ranked }) => ranked.some(({ sd }) => Number.isNaN(sd))))
    notices.add('info', `In simulating the ${name}, figures without a published interval count as exact.`);
  const simulated = (['record', 'countries'] as const).map((method): Slope => {
    const simulate = (rankings: Ranking[], stream: string): Float64Array => {
      const fields = rankings.map(({ ranked }) =>
        ranked.slice(0, method === 'record' ? 1 : undefined).map(({ value, sd }) => ({ value, sd: sd || 0 })),
      );
      return simulateSlopes(years, fields, draws, new Random(seed, 'record-trends', sex, method, stream));
    };
    const subtracted = less && simulate(less, 'bphale');
    const slopes = simulate(series, indicator).map((slope, d) => slope - (subtracted?.[d] ?? 0));
    return { sex, indicator, years, method, estimate: mean(slopes), ...centralInterval(slopes, level) };
  });
  return [...simulated, plain];
}

function slopesOfSex(context: Context, healthy: Ranking[], le: Ranking[]): Slope[] {
  requireYears(
    healthy.map(({ year }) => year),
    'healthy life expectancy',
  );
  const shared = healthy.filter(({ sex, year }) => rankingAt(le, sex, year));
  const life = shared.flatMap(({ sex, year }) => rankingAt(le, sex, year) ?? []);
  const own = slopesOf(context, 'bphale', healthy);
  if (life.length >= FEWEST_YEARS)
    return [...own, ...slopesOf(context, 'bple', life), ...slopesOf(context, 'gap', life, shared)];
  if (le.length > 0)
    context.notices.add(
      'info',
      `Fewer than ${FEWEST_YEARS} years have both records, so the gap has no slope.`,
      { population: RECORD, sex: healthy[0].sex },
    );
  return own;
}

function slopeExhibits(slopes: Slope[], records: Records, level: number): Exhibits {
  const tables: Table[] = [
    {
      id: 'slopes',
      title: 'Yearly rise of the records',
      columns: [
        SEX,
        INDICATOR,
        keyColumn('method', 'Method'),
        valueColumn('estimate', 'Slope', 3, 'years a year'),
        ...boundColumns(level, 3),
        { name: 'years', label: 'Years', role: 'note' },
      ],
      rows: slopes.map(({ sex, indicator, method, estimate, lower, upper, years }) => [
        sex,
        indicator,
        method,
        estimate,
        lower,
        upper,
        listOfRuns(years),
      ]),
    },
    {
      id: 'record-series',
      title: 'The record series',
      detail: true,
      columns: [SEX, YEAR, INDICATOR, ESTIMATE],
      rows: (['hale', 'le'] as const).flatMap((measure) =>
        records[measure].map(({ sex, year, ranked }) => [sex, year, `bp${measure}`, ranked[0].value]),
      ),
    },
  ];
  const charts: Chart[] = [
    {
      id: 'records',
      title: 'The records over time',
      table: 'record-series',
      mark: 'line',
      x: YEAR_AXIS,
      y: { column: 'estimate', label: 'Years' },
      series: ['indicator'],
      facet: 'sex',
    },
    {
      id: 'slopes',
      title: 'Yearly rise of the records',
      table: 'slopes',
      mark: 'bar',
      x: { column: 'indicator', label: 'Series', scale: 'category' },
      y: { column: 'estimate', label: 'Years a year' },
      series: ['method'],
      facet: 'sex',
      band: { lower: 'lower', upper: 'upper' },
      guide: 'zero',
    },
  ];
  return { tables, charts };
}

function headlineOf(slopes: Slope[], { age, level }: RecordOptions): string {
  const [{ sex, years, estimate, lower, upper }] = slopes;
  const gap = slopes.find((slope) => slope.sex === sex && slope.indicator === 'gap');
  const verdict = gap && (gap.lower > 0 ? 'widened' : gap.upper < 0 ? 'narrowed' : 'showed no clear trend');
  return `From ${years[0]} to ${lastOf(years)}, the record healthy life expectancy ${agePhrase(age)} for ${PEOPLE[sex]} changed by ${estimate > 0 ? '+' : ''}${estimate.toFixed(2)} years a year${intervalText(level, lower, upper, 2)}${verdict ? `; its gap to the record life expectancy ${verdict}` : ''}.`;
}

export const recordTrends = defineAnalysis({
  id: 'record-trends',
  methodVersion: 1,
  title: 'Trends in the world record',
  question: 'How fast is the world record in healthy life expectancy rising?',
  summary: 'The record, its holders and its slope, with each country between the record and the lowest.',
  group: 'explain',
  inputs: [HEALTHY_NEED, { ...LIFE_NEED, optional: true }, COVARIATE_NEED],
  options: z.strictObject(recordOptions),
  run(context) {
    const { options, notices } = context;
    const published = loadPublished(context);
    const records = recordsOf(published, notices);
    const sexes = [...groupBy(records.hale, ({ sex }) => sex)].map(([sex, healthy]) => ({
      population: RECORD,
      sex,
      healthy,
    }));
    const slopes = forEachSeries(sexes, notices, ({ healthy }) =>
      slopesOfSex(context, healthy, records.le),
    ).flat();
    const latest = sexes.map(({ healthy }) => lastOf(healthy));
    const countries = unique(published.hale.map(({ population }) => population));
    return {
      title: 'Trends in the record healthy life expectancy',
      headline: headlineOf(slopes, options),
      figures: latest.map(({ sex, year, ranked }) =>
        figureOf(
          { population: RECORD, sex, period: singleYear(year) },
          options.age,
          { name: 'bphale', label: INDICATOR_LABELS.bphale },
          { estimate: ranked[0].value },
        ),
      ),
      focus: { population: latest[0].ranked[0].population, sex: slopes[0].sex, year: latest[0].year },
      labels: { ...DESCRIPTIVE_LABELS, indicator: INDICATOR_LABELS, method: METHODS },
      ...joinExhibits([
        slopeExhibits(slopes, records, options.level),
        describeRecords(context, published, records, countries),
      ]),
      methods: [
        RECORD_METHOD,
        `Slopes are by least squares. Where intervals are published, each figure is also drawn ${counted(options.draws, 'time')} (seed ${options.seed}) from a normal distribution whose standard deviation is a quarter of its interval, independently between years, countries and measures: once for the record holder alone, and once for every country before the maximum is taken.`,
        'The plain least-squares interval comes from the scatter around the line and takes the years as independent. The record life expectancy and the gap are taken in the years that have both records.',
      ],
      references: [REFERENCE],
    };
  },
});
