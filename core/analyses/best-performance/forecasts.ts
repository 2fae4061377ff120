import { groupBy, unique } from '../../basics/collections.ts';
import type { Fit, FitRequest, Indicator, PathPoint } from '../../forecast/best-performance/fit.ts';
import { PAIRED_SEXES } from '../../forecast/best-performance/model.ts';
import type { Chart } from '../../report/chart.ts';
import {
  boundColumns,
  ESTIMATE,
  INDICATOR,
  noteColumn,
  POPULATION,
  SERIES_COLUMNS,
  SEX,
  valueColumn,
  YEAR,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import type { Cell } from '../../basics/keys.ts';
import { cellOrNull } from '../presenting.ts';
import { INDICATOR_LABELS, YEAR_AXIS, type Exhibits } from './describe.ts';
import { RECORD } from './records.ts';

export type NamedFit = Fit & { population: string };
export type NamedPoint = PathPoint & { population: string };

/** Countries that one chart can tell apart. */
const MOST_LINES = 7;
const BAND = { lower: 'lower', upper: 'upper' };

export function namedPoints(fits: NamedFit[]): NamedPoint[] {
  const all = fits.flatMap(({ population, points }) =>
    points.map((point) => ({ ...point, population: point.indicator === 'hale' ? population : RECORD })),
  );
  return [...groupBy(all, ({ indicator }) => indicator === 'hale').values()].flat();
}

function pathChart(id: string, title: string, indicators: Indicator[], rest: Partial<Chart>): Chart {
  return {
    id,
    title,
    table: 'forecast',
    mark: 'line',
    x: YEAR_AXIS,
    y: { column: 'estimate', label: 'Years' },
    where: { indicator: indicators },
    facet: 'sex',
    band: BAND,
    phase: 'kind',
    ...rest,
  };
}

function pathTable(points: NamedPoint[], level: number): Pick<Table, 'columns' | 'rows'> {
  return {
    columns: [...SERIES_COLUMNS, INDICATOR, noteColumn('kind', 'Kind'), ESTIMATE, ...boundColumns(level)],
    rows: points.map((point) => [
      point.population,
      PAIRED_SEXES[point.sex],
      point.year,
      point.indicator,
      point.kind,
      point.estimate,
      cellOrNull(point.lower),
      cellOrNull(point.upper),
    ]),
  };
}

export function forecastExhibits(
  points: NamedPoint[],
  countries: string[],
  lastKnown: number,
  { toYear, level }: Pick<FitRequest, 'toYear' | 'level'>,
): Exhibits {
  const years = unique(points.filter(({ indicator }) => indicator === 'hale').map(({ year }) => year));
  const countryCharts = [
    pathChart('country', 'Healthy life expectancy of a country', ['hale'], { pick: ['population'] }),
    pathChart('countries', 'Countries against the record', [], {
      where: {
        indicator: ['bphale', 'hale'],
        population: [RECORD, ...countries.slice(0, MOST_LINES)],
        year: years,
      },
      series: ['population'],
      band: undefined,
      ...(countries.length > MOST_LINES && { caption: `The first ${MOST_LINES} countries.` }),
    }),
  ];
  const isMilestone = ({ year }: NamedPoint): boolean =>
    year === lastKnown || year === toYear || (year > lastKnown && year % 10 === 0);
  return {
    tables: [
      { id: 'summary', title: 'Forecasts by decade', ...pathTable(points.filter(isMilestone), level) },
      {
        id: 'forecast',
        title: 'Observed, imputed and forecast values',
        detail: true,
        ...pathTable(points, level),
      },
    ],
    charts: [
      ...(countries.length > 0 ? countryCharts : []),
      pathChart('records', 'The records in life expectancy and healthy life expectancy', ['bple', 'bphale'], {
        series: ['indicator'],
      }),
      pathChart('gap', INDICATOR_LABELS.gap, ['gap'], {
        caption: 'The record life expectancy less the record healthy life expectancy.',
      }),
    ],
  };
}

export function densityExhibits(rows: Cell[][], year: number): Exhibits {
  const title = `Density of the forecasts for ${year}`;
  const columns = [
    POPULATION,
    SEX,
    INDICATOR,
    valueColumn('value', 'Value', 2, 'years'),
    valueColumn('density', 'Density', 4),
  ];
  return {
    tables: [{ id: 'density', title, detail: true, columns, rows }],
    charts: [
      {
        id: 'density',
        title,
        table: 'density',
        mark: 'line',
        x: { column: 'value', label: 'Years' },
        y: { column: 'density', label: 'Density' },
        where: { indicator: ['bphale', 'hale'] },
        series: ['population'],
        facet: 'sex',
      },
    ],
  };
}

/** The highest country forecast beside the record's own, which it should not pass by much. */
export function coherenceExhibits(points: NamedPoint[], level: number): Exhibits {
  const forecasts = points.filter(({ kind }) => kind === 'forecast');
  const rows = [...groupBy(forecasts, ({ sex, year }) => `${sex} ${year}`).values()].flatMap((own) => {
    const record = own.find(({ indicator }) => indicator === 'bphale');
    const [best] = own
      .filter(({ indicator }) => indicator === 'hale')
      .sort((a, b) => b.estimate - a.estimate);
    if (!record || !best) return [];
    return [
      [
        PAIRED_SEXES[record.sex],
        record.year,
        record.estimate,
        record.lower,
        record.upper,
        best.estimate,
        best.population,
        best.estimate - record.estimate,
      ],
    ];
  });
  if (rows.length === 0) return { tables: [], charts: [] };
  const columns = [
    SEX,
    YEAR,
    valueColumn('bphale', INDICATOR_LABELS.bphale, 2, 'years'),
    ...boundColumns(level),
    valueColumn('highest', 'Highest country forecast', 2, 'years'),
    noteColumn('country', 'Country'),
    valueColumn('excess', 'Above the record', 2, 'years'),
  ];
  const title = 'Coherence: the highest country forecast beside the record';
  const caption = 'Of the countries forecast. Above zero, the forecasts contradict the record.';
  return {
    tables: [{ id: 'coherence', title, description: caption, detail: true, columns, rows }],
    charts: [
      {
        id: 'coherence',
        title,
        caption,
        table: 'coherence',
        mark: 'line',
        x: YEAR_AXIS,
        y: { column: 'excess', label: 'Years above the record' },
        series: ['sex'],
        guide: 'zero',
      },
    ],
  };
}
