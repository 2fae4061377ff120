import { ageLabel } from '../../basics/ages.ts';
import { keyCells } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { indicatorCovariance } from '../../demography/prevalence.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import type { Chart } from '../../report/chart.ts';
import {
  boundColumns,
  keyColumn,
  noteColumn,
  percentColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  valueColumn,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import type { Rows } from '../../report/rows.ts';
import type { Observation } from '../../series/observations.ts';
import { cellOrNull, withoutEmptyNotes } from '../presenting.ts';

/** Adds the shares that one series rests on, by survey age group and state. */
export function addPrevalence(rows: Rows, { prevalence, ...key }: Observation, level: number): void {
  const { groups, states, shares, respondents, reliability } = prevalence;
  const critical = normalCritical(level);
  const covariances = states.map((_, s) =>
    indicatorCovariance(
      prevalence,
      states.map((_, other) => Number(other === s)),
    ),
  );
  groups.forEach((group, g) =>
    states.forEach((state, s) => {
      const [share, margin] = [shares[g][s], critical * Math.sqrt(covariances[s][g][g] || NaN)];
      const values = [share, Math.max(0, share - margin), Math.min(1, share + margin), respondents[g]];
      rows.push([
        ...keyCells(key),
        group.start,
        state,
        ...values.map(cellOrNull),
        ageLabel(group),
        reliability?.[g] ?? null,
      ]);
    }),
  );
}

export function prevalenceTable(rows: Rows, level: number): Table {
  return withoutEmptyNotes({
    id: 'prevalence',
    title: msg('Health by age'),
    description: msg('The share of each age group in each state, as the health data give it.'),
    detail: true,
    columns: [
      ...SERIES_COLUMNS,
      keyColumn('age', msg('From age')),
      keyColumn('state', msg('State')),
      percentColumn('share', msg('Share')),
      ...boundColumns(level, 1).map((column) => ({ ...column, percent: true })),
      valueColumn('respondents', msg('Respondents'), 0),
      noteColumn('ages', msg('Age group')),
      RELIABILITY,
    ],
    rows,
  });
}

export function prevalenceChart(pick: string[], facet?: string): Chart {
  return {
    id: 'prevalence',
    title: msg('Health by age'),
    table: 'prevalence',
    mark: 'bar',
    stacked: true,
    x: { column: 'ages', label: msg('Age'), scale: 'category' },
    y: { column: 'share', label: msg('Share of the age group') },
    series: ['state'],
    pick,
    facet,
  };
}
