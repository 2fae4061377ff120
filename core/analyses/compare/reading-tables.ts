import { keyCells, type Cell } from '../../basics/keys.ts';
import { msg, type Words } from '../../basics/message.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import {
  AGE,
  BREAK,
  keyColumn,
  noteColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  valueColumn,
} from '../../report/columns.ts';
import type { Reliability, Table } from '../../report/report.ts';
import { Rows } from '../../report/rows.ts';
import type { Comparison, ComparisonSettings } from '../../series/comparison.ts';
import { breakCell } from '../../series/expectancies.ts';
import { readChange, type Reading } from '../../series/morbidity-change.ts';
import { VERDICT_LABELS } from '../findings/readings.ts';
import { cellOrNull, withoutEmptyNotes } from '../presenting.ts';
import { P_VALUE } from './tables.ts';

export const READING_LABELS = {
  scale: { years: msg('Years'), share: msg('Share of life') },
  reading: VERDICT_LABELS,
  significant: { yes: msg('Yes'), no: msg('No') },
};

export const READING_COLUMNS = [
  valueColumn('unhealthy', msg('Unhealthy')),
  valueColumn('mild', msg('Mild')),
  valueColumn('severe', msg('Severe')),
  P_VALUE,
  noteColumn('reading', msg('Reading')),
  noteColumn('significant', msg('Significant')),
  RELIABILITY,
  { ...P_VALUE, name: 'severeP', label: msg('p of the severe part') },
  BREAK,
];

export function readingCells(
  { scale, verdict, unhealthy, severe }: Reading,
  reliability: Reliability | null,
  broken: string | null,
): Cell[] {
  const isRead = !broken && reliability !== 'unpublishable';
  const changes = [unhealthy.estimate, severe && unhealthy.estimate - severe.estimate, severe?.estimate];
  return [
    ...changes.map((change) => (change === undefined ? null : change * (scale === 'share' ? 100 : 1))),
    cellOrNull(unhealthy.p),
    isRead ? verdict : null,
    !isRead || verdict === 'not tested' ? null : verdict === 'no clear change' ? 'no' : 'yes',
    reliability,
    cellOrNull(severe?.p ?? NaN),
    broken,
  ];
}

export function readingMethod(indicator: string): Words {
  return msg(
    'Unhealthy years are those outside the indicator {indicator}. A significant fall is a compression of morbidity, and a significant rise an expansion. Where the data have a mild and a severe level, a rise without a significant rise in the severe years is a dynamic equilibrium.',
    { indicator },
  );
}

/** How morbidity changed: at the first age on both scales, and in years at every age. */
export function readingTables(
  comparisons: Comparison[],
  healthy: Indicator,
  settings: ComparisonSettings,
): Table[] {
  const [first, everyAge] = [new Rows(), new Rows()];
  for (const comparison of comparisons) {
    const { byAge } = comparison.results.find(({ indicator }) => indicator === healthy) ?? {};
    if (!byAge) continue;
    const broken = breakCell(comparison, healthy.weights);
    for (const reading of readChange(comparison, healthy, settings)) {
      const { age, scale } = reading;
      const reliability = byAge.find((own) => own.age === age)?.reliability ?? null;
      const cells = readingCells(reading, reliability, broken);
      if (age === byAge[0].age) first.push([...keyCells(comparison), scale, ...cells]);
      if (scale === 'years') everyAge.push([...keyCells(comparison), age, ...cells]);
    }
  }
  const tables: Table[] = [
    {
      id: 'reading',
      title: msg('Compression or expansion of morbidity'),
      description: msg(
        'From the earlier period to the later, in years and in percentage points of life. There is no reading across a break.',
      ),
      columns: [...SERIES_COLUMNS, keyColumn('scale', msg('Scale')), ...READING_COLUMNS],
      rows: first,
    },
    {
      id: 'readings',
      title: msg('Change in unhealthy years at every age'),
      detail: true,
      columns: [...SERIES_COLUMNS, AGE, ...READING_COLUMNS],
      rows: everyAge,
    },
  ];
  return first.length > 0 ? tables.map(withoutEmptyNotes) : [];
}
