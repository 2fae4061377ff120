import type { History } from '../../forecast/history.ts';
import {
  AGE,
  boundColumns,
  ESTIMATE,
  FLAG,
  INDICATOR,
  keyColumn,
  percentColumn,
  RELIABILITY,
  SERIES_COLUMNS,
} from '../../report/columns.ts';
import type { Column, Table } from '../../report/report.ts';
import type { Cell } from '../../basics/keys.ts';
import { LIFE_EXPECTANCY } from '../../series/states.ts';
import { cellOrNull, flagCell, withoutEmptyNotes } from '../presenting.ts';
import { forecastPoints, type Attempt, type Point, type SeriesForecast } from './forecasting.ts';
import { observedPoints, type ObservedPoint } from './observed.ts';

export const KIND = keyColumn('kind', 'Kind');
export const MODEL = keyColumn('model', 'Model');
/** In a table of several models, what stands in the model's place on the observed rows. */
export const OBSERVED = 'observed';
export const KIND_LABELS = { observed: 'Observed', forecast: 'Forecast' };

/** An attempt that came out. */
export type Success = Omit<Attempt, 'outcome'> & { forecast: SeriesForecast };

export function successesOf(attempts: readonly Attempt[]): Success[] {
  return attempts.flatMap(({ outcome, ...place }) =>
    outcome.ok ? [{ ...place, forecast: outcome.value }] : [],
  );
}

type People = Pick<History, 'population' | 'sex'>;

export type Line = Point & Partial<ObservedPoint> & { kind: keyof typeof KIND_LABELS };

export function observedLines({ history, forecast }: Success): Line[] {
  return observedPoints(history, forecast.request).map((point) => ({ ...point, kind: 'observed' }));
}

export function forecastLines({ forecast }: Success): Line[] {
  return forecastPoints(forecast).map((point) => ({ ...point, kind: 'forecast' }));
}

function keyCells({ population, sex }: People, { year, age, indicator, kind }: Line): Cell[] {
  return [population, sex, year, age, indicator.name, kind];
}

const KEY_COLUMNS = [...SERIES_COLUMNS, AGE, INDICATOR, KIND];

export function lineColumns(level: number): Column[] {
  return [...KEY_COLUMNS, ESTIMATE, ...boundColumns(level), RELIABILITY, FLAG];
}

export function lineCells(history: People, line: Line): Cell[] {
  const { estimate, lower, upper, reliability = null, flags = [] } = line;
  return [
    ...keyCells(history, line),
    estimate,
    cellOrNull(lower),
    cellOrNull(upper),
    reliability,
    flagCell(flags),
  ];
}

export function forecastTable(successes: readonly Success[], level: number): Table {
  return withoutEmptyNotes({
    id: 'forecast',
    title: 'Observed and forecast expectancies',
    columns: lineColumns(level),
    rows: successes.flatMap((success) =>
      [...observedLines(success), ...forecastLines(success)].map((line) => lineCells(success.history, line)),
    ),
  });
}

export function lifeSharesTable(successes: readonly Success[]): Table {
  return withoutEmptyNotes({
    id: 'life-shares',
    title: 'Share of remaining life in each health state',
    detail: true,
    columns: [...KEY_COLUMNS, percentColumn('share', 'Share'), RELIABILITY],
    rows: successes.flatMap((success) => {
      // Life expectancy comes first among the indicators of each year and age.
      let life = NaN;
      return [...observedLines(success), ...forecastLines(success)].flatMap((line) => {
        if (line.indicator.name !== LIFE_EXPECTANCY)
          return [[...keyCells(success.history, line), line.estimate / life, line.reliability ?? null]];
        life = line.estimate;
        return [];
      });
    }),
  });
}

/** Every model's forecast, after the observations behind the first model. */
export function scenarioTables(main: readonly Success[], all: readonly Success[], level: number): Table[] {
  if (all.length === main.length) return [];
  const rows = [
    ...main.flatMap((success) =>
      observedLines(success).map((line) => [OBSERVED, ...lineCells(success.history, line)]),
    ),
    ...all.flatMap((success) =>
      forecastLines(success).map((line) => [success.round.model.id, ...lineCells(success.history, line)]),
    ),
  ];
  const columns = [MODEL, ...lineColumns(level)];
  const [year, kind] = ['year', KIND.name].map((name) => columns.findIndex((column) => column.name === name));
  const toYear = Math.max(...main.flatMap(({ forecast }) => forecast.request.years.slice(-1)));
  const lastRows = rows.filter((row) => row[year] === toYear && row[kind] === 'forecast');
  return [
    { id: 'scenario-outcomes', title: `Models and scenarios in ${toYear}`, columns, rows: lastRows },
    { id: 'scenarios', title: 'Models and scenarios in every year', detail: true, columns, rows },
  ].map(withoutEmptyNotes);
}
