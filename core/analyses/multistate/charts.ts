import type { SeriesKey } from '../../basics/keys.ts';
import type { Chart } from '../../report/chart.ts';
import { countOf } from '../presenting.ts';
import { WHOLE_POPULATION } from './results.ts';

const YEARS = { column: 'estimate', label: 'Years' };
const BY_AGE = {
  mark: 'line',
  x: { column: 'age', label: 'Age' },
  pick: ['population', 'sex', 'year'],
} satisfies Partial<Chart>;

/** `leading` names life expectancy and the indicators of healthy life. */
export function multistateCharts(keys: readonly SeriesKey[], states: string[], leading: string[]): Chart[] {
  const lines = {
    table: 'expectancies',
    y: YEARS,
    where: { indicator: leading, start: [WHOLE_POPULATION] },
    series: ['indicator'],
    band: { lower: 'lower', upper: 'upper' },
  } satisfies Partial<Chart>;
  const trend: Chart = {
    ...lines,
    id: 'trend',
    title: 'Life and health expectancy over time',
    mark: 'line',
    x: { column: 'year', label: 'Year' },
    pick: ['population', 'sex', 'age'],
  };
  return [
    ...(countOf(keys, 'year') > 2 ? [trend] : []),
    {
      id: 'starts',
      title: 'Years in each health state, by the state at that age',
      table: 'expectancies',
      mark: 'bar',
      horizontal: true,
      stacked: true,
      x: { column: 'start', label: 'State at that age', scale: 'category' },
      y: YEARS,
      where: { indicator: states },
      series: ['indicator'],
      pick: ['population', 'sex', 'year', 'age'],
    },
    { ...BY_AGE, ...lines, id: 'ages', title: 'Remaining life and health expectancy by age' },
    {
      ...BY_AGE,
      id: 'probabilities',
      title: 'Transition probabilities by age',
      caption: 'One panel for each origin, and one line for each destination.',
      table: 'probabilities',
      y: { column: 'probability', label: 'Probability' },
      series: ['to'],
      facet: 'from',
    },
    {
      ...BY_AGE,
      id: 'prevalence',
      title: 'Implied and observed shares in each state',
      caption:
        "The implied shares are those of a cohort that lives by this period's transitions. They part from the observed when health is changing.",
      table: 'prevalence',
      y: { column: 'share', label: 'Share of the living' },
      series: ['source'],
      facet: 'state',
    },
  ];
}
