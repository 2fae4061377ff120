import { lastOf } from '../../basics/collections.ts';
import type { Cell } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import type { History } from '../../forecast/history.ts';
import type { Point } from '../../forecast/points.ts';
import type { Success } from '../../forecast/running/rounds.ts';
import {
  AGE,
  boundColumns,
  BREAK,
  ESTIMATE,
  FLAG,
  INDICATOR,
  keyColumn,
  percentColumn,
  RELIABILITY,
  SERIES_COLUMNS,
} from '../../report/columns.ts';
import type { Column, Table } from '../../report/report.ts';
import { Rows } from '../../report/rows.ts';
import { LIFE_EXPECTANCY } from '../../series/states.ts';
import { cellOrNull, flagCell, withoutEmptyNotes } from '../presenting.ts';

export const KIND = keyColumn('kind', msg('Kind'));
export const MODEL = keyColumn('model', msg('Model'));
/** In a table of several models, what stands in the model's place on the observed rows. */
export const OBSERVED = 'observed';
export const KIND_LABELS = { observed: msg('Observed'), forecast: msg('Forecast') };

type People = Pick<History, 'population' | 'sex'>;

function keyCells({ population, sex }: People, { year, age, indicator, kind }: Point): Cell[] {
  return [population, sex, year, age, indicator.name, kind];
}

const KEY_COLUMNS = [...SERIES_COLUMNS, AGE, INDICATOR, KIND];

export function lineColumns(level: number): Column[] {
  return [...KEY_COLUMNS, ESTIMATE, ...boundColumns(level), RELIABILITY, FLAG, BREAK];
}

function breakCell({ afterBreak }: Point): Cell {
  return afterBreak ? BREAK.name : null;
}

export function lineCells(people: People, point: Point): Cell[] {
  const { estimate, lower, upper, reliability = null, flags = [] } = point;
  return [
    ...keyCells(people, point),
    estimate,
    cellOrNull(lower),
    cellOrNull(upper),
    reliability,
    flagCell(flags),
    breakCell(point),
  ];
}

export function forecastTable(successes: readonly Success[], level: number): Table {
  const rows = new Rows();
  for (const { history, observed, ahead } of successes)
    for (const point of [...observed, ...ahead]) rows.push(lineCells(history, point));
  return withoutEmptyNotes({
    id: 'forecast',
    title: msg('Observed and forecast expectancies'),
    columns: lineColumns(level),
    rows,
  });
}

export function lifeSharesTables(successes: readonly Success[]): Table[] {
  const rows = new Rows();
  for (const { history, observed, ahead } of successes) {
    // Life expectancy comes first among the indicators of each year and age.
    let life = NaN;
    for (const point of [...observed, ...ahead]) {
      if (point.indicator.name === LIFE_EXPECTANCY) life = point.estimate;
      else
        rows.push([
          ...keyCells(history, point),
          point.estimate / life,
          point.reliability ?? null,
          breakCell(point),
        ]);
    }
  }
  if (rows.length === 0) return [];
  const columns = [...KEY_COLUMNS, percentColumn('share', msg('Share')), RELIABILITY, BREAK];
  return [
    withoutEmptyNotes({
      id: 'life-shares',
      title: msg('Share of remaining life in each health state'),
      detail: true,
      columns,
      rows,
    }),
  ];
}

/** Every model's forecast, after the observations behind the first model. */
export function scenarioTables(main: readonly Success[], all: readonly Success[], level: number): Table[] {
  if (all.length === main.length) return [];
  const toYear = lastOf(main[0].forecast.request.years);
  const [rows, lastRows] = [new Rows(), new Rows()];
  for (const { history, observed, ahead } of main)
    for (const point of [...observed, ...ahead])
      if (point.kind === 'observed') rows.push([OBSERVED, ...lineCells(history, point)]);
  for (const { history, round, ahead } of all) {
    for (const point of ahead) {
      const cells = [round.model.id, ...lineCells(history, point)];
      if (point.kind === 'forecast') rows.push(cells);
      if (point.year === toYear) lastRows.push(cells);
    }
  }
  const columns = [MODEL, ...lineColumns(level)];
  return [
    {
      id: 'scenario-outcomes',
      title: msg('Models and scenarios in {toYear}', { toYear }),
      ...(all.some(({ round }) => round.model.assumption) && {
        description: msg('A scenario assumes how health develops, so its interval covers mortality alone.'),
      }),
      columns,
      rows: lastRows,
    },
    { id: 'scenarios', title: msg('Models and scenarios in every year'), detail: true, columns, rows },
  ].map(withoutEmptyNotes);
}
