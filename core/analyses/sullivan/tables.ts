import { ageLabel } from '../../basics/ages.ts';
import { keyCells, type Cell } from '../../basics/keys.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import {
  AGE,
  boundColumns,
  ESTIMATE,
  FLAG,
  INDICATOR,
  noteColumn,
  percentColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  STANDARD_ERROR,
  valueColumn,
} from '../../report/columns.ts';
import type { Column, Reliability, Table } from '../../report/report.ts';
import type { Observation } from '../../series/observations.ts';
import { RADIX } from '../../demography/life-table.ts';
import { cellOrNull, flagCell, isHeadlineAge, withoutEmptyNotes } from '../presenting.ts';
import {
  estimateExpectancies,
  ignoresHealth,
  reliabilityByAge,
  type VarianceKind,
} from '../../series/expectancies.ts';

/** One indicator at one age of one observation. NaN stands for "unknown". */
export interface Point {
  observation: Observation;
  indicator: Indicator;
  /** Of the age in the life table. */
  index: number;
  age: number;
  share: number;
  estimate: number;
  error: number;
  lower: number;
  upper: number;
  reliability?: Reliability;
}

export function pointsOf(
  observation: Observation,
  indicators: Indicator[],
  kind: VarianceKind,
  level: number,
): Point[] {
  const critical = normalCritical(level);
  const marks = reliabilityByAge(observation);
  const results = indicators.map(({ weights }) => estimateExpectancies(observation, weights, kind));
  return observation.table.ages.flatMap(({ start: age }, index) =>
    indicators.map((indicator, k) => {
      const estimate = results[k].estimates[index];
      const error = Math.sqrt(results[k].variances[index]);
      return {
        observation,
        indicator,
        index,
        age,
        share: results[k].shares[index],
        estimate,
        error,
        lower: Math.max(0, estimate - critical * error),
        upper: estimate + critical * error,
        reliability: ignoresHealth(indicator.weights) ? undefined : marks[index],
      };
    }),
  );
}

function tableOf(
  head: Omit<Table, 'columns' | 'rows'>,
  points: Point[],
  columns: Column[],
  cells: (point: Point) => Cell[],
): Table {
  return withoutEmptyNotes({
    ...head,
    columns: [...SERIES_COLUMNS, AGE, INDICATOR, ...columns, RELIABILITY, FLAG],
    rows: points.map((point) => [
      ...keyCells(point.observation),
      point.age,
      point.indicator.name,
      ...cells(point),
      point.reliability ?? null,
      flagCell(point.observation.flags),
    ]),
  });
}

function shareOfLife({ estimate, observation, index }: Point): number {
  return estimate / observation.table.expectancies[index];
}

function workingTable(points: Point[]): Table {
  const columns = [
    noteColumn('ages', 'Age group'),
    valueColumn('deaths', 'Deaths', 1),
    valueColumn('mx', 'm(x)', 5),
    valueColumn('ax', 'a(x)'),
    valueColumn('qx', 'q(x)', 5),
    valueColumn('lx', 'l(x)', 0),
    valueColumn('Lx', 'L(x)', 0),
    valueColumn('ex', 'e(x)'),
    valueColumn('share', 'p(x)', 4),
    valueColumn('stateLx', 'L(x)·p(x)', 0),
    valueColumn('stateTx', 'Σ L·p', 0),
    valueColumn('estimate', 'H(x)'),
    STANDARD_ERROR,
  ];
  const head = {
    id: 'working',
    title: 'Working table',
    description: 'Each step from deaths to the expectancy, for 100,000 people alive at the first age.',
    detail: true,
  };
  return tableOf(
    head,
    points,
    columns,
    ({ observation: { table, deaths }, index: i, share, estimate, error }) => [
      ageLabel(table.ages[i]),
      deaths?.[i] ?? null,
      table.rates[i],
      table.yearsOfDying[i],
      table.probabilities[i],
      RADIX * table.survivors[i],
      RADIX * table.personYears[i],
      table.expectancies[i],
      share,
      RADIX * table.personYears[i] * share,
      RADIX * table.survivors[i] * estimate,
      estimate,
      cellOrNull(error),
    ],
  );
}

export function sullivanTables(points: Point[], level: number): Table[] {
  const columns = [ESTIMATE, STANDARD_ERROR, ...boundColumns(level)];
  const cells = ({ estimate, error, lower, upper }: Point): Cell[] =>
    [estimate, error, lower, upper].map(cellOrNull);
  const share = percentColumn('share', 'Share of life');
  const ofHealth = points.filter(({ indicator }) => !ignoresHealth(indicator.weights));
  return [
    tableOf(
      { id: 'summary', title: 'Health expectancies' },
      points.filter(({ age, index }) => isHeadlineAge(age, index)),
      [...columns, share],
      (point) => [...cells(point), shareOfLife(point)],
    ),
    tableOf(
      { id: 'expectancies', title: 'Health expectancies at every age', detail: true },
      points,
      columns,
      cells,
    ),
    tableOf(
      { id: 'life-shares', title: 'Share of remaining life', detail: true },
      ofHealth,
      [share],
      (point) => [shareOfLife(point)],
    ),
    workingTable(ofHealth),
  ];
}
