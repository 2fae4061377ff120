import { ageLabel } from '../../basics/ages.ts';
import { keyCells } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { note, type Notices } from '../../basics/notices.ts';
import { checkUpperBounds } from '../../demography/building/plausibility.ts';
import { RADIX } from '../../demography/life-table.ts';
import { boundsAt, mortalityVariances } from '../../demography/sullivan.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import { tailSums } from '../../numerics/summary.ts';
import {
  AGE,
  boundColumns,
  BREAK,
  FLAG,
  noteColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  STANDARD_ERROR,
  valueColumn,
  YEARS,
} from '../../report/columns.ts';
import type { Figure, Table } from '../../report/report.ts';
import { Rows } from '../../report/rows.ts';
import { breakCell } from '../../series/expectancies.ts';
import type { MortalityObservation } from '../../series/mortality.ts';
import type { MortalityOptions } from '../../series/options.ts';
import { noteGrouping } from '../../series/quality/grouping.ts';
import { LIFE_EXPECTANCY } from '../../series/states.ts';
import {
  cellOrNull,
  figureOf,
  flagCell,
  isHeadlineAge,
  newestFigures,
  withoutEmptyNotes,
} from '../presenting.ts';

/** By age: the standard error of e and its bounds, NaN without the numbers of deaths. */
function intervalsOf({ table, deaths }: MortalityObservation, critical: number): number[][] {
  const variances =
    deaths &&
    mortalityVariances(
      table,
      deaths,
      table.ages.map(() => 1),
    );
  return table.expectancies.map((expectancy, i) => {
    const error = Math.sqrt(variances?.[i] || NaN);
    return [error, ...boundsAt(table, i, expectancy, critical * error)];
  });
}

/** Fills the tables as the populations come, so that no life table need be kept. */
export function lifeTableTables(
  populations: Iterable<MortalityObservation[]>,
  options: MortalityOptions & { level: number },
  notices: Notices,
): { tables: Table[]; figures: Figure[] } {
  const { level } = options;
  const [summary, full] = [new Rows(), new Rows()];
  const figures: Figure[] = [];
  const add = (one: MortalityObservation): void => {
    const { table } = one;
    if (!one.deaths)
      notices.add(
        note('no-deaths', msg('There are no intervals, since the data do not give the numbers of deaths.')),
        one,
      );
    noteGrouping(one, options, notices.at(one));
    const intervals = intervalsOf(one, normalCritical(level));
    checkUpperBounds(
      table,
      intervals.map(([, , upper]) => upper),
      notices.at(one),
    );
    const yearsLeft = tailSums(table.personYears);
    const reliability = one.doubtful ? 'unreliable' : undefined;
    const marks = [reliability ?? null, breakCell(one)];
    table.ages.forEach((group, i) => {
      const keys = [...keyCells(one), group.start];
      const expectancy = [table.expectancies[i], ...intervals[i].map(cellOrNull)];
      if (isHeadlineAge(group.start, i))
        summary.push([...keys, ...expectancy, flagCell(one.flags), ...marks]);
      const counts = [table.survivors, table.dying, table.personYears, yearsLeft].map(
        (column) => RADIX * column[i],
      );
      const hazard = [table.rates[i], table.probabilities[i], table.yearsOfDying[i]];
      full.push([...keys, ...hazard, ...counts, ...expectancy, ageLabel(group), ...marks]);
    });
    const [, lower, upper] = intervals[0];
    const indicator = { name: LIFE_EXPECTANCY, label: msg('Life expectancy') };
    figures.push(
      figureOf(one, table.ages[0].start, indicator, {
        estimate: table.expectancies[0],
        lower,
        upper,
        reliability,
      }),
    );
  };
  for (const population of populations) population.forEach(add);

  const expectancy = [valueColumn('ex', 'e(x)', 2, YEARS), STANDARD_ERROR, ...boundColumns(level)];
  const tables: Table[] = [
    {
      id: 'summary',
      title: msg('Life expectancy'),
      columns: [...SERIES_COLUMNS, AGE, ...expectancy, FLAG, RELIABILITY, BREAK],
      rows: summary,
    },
    {
      id: 'life-table',
      title: msg('Life table'),
      description: msg('Of 100,000 people alive at the first age.'),
      detail: figures.length > 3,
      columns: [
        ...SERIES_COLUMNS,
        AGE,
        valueColumn('mx', 'm(x)', 5),
        valueColumn('qx', 'q(x)', 5),
        valueColumn('ax', 'a(x)'),
        ...['l', 'd', 'L', 'T'].map((symbol) => valueColumn(`${symbol}x`, `${symbol}(x)`, 0)),
        ...expectancy,
        noteColumn('ages', msg('Age group')),
        RELIABILITY,
        BREAK,
      ],
      rows: full,
    },
  ];
  return { tables: tables.map(withoutEmptyNotes), figures: newestFigures(figures) };
}
