import { groupBy } from '../../basics/collections.ts';
import { keyCells, periodCell, type Cell } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { ignoresHealth } from '../../demography/prevalence.ts';
import {
  AGE,
  boundColumns,
  BREAK,
  INDICATOR,
  percentColumn,
  POPULATION,
  RELIABILITY,
  SERIES_COLUMNS,
  STANDARD_ERROR,
  valueColumn,
  YEAR,
  YEARS,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { Rows } from '../../report/rows.ts';
import type { Comparison } from '../../series/comparison.ts';
import { breakCell, worseOf } from '../../series/expectancies.ts';
import { cellOrNull, isHeadlineAge, withoutEmptyNotes } from '../presenting.ts';
import { addPrevalence, prevalenceTable } from '../sullivan/prevalence.ts';
import { lessText, sideColumns, type SideNames } from './sides.ts';

export const P_VALUE = { ...valueColumn('p', 'p', 4), neverZero: true };

export function differenceTables(comparisons: Comparison[], names: SideNames, level: number): Table[] {
  const columns = [
    ...SERIES_COLUMNS,
    AGE,
    INDICATOR,
    ...sideColumns(names),
    valueColumn('estimate', msg('Difference'), 2, YEARS),
    STANDARD_ERROR,
    ...boundColumns(level),
    valueColumn('z', 'z'),
    P_VALUE,
    RELIABILITY,
    BREAK,
  ];
  const rowsAt = (wanted: (age: number, index: number) => boolean): Cell[][] =>
    comparisons.flatMap((comparison) =>
      comparison.results.flatMap(({ indicator, byAge }) =>
        byAge
          .filter(({ age }, i) => wanted(age, i))
          .map(({ age, base, other, estimate, error, lower, upper, z, p, reliability }) => [
            ...keyCells(comparison),
            age,
            indicator.name,
            ...[base, other, estimate, error, lower, upper, z, p].map(cellOrNull),
            reliability ?? null,
            breakCell(comparison, indicator.weights),
          ]),
      ),
    );
  const description = lessText(names);
  return [
    {
      id: 'changes',
      title: msg('Differences in life and health expectancy'),
      description,
      columns,
      rows: rowsAt(isHeadlineAge),
    },
    {
      id: 'differences',
      title: msg('Differences at every age'),
      description,
      columns,
      rows: rowsAt(() => true),
      detail: true,
    },
  ].map(withoutEmptyNotes);
}

export function healthyShareTable(comparisons: Comparison[], names: SideNames): Table {
  return withoutEmptyNotes({
    id: 'healthy-shares',
    title: msg('Share of life on each side'),
    detail: true,
    columns: [
      ...SERIES_COLUMNS,
      INDICATOR,
      percentColumn('base', names.base),
      percentColumn('other', names.other),
      RELIABILITY,
      BREAK,
    ],
    rows: comparisons.flatMap((comparison) => {
      const [life] = comparison.results[0].byAge;
      return comparison.results
        .filter(({ indicator }) => !ignoresHealth(indicator.weights))
        .map(({ indicator, byAge: [first] }) => [
          ...keyCells(comparison),
          indicator.name,
          first.base / life.base,
          first.other / life.other,
          first.reliability ?? null,
          breakCell(comparison, indicator.weights),
        ]);
    }),
  });
}

export function sexGapTable(comparisons: Comparison[], names: SideNames): Table {
  const alike = groupBy(comparisons, ({ population, period, base }) =>
    JSON.stringify([population, period, base.table.ages[0].start]),
  );
  return withoutEmptyNotes({
    id: 'sex-gaps',
    title: msg("Women's expectancy less men's, in years"),
    detail: true,
    columns: [POPULATION, YEAR, INDICATOR, ...sideColumns(names), RELIABILITY, BREAK],
    rows: [...alike.values()].flatMap((sexes) => {
      const [women, men] = ['female', 'male'].map((sex) =>
        sexes.find((comparison) => comparison.sex === sex),
      );
      if (!women || !men) return [];
      return women.results.flatMap(({ indicator, byAge: [female] }) => {
        const male = men.results.find((result) => result.indicator === indicator)?.byAge[0];
        if (!male) return [];
        const mark = worseOf(female.reliability, male.reliability) ?? null;
        return [
          [
            women.population,
            periodCell(women.period),
            indicator.name,
            female.base - male.base,
            female.other - male.other,
            mark,
            breakCell(women, indicator.weights) ?? breakCell(men, indicator.weights),
          ],
        ];
      });
    }),
  });
}

export function sidePrevalenceTable(comparisons: Comparison[], level: number): Table {
  const rows = new Rows();
  for (const { base, other } of comparisons)
    for (const side of base === other ? [base] : [base, other]) addPrevalence(rows, side, level);
  return prevalenceTable(rows, level);
}
