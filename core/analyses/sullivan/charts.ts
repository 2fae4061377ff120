import type { SeriesKey } from '../../basics/keys.ts';
import type { Chart } from '../../report/chart.ts';
import { countOf } from '../presenting.ts';

const YEARS = { column: 'estimate', label: 'Years' };
const AGES = { column: 'age', label: 'Age' };
const BAND = { lower: 'lower', upper: 'upper' };

/** `leading` names life expectancy and the indicators of healthy life. */
export function sullivanCharts(keys: readonly SeriesKey[], states: string[], leading: string[]): Chart[] {
  const lines = {
    mark: 'line',
    y: YEARS,
    where: { indicator: leading },
    series: ['indicator'],
    band: BAND,
  } satisfies Partial<Chart>;
  const stacks = {
    where: { indicator: states },
    series: ['indicator'],
    stacked: true,
  } satisfies Partial<Chart>;
  const trend: Chart = {
    ...lines,
    id: 'trend',
    title: 'Life and health expectancy over time',
    table: 'expectancies',
    x: { column: 'year', label: 'Year' },
    pick: ['population', 'sex', 'age'],
  };
  const byState: Chart = {
    ...stacks,
    id: 'states',
    title: 'Years in each health state',
    table: 'expectancies',
    mark: 'bar',
    x: { column: 'year', label: 'Year', scale: 'category' },
    y: YEARS,
    pick: ['population', 'age'],
    facet: 'sex',
  };
  const byPopulation: Chart = {
    ...stacks,
    id: 'populations',
    title: 'Years in each health state, by population',
    table: 'expectancies',
    mark: 'bar',
    horizontal: true,
    x: { column: 'population', label: 'Population', scale: 'category' },
    y: YEARS,
    pick: ['sex', 'year', 'age'],
  };
  const ofOneTable = { x: AGES, pick: ['population', 'sex', 'year'] };
  return [
    ...(countOf(keys, 'year') > 2 ? [trend] : []),
    ...(countOf(keys, 'population') > 1 ? [byPopulation] : []),
    byState,
    {
      ...lines,
      ...ofOneTable,
      id: 'ages',
      title: 'Remaining life and health expectancy by age',
      table: 'expectancies',
    },
    {
      ...stacks,
      ...ofOneTable,
      id: 'life-shares',
      title: 'Share of remaining life in each health state',
      table: 'life-shares',
      mark: 'area',
      y: { column: 'share', label: 'Share of remaining life' },
    },
  ];
}
