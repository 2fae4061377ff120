import { groupBy, lastOf, range, unique } from '../../basics/collections.ts';
import { rowsAt } from '../../dataset/dataset.ts';
import { parsePeriod } from '../../basics/keys.ts';
import { InputError } from '../../basics/errors.ts';
import type { Chart } from '../../report/chart.ts';
import {
  keyColumn,
  noteColumn,
  percentColumn,
  POPULATION,
  SERIES_COLUMNS,
  SEX,
  valueColumn,
  YEAR,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { listOf } from '../../basics/text.ts';
import type { RunContext } from '../definition.ts';
import { withOwnLife, type Published, type PublishedData } from './published.ts';
import { RECORD, rankingAt, type Records } from './records.ts';

const LOWEST = 'lowest';
export const YEAR_AXIS = { column: 'year', label: 'Year' };
export const REFERENCE =
  'Li J (2024). Bayesian modelling of best-performance healthy life expectancy. Journal of Population Research.';
export const RECORD_METHOD =
  'The record (best performance) is the highest value among the countries for each sex and year. Groups of countries never count.';
export const INDICATOR_LABELS = {
  bple: 'Record life expectancy',
  bphale: 'Record healthy life expectancy',
  gap: 'Gap between the records',
  hale: 'Healthy life expectancy',
};
export const DESCRIPTIVE_LABELS = {
  population: { [RECORD]: 'Best performance' },
  measure: { le: 'Life expectancy', hale: 'Healthy life expectancy' },
  series: { country: 'The country', record: 'Record', [LOWEST]: 'Lowest' },
};

export interface Exhibits {
  tables: Table[];
  charts: Chart[];
}

const LEADERS = 5;
const LIFE = valueColumn('le', 'Life expectancy', 2, 'years');
const HEALTHY = valueColumn('hale', 'Healthy life expectancy', 2, 'years');

function leadersTable(records: Records): Table {
  return {
    id: 'leaders',
    title: 'The top five and the lowest',
    description: 'The last rank in each year is the lowest country.',
    columns: [
      SEX,
      YEAR,
      keyColumn('measure', 'Measure'),
      keyColumn('rank', 'Rank'),
      noteColumn('population', 'Country'),
      valueColumn('value', 'Value', 2, 'years'),
    ],
    rows: (['hale', 'le'] as const).flatMap((measure) =>
      records[measure].flatMap(({ sex, year, ranked }) =>
        ranked.flatMap(({ population, value }, i) =>
          i < LEADERS || i === ranked.length - 1 ? [[sex, year, measure, i + 1, population, value]] : [],
        ),
      ),
    ),
  };
}

function recordsTable({ le, hale }: Records): Table {
  return {
    id: 'records',
    title: 'The record and the lowest, with the gap and ratio to life expectancy',
    columns: [
      SEX,
      YEAR,
      valueColumn('bphale', INDICATOR_LABELS.bphale, 2, 'years'),
      noteColumn('holder', 'Held by'),
      valueColumn('bple', INDICATOR_LABELS.bple, 2, 'years'),
      valueColumn('gap', 'Gap', 2, 'years'),
      percentColumn('ratio', 'Ratio'),
      valueColumn('lowest', 'Lowest healthy life expectancy', 2, 'years'),
      valueColumn('countries', 'Countries', 0),
    ],
    rows: hale.map(({ sex, year, ranked }) => {
      const { value, population } = ranked[0];
      const life = rankingAt(le, sex, year)?.ranked[0].value;
      const beside = life === undefined ? [null, null, null] : [life, life - value, value / life];
      return [sex, year, value, population, ...beside, lastOf(ranked).value, ranked.length];
    }),
  };
}

function standing(hale: Records['hale'], shown: string[]): Exhibits {
  const table: Table = {
    id: 'standing',
    title: 'Countries between the record and the lowest',
    detail: true,
    columns: [...SERIES_COLUMNS, keyColumn('series', 'Series'), HEALTHY],
    rows: hale.flatMap(({ sex, year, ranked }) =>
      ranked
        .filter(({ population }) => shown.includes(population))
        .flatMap(({ population, value }) => [
          [population, sex, year, 'country', value],
          [population, sex, year, 'record', ranked[0].value],
          [population, sex, year, LOWEST, lastOf(ranked).value],
        ]),
    ),
  };
  const y = { column: 'hale', label: 'Healthy years' };
  const chart: Chart = {
    id: table.id,
    title: 'Between the record and the lowest',
    table: table.id,
    mark: 'line',
    x: YEAR_AXIS,
    y,
    pick: ['population'],
    series: ['series'],
    facet: 'sex',
  };
  return table.rows.length > 0 ? { tables: [table], charts: [chart] } : { tables: [], charts: [] };
}

function morbidity(published: PublishedData): Exhibits {
  const rows = withOwnLife(published).map(({ population, sex, year, life, value }) => [
    population,
    sex,
    year,
    life,
    value,
    life - value,
    value / life,
  ]);
  if (rows.length === 0) return { tables: [], charts: [] };
  const title = 'Years in morbidity by country';
  const caption =
    'Life expectancy less healthy life expectancy, where a country has both. If the publishers differ, so may their mortality.';
  const columns = [
    ...SERIES_COLUMNS,
    LIFE,
    HEALTHY,
    valueColumn('morbidity', 'In morbidity', 2, 'years'),
    percentColumn('ratio', 'Healthy share'),
  ];
  const x = { column: 'le', label: 'Life expectancy (years)' };
  const y = { column: 'morbidity', label: 'Years in morbidity' };
  return {
    tables: [{ id: 'morbidity', title, description: caption, columns, rows, detail: true }],
    charts: [
      {
        id: 'morbidity',
        title,
        caption,
        table: 'morbidity',
        mark: 'scatter',
        x,
        y,
        pick: ['year'],
        facet: 'sex',
        pointLabel: 'population',
      },
    ],
  };
}

/** From each country's first year to its last, and from there to its value in `forecasts`. */
function gains(
  { data: { covariate }, notices }: RunContext,
  hale: Published[],
  forecasts: Published[],
): Exhibits {
  if (!covariate) return { tables: [], charts: [] };
  const given = rowsAt(covariate, range(0, covariate.length - 1))
    .filter(({ value }) => !Number.isNaN(value))
    .sort((a, b) => parsePeriod(b.year).last - parsePeriod(a.year).last);
  const byCountry = groupBy(given, (row) => row.population);
  const lacking = unique(hale.map((row) => row.population)).filter((name) => !byCountry.has(name));
  const found = [...groupBy(hale, (row) => `${row.sex} ${row.population}`).values()].flatMap((series) => {
    const [first, ...later] = series.sort((a, b) => a.year - b.year);
    const { population, sex } = first;
    const level = byCountry
      .get(population)
      ?.find((row) => row.sex === sex || row.sex === 'total' || !row.sex)?.value;
    if (level === undefined) return [];
    const forecast = forecasts.find((row) => row.population === population && row.sex === sex);
    const spans = [
      { kind: 'observed', from: first, to: later.at(-1) },
      { kind: 'forecast', from: lastOf(series), to: forecast },
    ];
    return spans.flatMap(({ kind, from, to }) =>
      to && to.year > from.year
        ? [
            {
              level,
              cells: [
                population,
                sex,
                kind,
                `${from.year}-${to.year}`,
                level,
                to.value - from.value,
                (to.value - from.value) / (to.year - from.year),
              ],
            },
          ]
        : [],
    );
  });
  if (found.length === 0)
    throw new InputError(
      'data.covariate: none of its populations has two years of healthy life expectancy. Check the names, or leave the covariate out.',
    );
  notices.add(
    'info',
    `Gains are set against each country's latest covariate.${lacking.length > 0 ? ` It is missing for ${listOf(lacking)}.` : ''}`,
  );
  const title = 'Gains against the covariate';
  const columns = [
    POPULATION,
    SEX,
    keyColumn('kind', 'Kind'),
    noteColumn('period', 'Period'),
    valueColumn('covariate', 'Covariate'),
    valueColumn('gain', 'Gain', 2, 'years'),
    valueColumn('yearlyGain', 'Gain a year', 3, 'years'),
  ];
  const x: Chart['x'] = {
    column: 'covariate',
    label: 'Covariate',
    scale: found.every(({ level }) => level > 0) ? 'log' : 'linear',
  };
  const y = { column: 'yearlyGain', label: 'Healthy years gained a year' };
  return {
    tables: [{ id: 'gains', title, columns, rows: found.map(({ cells }) => cells) }],
    charts: [
      {
        id: 'gains',
        title,
        table: 'gains',
        mark: 'scatter',
        x,
        y,
        series: ['kind'],
        facet: 'sex',
        pointLabel: 'population',
        guide: 'zero',
      },
    ],
  };
}

export function joinExhibits(parts: Exhibits[]): Exhibits {
  return { tables: parts.flatMap((part) => part.tables), charts: parts.flatMap((part) => part.charts) };
}

/** What the published figures show without any model. `shown` are the countries to set against the record. */
export function describeRecords(
  context: RunContext,
  published: PublishedData,
  records: Records,
  shown: string[],
  forecasts: Published[] = [],
): Exhibits {
  return joinExhibits([
    { tables: [recordsTable(records), { ...leadersTable(records), detail: true }], charts: [] },
    standing(records.hale, shown),
    morbidity(published),
    gains(context, published.hale, forecasts),
  ]);
}
