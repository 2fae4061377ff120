import { z } from 'zod';
import { ageLabel } from '../../basics/ages.ts';
import { RADIX } from '../../demography/life-table.ts';
import { describePeople, keyCells, periodCell } from '../../basics/keys.ts';
import { mortalityVariances } from '../../demography/sullivan.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import { tailSums } from '../../numerics/summary.ts';
import type { Chart } from '../../report/chart.ts';
import {
  AGE,
  boundColumns,
  FLAG,
  noteColumn,
  SERIES_COLUMNS,
  STANDARD_ERROR,
  valueColumn,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { defineAnalysis } from '../definition.ts';
import { loadLifeTables, MORTALITY_NEED, type MortalityObservation } from '../../series/mortality.ts';
import {
  agePhrase,
  cellOrNull,
  countOf,
  flagCell,
  focusOn,
  intervalText,
  isHeadlineAge,
  figureOf,
  newestFirst,
  withoutEmptyNotes,
} from '../presenting.ts';
import { level, lifeTableOptions, toAge } from '../../series/options.ts';
import { ANDREEV_KINGKADE, CHIANG, lifeTableMethod } from './method.ts';

interface Estimated extends MortalityObservation {
  /** By age: the standard error of e and its bounds, NaN without the numbers of deaths. */
  intervals: [number, number, number][];
}

function withIntervals(observation: MortalityObservation, critical: number): Estimated {
  const { table, deaths } = observation;
  const variances =
    deaths &&
    mortalityVariances(
      table,
      deaths,
      table.ages.map(() => 1),
    );
  const intervals = table.expectancies.map((expectancy, i): [number, number, number] => {
    // Chiang's variance has no term for the open group, and zero would claim a certainty that is not there.
    const error = variances && table.ages[i].end < Infinity ? Math.sqrt(variances[i]) : NaN;
    return [error, expectancy - critical * error, expectancy + critical * error];
  });
  return { ...observation, intervals };
}

function tablesOf(estimates: Estimated[], intervalLevel: number): Table[] {
  const expectancyColumns = [
    valueColumn('ex', 'e(x)', 2, 'years'),
    STANDARD_ERROR,
    ...boundColumns(intervalLevel),
  ];
  const summary: Table = {
    id: 'summary',
    title: 'Life expectancy',
    columns: [...SERIES_COLUMNS, AGE, ...expectancyColumns, FLAG],
    rows: estimates.flatMap((one) =>
      one.table.ages.flatMap(({ start }, i) =>
        isHeadlineAge(start, i)
          ? [
              [
                ...keyCells(one),
                start,
                one.table.expectancies[i],
                ...one.intervals[i].map(cellOrNull),
                flagCell(one.flags),
              ],
            ]
          : [],
      ),
    ),
  };
  const full: Table = {
    id: 'life-table',
    title: 'Life table',
    description: 'Of 100,000 people alive at the first age.',
    detail: estimates.length > 3,
    columns: [
      ...SERIES_COLUMNS,
      AGE,
      valueColumn('mx', 'm(x)', 5),
      valueColumn('qx', 'q(x)', 5),
      valueColumn('ax', 'a(x)'),
      valueColumn('lx', 'l(x)', 0),
      valueColumn('dx', 'd(x)', 0),
      valueColumn('Lx', 'L(x)', 0),
      valueColumn('Tx', 'T(x)', 0),
      ...expectancyColumns,
      noteColumn('ages', 'Age group'),
    ],
    rows: estimates.flatMap((one) => {
      const { table } = one;
      const yearsLeft = tailSums(table.personYears);
      return table.ages.map((group, i) => [
        ...keyCells(one),
        group.start,
        table.rates[i],
        table.probabilities[i],
        table.yearsOfDying[i],
        ...[table.survivors, table.dying, table.personYears, yearsLeft].map((column) => RADIX * column[i]),
        table.expectancies[i],
        ...one.intervals[i].map(cellOrNull),
        ageLabel(group),
      ]);
    }),
  };
  return [withoutEmptyNotes(summary), full];
}

function chartsOf(estimates: Estimated[]): Chart[] {
  const byAge: Omit<Chart, 'id' | 'title' | 'y'> = {
    table: 'life-table',
    mark: 'line',
    x: { column: 'age', label: 'Age' },
    pick: ['population', 'year'],
    series: ['sex'],
  };
  const trend: Chart = {
    id: 'trend',
    title: 'Life expectancy over time',
    table: 'summary',
    mark: 'line',
    x: { column: 'year', label: 'Year' },
    y: { column: 'ex', label: 'Years' },
    pick: ['population', 'age'],
    series: ['sex'],
    band: { lower: 'lower', upper: 'upper' },
  };
  return [
    ...(countOf(estimates, 'year') > 1 ? [trend] : []),
    {
      ...byAge,
      id: 'survivors',
      title: 'Survivors by age',
      y: { column: 'lx', label: 'Survivors of 100,000' },
    },
    {
      ...byAge,
      id: 'rates',
      title: 'Death rates by age',
      y: { column: 'mx', label: 'Deaths per person-year', scale: 'log' },
    },
  ];
}

export const lifeTable = defineAnalysis({
  id: 'life-table',
  methodVersion: 1,
  title: 'Life table',
  question: 'How long do people live?',
  summary: 'Period life tables and life expectancy, with intervals where the numbers of deaths are known.',
  group: 'estimate',
  inputs: [MORTALITY_NEED],
  options: z.strictObject({ ...lifeTableOptions, toAge, level }),
  run(context) {
    const { options, notices } = context;
    const critical = normalCritical(options.level);
    const estimates = loadLifeTables(context).map((observation) => withIntervals(observation, critical));
    for (const one of estimates) {
      if (!one.deaths)
        notices.add('info', 'There are no intervals, since the data do not give the numbers of deaths.', one);
    }
    const [lead] = newestFirst(estimates);
    const age = lead.table.ages[0].start;
    const [, lower, upper] = lead.intervals[0];
    return {
      title: 'Life expectancy',
      headline: `In ${periodCell(lead.period)}, life expectancy ${agePhrase(age, options.toAge)} for ${describePeople(lead)} was ${lead.table.expectancies[0].toFixed(1)} years${intervalText(options.level, lower, upper)}.`,
      figures: newestFirst(estimates).map((one) =>
        figureOf(
          one,
          one.table.ages[0].start,
          { name: 'le', label: 'Life expectancy' },
          {
            estimate: one.table.expectancies[0],
            lower: one.intervals[0][1],
            upper: one.intervals[0][2],
          },
        ),
      ),
      focus: focusOn(lead, age),
      labels: {},
      charts: chartsOf(estimates),
      tables: tablesOf(estimates, options.level),
      methods: [
        lifeTableMethod(options),
        "Intervals are normal, with Chiang's variance Var q = q²(1 − q)/D over the closed age groups. They cover the chance in the numbers of deaths, not errors in the population figures.",
      ],
      references: [CHIANG, ANDREEV_KINGKADE],
    };
  },
});
