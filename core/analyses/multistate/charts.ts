import type { SeriesKey } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import type { Chart } from '../../report/chart.ts';
import { WHOLE_POPULATION } from '../../series/transitions/results.ts';
import { countOf } from '../presenting.ts';
import { rankingChart } from '../ranking-chart.ts';

const YEARS = { column: 'estimate', label: msg('Years') };
const BY_AGE = {
  mark: 'line',
  x: { column: 'age', label: msg('Age') },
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
    title: msg('Life and health expectancy over time'),
    mark: 'line',
    x: { column: 'year', label: msg('Year') },
    pick: ['population', 'sex', 'age'],
    breaks: 'break',
  };
  const shareTrend: Chart = {
    ...trend,
    id: 'share-trend',
    title: msg('Healthy share of remaining life over time'),
    caption: msg(
      'Where there are standard errors, the table on compression or expansion of morbidity tells whether the change is more than chance.',
    ),
    table: 'life-shares',
    y: { column: 'share', label: msg('Share of remaining life') },
    where: { indicator: leading },
  };
  return [
    ...(countOf(keys, 'year') > 2 ? [trend, shareTrend] : []),
    ...(countOf(keys, 'population') > 1 ? [rankingChart('expectancies', lines.where)] : []),
    {
      id: 'starts',
      title: msg('Years in each health state, by the state at that age'),
      table: 'expectancies',
      mark: 'bar',
      horizontal: true,
      stacked: true,
      x: { column: 'start', label: msg('State at that age'), scale: 'category' },
      y: YEARS,
      where: { indicator: states },
      series: ['indicator'],
      pick: ['population', 'sex', 'year', 'age'],
    },
    { ...BY_AGE, ...lines, id: 'ages', title: msg('Remaining life and health expectancy by age') },
    {
      ...BY_AGE,
      id: 'probabilities',
      title: msg('Transition probabilities by age'),
      caption: msg('One panel for each origin, and one line for each destination.'),
      table: 'probabilities',
      y: { column: 'probability', label: msg('Probability') },
      series: ['to'],
      facet: 'from',
    },
    {
      ...BY_AGE,
      id: 'prevalence',
      title: msg('Implied and observed shares in each state'),
      caption: msg(
        "The implied shares are those of a cohort that lives by this period's transitions. They part from the observed when health is changing.",
      ),
      table: 'prevalence',
      y: { column: 'share', label: msg('Share of the living') },
      series: ['source'],
      facet: 'state',
    },
  ];
}
