import { ageLabel } from '../../basics/ages.ts';
import { keyCells } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import {
  BREAK,
  INDICATOR,
  keyColumn,
  noteColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  valueColumn,
  YEARS,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { Rows } from '../../report/rows.ts';
import type { Comparison } from '../../series/comparison.ts';
import { breakCell } from '../../series/expectancies.ts';
import { withoutEmptyNotes } from '../presenting.ts';
import { sideColumns, type SideNames } from './sides.ts';
import { P_VALUE } from './tables.ts';

/** The thesis's signed-rank test, and the pairs that it ranks. */
export function rankTables(comparisons: Comparison[], names: SideNames): Table[] {
  const [tests, pairs] = [new Rows(), new Rows()];
  for (const comparison of comparisons) {
    for (const {
      indicator,
      signedRank,
      ownYears: [base, other],
      byAge,
    } of comparison.results) {
      const { ranks, positiveSum, negativeSum, z, p, exactP, positive, negative, tied } = signedRank;
      const [keys, broken] = [keyCells(comparison), breakCell(comparison, indicator.weights)];
      tests.push([
        ...keys,
        indicator.name,
        ranks,
        positiveSum,
        negativeSum,
        z,
        p,
        exactP,
        positive,
        negative,
        tied,
        broken,
      ]);
      comparison.base.table.ages.forEach((group, i) => {
        const values = [base[i], other[i], other[i] - base[i]];
        pairs.push([
          ...keys,
          group.start,
          indicator.name,
          ...values,
          ageLabel(group),
          byAge[i].reliability ?? null,
          broken,
        ]);
      });
    }
  }
  const tables: Table[] = [
    {
      id: 'signed-rank',
      title: msg('Wilcoxon signed-rank test'),
      description: msg(
        "Pairs the age groups' own expectancies. It ignores sampling error, so the z test leads.",
      ),
      detail: comparisons.length > 6,
      columns: [
        ...SERIES_COLUMNS,
        INDICATOR,
        valueColumn('ranks', msg('Pairs ranked'), 0),
        valueColumn('positiveSum', msg('Sum of positive ranks'), 1),
        valueColumn('negativeSum', msg('Sum of negative ranks'), 1),
        valueColumn('z', 'z'),
        P_VALUE,
        { ...P_VALUE, name: 'exactP', label: msg('Exact p') },
        valueColumn('positive', msg('Positive'), 0),
        valueColumn('negative', msg('Negative'), 0),
        valueColumn('tied', msg('Tied'), 0),
        BREAK,
      ],
      rows: tests,
    },
    {
      id: 'own-expectancies',
      title: msg("Each age group's own expectancies"),
      description: msg(
        'The years that someone who enters an age group can expect to live within it. The signed-rank test ranks their differences.',
      ),
      detail: true,
      columns: [
        ...SERIES_COLUMNS,
        keyColumn('age', msg('From age')),
        INDICATOR,
        ...sideColumns(names).map((column) => ({ ...column, decimals: 3 })),
        valueColumn('estimate', msg('Difference'), 3, YEARS),
        noteColumn('ages', msg('Age group')),
        RELIABILITY,
        BREAK,
      ],
      rows: pairs,
    },
  ];
  return tables.map(withoutEmptyNotes);
}
