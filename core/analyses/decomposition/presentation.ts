import { ageLabel } from '../../basics/ages.ts';
import { keyCells } from '../../basics/keys.ts';
import type { Chart } from '../../report/chart.ts';
import {
  boundColumns,
  INDICATOR,
  keyColumn,
  noteColumn,
  percentColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  valueColumn,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import type { SideNames } from '../../series/pairs.ts';
import { cellOrNull, countOf, withoutEmptyNotes } from '../presenting.ts';
import { ignoresHealth } from '../../series/expectancies.ts';
import { COMPONENTS, type Decomposition } from './contributions.ts';

/** A smaller component is rounding, and its ages have no meaningful shares. */
const NEGLIGIBLE_YEARS = 1e-12;

export function decompositionTables(
  decompositions: Decomposition[],
  names: SideNames,
  level: number,
): Table[] {
  const component = keyColumn('component', 'Component');
  const gaps: Table = {
    id: 'gaps',
    title: 'The gap and its two components, in years',
    description: `${names.other} less ${names.base}.`,
    columns: [
      ...SERIES_COLUMNS,
      INDICATOR,
      valueColumn('base', names.base),
      valueColumn('other', names.other),
      valueColumn('gap', 'Gap'),
      valueColumn('mortality', 'Mortality'),
      valueColumn('health', 'Health'),
      valueColumn('residual', 'Residual', 5),
      RELIABILITY,
    ],
    rows: decompositions.flatMap((one) =>
      one.gaps.map(({ indicator, base, other, totals: { mortality, health }, reliability }) => [
        ...keyCells(one),
        indicator.name,
        base,
        other,
        other - base,
        mortality.estimate,
        health.estimate,
        other - base - mortality.estimate - health.estimate,
        reliability ?? null,
      ]),
    ),
  };
  const totals: Table = {
    id: 'components',
    title: 'Components with their intervals',
    detail: true,
    columns: [
      ...SERIES_COLUMNS,
      INDICATOR,
      component,
      valueColumn('estimate', 'Contribution', 2, 'years'),
      ...boundColumns(level),
      RELIABILITY,
    ],
    rows: decompositions.flatMap((one) =>
      one.gaps.flatMap((gap) =>
        COMPONENTS.map((name) => {
          const { estimate, lower, upper } = gap.totals[name];
          return [
            ...keyCells(one),
            gap.indicator.name,
            name,
            ...[estimate, lower, upper].map(cellOrNull),
            gap.reliability ?? null,
          ];
        }),
      ),
    ),
  };
  const contributions: Table = {
    id: 'contributions',
    title: 'Contributions by age',
    description:
      "An age's share is its contribution divided by the whole component, so a negative share works against the component.",
    detail: decompositions.length > 2,
    columns: [
      ...SERIES_COLUMNS,
      INDICATOR,
      keyColumn('age', 'From age'),
      component,
      valueColumn('estimate', 'Contribution', 3, 'years'),
      ...boundColumns(level, 3),
      percentColumn('share', 'Share of component'),
      percentColumn('weight', 'Signed weight'),
      noteColumn('ages', 'Age group'),
      RELIABILITY,
    ],
    rows: decompositions.flatMap((one) =>
      one.gaps.flatMap(({ indicator, parts, totals: whole }) =>
        COMPONENTS.flatMap((name) => {
          const bulk = parts[name].reduce((total, part) => total + Math.abs(part.estimate), 0);
          return parts[name].map(({ estimate, lower, upper }, g) => [
            ...keyCells(one),
            indicator.name,
            one.groups[g].start,
            name,
            ...[estimate, lower, upper].map(cellOrNull),
            ...[whole[name].estimate, bulk].map((total) =>
              Math.abs(total) < NEGLIGIBLE_YEARS ? null : estimate / total,
            ),
            ageLabel(one.groups[g]),
            ignoresHealth(indicator.weights) ? null : (one.marks[g] ?? null),
          ]);
        }),
      ),
    ),
  };
  return [gaps, contributions, totals].map(withoutEmptyNotes);
}

export function decompositionCharts(decompositions: Decomposition[], names: SideNames): Chart[] {
  const years = { column: 'estimate', label: `Years, ${names.other} less ${names.base}` };
  const bars = { mark: 'bar', hatchNegative: true, guide: 'zero' } satisfies Partial<Chart>;
  const byAge: Chart = {
    ...bars,
    id: 'ages',
    title: 'Contributions of mortality and health, by age',
    table: 'contributions',
    x: { column: 'ages', label: 'Age', scale: 'category' },
    y: years,
    pick: ['population', 'sex', 'year', 'indicator'],
    series: ['component'],
    band: { lower: 'lower', upper: 'upper' },
  };
  if (countOf(decompositions, 'population') < 2) return [byAge];
  const across = {
    ...bars,
    horizontal: true,
    stacked: true,
    x: { column: 'population', label: 'Population', scale: 'category' },
    pick: ['sex', 'year', 'indicator'],
  } satisfies Partial<Chart>;
  return [
    byAge,
    {
      ...across,
      id: 'populations',
      title: 'Mortality and health components, by population',
      table: 'components',
      y: years,
      series: ['component'],
    },
    ...COMPONENTS.map((component) => ({
      ...across,
      id: `${component}-shares`,
      title: `Each age's share of the ${component} component`,
      caption: "Shares of the sum of the contributions' sizes, so that every bar has the same length.",
      table: 'contributions',
      y: { column: 'weight', label: 'Share of the component' },
      where: { component: [component] },
      series: ['ages'],
    })),
  ];
}
