import { keyCells, periodCell } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import {
  AGE,
  boundColumns,
  BREAK,
  INDICATOR,
  keyColumn,
  noteColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  STANDARD_ERROR,
  valueColumn,
  YEARS,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { Rows } from '../../report/rows.ts';
import type { MultistateResult } from '../../series/transitions/results.ts';
import { READING_COLUMNS, readingCells } from '../compare/reading-tables.ts';
import { P_VALUE } from '../compare/tables.ts';
import { cellOrNull, withoutEmptyNotes } from '../presenting.ts';

const SINCE = noteColumn('since', msg('Since'));

/** Each period against the first of its population and sex. Empty where there is only one. */
export function changeTables(results: readonly MultistateResult[], level: number): Table[] {
  const [latest, readings, changes] = [new Rows(), new Rows(), new Rows()];
  results.forEach(({ series, first, ...found }, i) => {
    const [keys, since] = [keyCells(series), periodCell(first.period)];
    for (const {
      age,
      indicator,
      estimate,
      error,
      lower,
      upper,
      p,
      reliability = null,
      broken,
    } of found.changes)
      changes.push([
        ...keys,
        age,
        indicator.name,
        since,
        ...[estimate, error, lower, upper, p].map(cellOrNull),
        reliability,
        broken ? 'break' : null,
      ]);
    for (const reading of found.readings) {
      const cells = [
        since,
        ...readingCells(reading, reading.reliability ?? null, reading.broken ? 'break' : null),
      ];
      if (reading.scale === 'years') readings.push([...keys, reading.age, ...cells]);
      if (reading.age === found.readings[0].age && results[i + 1]?.first !== first)
        latest.push([...keys, reading.scale, ...cells]);
    }
  });
  const tables: Table[] = [
    {
      id: 'reading',
      title: msg('Compression or expansion of morbidity'),
      description: msg(
        'At the first age, from the first period to the last, in years and in percentage points of life. There is no reading across a break.',
      ),
      columns: [...SERIES_COLUMNS, keyColumn('scale', msg('Scale')), SINCE, ...READING_COLUMNS],
      rows: latest,
    },
    {
      id: 'readings',
      title: msg('Change in unhealthy years at every age'),
      detail: true,
      columns: [...SERIES_COLUMNS, AGE, SINCE, ...READING_COLUMNS],
      rows: readings,
    },
    {
      id: 'changes',
      title: msg('Change since the first period'),
      detail: true,
      columns: [
        ...SERIES_COLUMNS,
        AGE,
        INDICATOR,
        SINCE,
        valueColumn('estimate', msg('Change'), 2, YEARS),
        STANDARD_ERROR,
        ...boundColumns(level),
        P_VALUE,
        RELIABILITY,
        BREAK,
      ],
      rows: changes,
    },
  ];
  return changes.length > 0 ? tables.map(withoutEmptyNotes) : [];
}
