import type { Chart } from '../../report/chart.ts';
import { countOf } from '../presenting.ts';
import type { Comparison } from './differences.ts';
import type { SideNames } from '../../series/pairs.ts';

/** `leading` names the indicator of healthy life, then life expectancy. */
export function compareCharts(
  comparisons: Comparison[],
  names: SideNames,
  leading: string[],
  hasSexGaps: boolean,
): Chart[] {
  const difference = {
    y: { column: 'estimate', label: `Years, ${names.other} less ${names.base}` },
    band: { lower: 'lower', upper: 'upper' },
    guide: 'zero',
  } satisfies Partial<Chart>;
  const bars = { ...difference, table: 'changes', mark: 'bar', horizontal: true } satisfies Partial<Chart>;
  const ofOnePair: Chart[] = [
    {
      ...bars,
      id: 'indicators',
      title: 'Difference in each expectancy',
      x: { column: 'indicator', label: 'Indicator', scale: 'category' },
      pick: ['population', 'year', 'age'],
      series: ['sex'],
    },
    {
      ...difference,
      id: 'ages',
      title: 'Difference by starting age',
      table: 'differences',
      mark: 'line',
      x: { column: 'age', label: 'Age' },
      where: { indicator: leading },
      pick: ['population', 'sex', 'year'],
      series: ['indicator'],
    },
  ];
  if (countOf(comparisons, 'population') < 2) return ofOnePair;

  const scatter = (unit: string): Pick<Chart, 'mark' | 'x' | 'y' | 'pointLabel' | 'guide' | 'where'> => ({
    mark: 'scatter',
    x: { column: 'base', label: `${unit}, ${names.base}` },
    y: { column: 'other', label: `${unit}, ${names.other}` },
    pointLabel: 'population',
    guide: 'diagonal',
    where: { indicator: [leading[0]] },
  });
  const sexGaps: Chart = {
    ...scatter('Years'),
    id: 'sex-gaps',
    title: "Women's advantage in healthy years",
    caption: `Above the diagonal, women's advantage over men is larger in ${names.other} than in ${names.base}.`,
    table: 'sex-gaps',
    pick: ['year'],
  };
  return [
    {
      ...bars,
      id: 'populations',
      title: 'Difference by population',
      x: { column: 'population', label: 'Population', scale: 'category' },
      where: { indicator: leading },
      pick: ['sex', 'year', 'age'],
      series: ['indicator'],
    },
    ...(hasSexGaps ? [sexGaps] : []),
    {
      ...scatter('Share of life'),
      id: 'healthy-shares',
      title: 'Healthy share of life',
      caption: `Above the diagonal, the share is larger for ${names.other} than for ${names.base}.`,
      table: 'healthy-shares',
      pick: ['sex', 'year'],
    },
    ...ofOnePair,
  ];
}
