import { groupBy } from '../../basics/collections.ts';
import { keyCells, periodCell, type Cell } from '../../basics/keys.ts';
import {
  AGE,
  boundColumns,
  INDICATOR,
  keyColumn,
  noteColumn,
  percentColumn,
  POPULATION,
  RELIABILITY,
  SERIES_COLUMNS,
  STANDARD_ERROR,
  valueColumn,
  YEAR,
} from '../../report/columns.ts';
import type { Column, Table } from '../../report/report.ts';
import type { SideNames } from '../../series/pairs.ts';
import { ignoresHealth, worseOf } from '../../series/expectancies.ts';
import { cellOrNull, isHeadlineAge, withoutEmptyNotes } from '../presenting.ts';
import type { Comparison } from './differences.ts';
import type { Reading } from './reading.ts';

const P_VALUE = { ...valueColumn('p', 'p', 4), neverZero: true };

function sideColumns(names: SideNames): Column[] {
  return [valueColumn('base', names.base), valueColumn('other', names.other)];
}

export function differenceTables(comparisons: Comparison[], names: SideNames, level: number): Table[] {
  const columns = [
    ...SERIES_COLUMNS,
    AGE,
    INDICATOR,
    ...sideColumns(names),
    valueColumn('estimate', 'Difference', 2, 'years'),
    STANDARD_ERROR,
    ...boundColumns(level),
    valueColumn('z', 'z'),
    P_VALUE,
    RELIABILITY,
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
          ]),
      ),
    );
  const description = `${names.other} less ${names.base}.`;
  return [
    {
      id: 'changes',
      title: 'Differences in life and health expectancy',
      description,
      columns,
      rows: rowsAt(isHeadlineAge),
    },
    {
      id: 'differences',
      title: 'Differences at every age',
      description,
      columns,
      rows: rowsAt(() => true),
      detail: true,
    },
  ].map(withoutEmptyNotes);
}

export function signedRankTable(comparisons: Comparison[]): Table {
  return {
    id: 'signed-rank',
    title: 'Wilcoxon signed-rank test',
    description: "Pairs the age groups' own expectancies. It ignores sampling error, so the z test leads.",
    detail: comparisons.length > 6,
    columns: [
      ...SERIES_COLUMNS,
      INDICATOR,
      valueColumn('ranks', 'Pairs ranked', 0),
      valueColumn('positiveSum', 'Positive ranks', 1),
      valueColumn('negativeSum', 'Negative ranks', 1),
      valueColumn('z', 'z'),
      P_VALUE,
      { ...P_VALUE, name: 'exactP', label: 'Exact p' },
    ],
    rows: comparisons.flatMap((comparison) =>
      comparison.results.map(
        ({ indicator, signedRank: { ranks, positiveSum, negativeSum, z, p, exactP } }) => [
          ...keyCells(comparison),
          indicator.name,
          ranks,
          positiveSum,
          negativeSum,
          z,
          p,
          exactP,
        ],
      ),
    ),
  };
}

export function readingTable(readings: Map<Comparison, Reading[]>, indicator: string): Table {
  return withoutEmptyNotes({
    id: 'reading',
    title: 'Compression or expansion of morbidity',
    description: 'From the earlier period to the later, in years and in percentage points of life.',
    columns: [
      ...SERIES_COLUMNS,
      keyColumn('scale', 'Scale'),
      valueColumn('unhealthy', 'Unhealthy'),
      valueColumn('mild', 'Mild'),
      valueColumn('severe', 'Severe'),
      P_VALUE,
      noteColumn('reading', 'Reading'),
      noteColumn('significant', 'Significant'),
      RELIABILITY,
    ],
    rows: [...readings].flatMap(([comparison, own]) => {
      const reliability = comparison.results.find((result) => result.indicator.name === indicator)?.byAge[0]
        .reliability;
      return own.map(({ scale, verdict, unhealthy, mild, severe, significant }) => [
        ...keyCells(comparison),
        scale,
        ...[unhealthy.estimate, mild, severe].map((change) =>
          change === undefined ? null : change * (scale === 'share' ? 100 : 1),
        ),
        cellOrNull(unhealthy.p),
        ...(reliability === 'unpublishable'
          ? [null, null]
          : [verdict, significant === undefined ? null : significant ? 'yes' : 'no']),
        reliability ?? null,
      ]);
    }),
  });
}

export function healthyShareTable(comparisons: Comparison[], names: SideNames): Table {
  return withoutEmptyNotes({
    id: 'healthy-shares',
    title: 'Share of life on each side',
    detail: true,
    columns: [
      ...SERIES_COLUMNS,
      INDICATOR,
      percentColumn('base', names.base),
      percentColumn('other', names.other),
      RELIABILITY,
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
        ]);
    }),
  });
}

export function sexGapTable(comparisons: Comparison[], names: SideNames): Table {
  const alike = groupBy(comparisons, ({ population, period, age }) =>
    JSON.stringify([population, period, age]),
  );
  return withoutEmptyNotes({
    id: 'sex-gaps',
    title: "Women's expectancy less men's, in years",
    detail: true,
    columns: [POPULATION, YEAR, INDICATOR, ...sideColumns(names), RELIABILITY],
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
          ],
        ];
      });
    }),
  });
}
