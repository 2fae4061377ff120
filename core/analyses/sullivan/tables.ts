import { ageLabel } from '../../basics/ages.ts';
import { keyCells, type Cell } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { RADIX } from '../../demography/life-table.ts';
import { ignoresHealth, type Indicator } from '../../demography/prevalence.ts';
import {
  AGE,
  boundColumns,
  BREAK,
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
import type { Column, Figure, Table } from '../../report/report.ts';
import { Rows } from '../../report/rows.ts';
import { breakCell, expectanciesOf, type Expectancy } from '../../series/expectancies.ts';
import type { Observation } from '../../series/observations.ts';
import type { VarianceKind } from '../../series/options.ts';
import {
  cellOrNull,
  figureOf,
  flagCell,
  isHeadlineAge,
  newestFigures,
  withoutEmptyNotes,
} from '../presenting.ts';
import { addPrevalence, prevalenceTable } from './prevalence.ts';

const WORKING_COLUMNS = [
  noteColumn('ages', msg('Age group')),
  valueColumn('deaths', msg('Deaths'), 1),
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

function workingCells(
  { table, deaths }: Observation,
  i: number,
  { share, estimate, error }: Expectancy,
): Cell[] {
  return [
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
  ];
}

interface Settings {
  variance: VarianceKind;
  level: number;
}

/** Fills the tables as the populations come, so that no observation need be kept. */
export function sullivanTables(
  observations: Iterable<Observation>,
  indicators: Indicator[],
  leading: Indicator[],
  settings: Settings,
): { tables: Table[]; figures: Figure[] } {
  const [summary, expectancies, lifeShares, working, prevalence] = Array.from(
    { length: 5 },
    () => new Rows(),
  );
  const figures: Figure[] = [];
  for (const observation of observations) {
    const byIndicator = indicators.map(({ weights }) => expectanciesOf(observation, weights, settings));
    const [population, sex, year] = keyCells(observation);
    const flags = flagCell(observation.flags);
    const breaks = indicators.map(({ weights }) => breakCell(observation, weights));
    observation.table.ages.forEach(({ start: age }, index) =>
      indicators.forEach((indicator, k) => {
        const point = byIndicator[k][index];
        const { estimate, error, lower, upper, reliability = null } = point;
        const add = (rows: Rows, cells: Cell[]): void => {
          rows.push([population, sex, year, age, indicator.name, ...cells, reliability, flags, breaks[k]]);
        };
        const cells = [estimate, error, lower, upper].map(cellOrNull);
        const share = estimate / observation.table.expectancies[index];
        if (isHeadlineAge(age, index)) add(summary, [...cells, share]);
        add(expectancies, cells);
        if (ignoresHealth(indicator.weights)) return;
        add(lifeShares, [share]);
        add(working, workingCells(observation, index, point));
      }),
    );
    addPrevalence(prevalence, observation, settings.level);
    for (const indicator of leading)
      figures.push(
        figureOf(
          observation,
          observation.table.ages[0].start,
          indicator,
          byIndicator[indicators.indexOf(indicator)][0],
        ),
      );
  }

  const tableOf = (head: Omit<Table, 'columns' | 'rows'>, rows: Rows, own: Column[]): Table =>
    withoutEmptyNotes({
      ...head,
      columns: [...SERIES_COLUMNS, AGE, INDICATOR, ...own, RELIABILITY, FLAG, BREAK],
      rows,
    });
  const columns = [ESTIMATE, STANDARD_ERROR, ...boundColumns(settings.level)];
  const share = percentColumn('share', msg('Share of life'));
  const description = msg(
    'Each step from deaths to the expectancy, for 100,000 people alive at the first age.',
  );
  const tables = [
    tableOf({ id: 'summary', title: msg('Health expectancies') }, summary, [...columns, share]),
    tableOf(
      { id: 'expectancies', title: msg('Health expectancies at every age'), detail: true },
      expectancies,
      columns,
    ),
    tableOf({ id: 'life-shares', title: msg('Share of remaining life'), detail: true }, lifeShares, [share]),
    tableOf(
      { id: 'working', title: msg('Working table'), description, detail: true },
      working,
      WORKING_COLUMNS,
    ),
    prevalenceTable(prevalence, settings.level),
  ];
  return { tables, figures: newestFigures(figures) };
}
