import type { Words } from '../../basics/message.ts';
import { keyCells, type SeriesKey, type Cell } from '../../basics/keys.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { chainYears, type ChainYear, type Spread } from '../../demography/rewards.ts';
import type { Chart } from '../../report/chart.ts';
import { AGE, INDICATOR, keyColumn, RELIABILITY, SERIES_COLUMNS, valueColumn } from '../../report/columns.ts';
import type { Notices, Notify } from '../../basics/notices.ts';
import type { Figure, Reliability, Table } from '../../report/report.ts';
import { countOf, figureOf, isHeadlineAge, withoutEmptyNotes } from '../presenting.ts';

export const CASWELL_ZARULLI =
  'Caswell, H. and Zarulli, V. (2014). The statistics of health and longevity: a dynamic analysis of prevalence data. Working paper.';

export const CHAIN_METHOD =
  'Life is an absorbing Markov chain over single years of age, in which each year earns a random reward. The open age loops on itself with q = m/(1 + m/2). The first three moments of the lifetime total follow by recursion from the oldest age down.';

/** One lifetime total of one population, sex and period, at every single age. */
export interface Lifetime extends SeriesKey {
  indicator: { name: string; label: Words };
  cause?: string;
  years: ChainYear[];
  spreads: Spread[];
  /** By life-table group. */
  marks?: (Reliability | undefined)[];
}

export function singleYears(table: LifeTable, notify: Notify): ChainYear[] {
  const years = chainYears(table);
  if (years.length > table.ages.length) {
    notify(
      'info',
      "Wider age groups are split into single years by a constant hazard, so the means differ slightly from the life table's.",
    );
  }
  return years;
}

export function noteMeaningOfSpread(notices: Notices): void {
  notices.add(
    'info',
    'The standard deviation is the spread between people. It is not a standard error, and says nothing of how precise the mean is.',
  );
  notices.add(
    'info',
    "Each year's health is drawn independently, while real disability persists. The true spread between people is therefore wider.",
  );
}

export function momentTables(lifetimes: Lifetime[]): Table[] {
  const byCause = lifetimes.some(({ cause }) => cause !== undefined);
  const columns = [
    ...SERIES_COLUMNS,
    AGE,
    INDICATOR,
    ...(byCause ? [keyColumn('cause', 'Cause')] : []),
    valueColumn('mean', 'Mean'),
    valueColumn('sd', 'Standard deviation'),
    valueColumn('cv', 'Coefficient of variation', 3),
    valueColumn('skewness', 'Skewness'),
    RELIABILITY,
  ];
  const rowsAt = (wanted: (age: number, index: number) => boolean): Cell[][] =>
    lifetimes.flatMap((one) =>
      one.years.flatMap(({ age, group }, i) => {
        if (!wanted(age, i)) return [];
        const { mean, sd, cv, skewness } = one.spreads[i];
        return [
          [
            ...keyCells(one),
            age,
            one.indicator.name,
            ...(byCause ? [one.cause ?? null] : []),
            mean,
            sd,
            cv,
            skewness,
            one.marks?.[group] ?? null,
          ],
        ];
      }),
    );
  return [
    { id: 'summary', title: 'Mean and spread between people', columns, rows: rowsAt(isHeadlineAge) },
    { id: 'moments', title: 'Mean and spread at every age', columns, rows: rowsAt(() => true), detail: true },
  ].map(withoutEmptyNotes);
}

export function momentFigures(lifetimes: Lifetime[]): Figure[] {
  return lifetimes.flatMap((one) => {
    const { name, label } = one.indicator;
    const [id, text] =
      one.cause === undefined ? [name, label] : [`${name}:${one.cause}`, `${label}, ${one.cause}`];
    return (['mean', 'sd'] as const).map((statistic) => ({
      ...figureOf(
        one,
        one.years[0].age,
        {
          name: `${id}:${statistic}`,
          label: `${text}, ${statistic === 'sd' ? 'standard deviation' : 'mean'}`,
        },
        { estimate: one.spreads[0][statistic], reliability: one.marks?.[0] },
      ),
      ...(name === 'measure' && { unit: 'unit-years' }),
    }));
  });
}

const STATISTICS = {
  sd: 'Standard deviation',
  mean: 'Mean',
  cv: 'Coefficient of variation',
  skewness: 'Skewness',
};

/** A chart by age of each statistic. Several populations get a panel each, with a line for each sex. */
export function momentCharts(
  lifetimes: Lifetime[],
  indicators: string[],
  subject: { id: string; text: string; unit: string },
): Chart[] {
  const cause = lifetimes[0].cause === undefined ? [] : ['cause'];
  const layout: Partial<Chart> =
    countOf(lifetimes, 'population') > 1
      ? { facet: 'population', series: ['sex'], pick: ['year', 'indicator', ...cause] }
      : { facet: 'sex', series: ['indicator'], pick: ['population', 'year', ...cause] };
  return Object.entries(STATISTICS).map(([column, label]) => ({
    id: `${subject.id}-${column}`,
    title: `${label} of ${subject.text}`,
    ...(column === 'sd' && {
      caption:
        'The spread between people, not a standard error. It is too narrow where disability persists from year to year.',
    }),
    table: 'moments',
    mark: 'line',
    x: { column: 'age', label: 'Age' },
    y: { column, label: column === 'mean' || column === 'sd' ? subject.unit : label },
    where: { indicator: indicators },
    ...layout,
  }));
}
