import { groupBy, unique } from '../../../basics/collections.ts';
import { accuracyOf, type Accuracy } from '../../../forecast/accuracy.ts';
import {
  INDICATOR,
  keyColumn,
  percentColumn,
  POPULATION,
  SEX,
  valueColumn,
} from '../../../report/columns.ts';
import type { Column, Table } from '../../../report/report.ts';
import type { Cell } from '../../../basics/keys.ts';
import { withoutEmptyNotes } from '../../presenting.ts';
import type { ScoredPoint } from '../observed.ts';
import {
  forecastLines,
  lineCells,
  lineColumns,
  MODEL,
  OBSERVED,
  observedLines,
  type Success,
} from '../tables.ts';

const MEASURES: (Column & { name: keyof Accuracy })[] = [
  { ...valueColumn('count', 'Forecasts', 0), name: 'count' },
  { ...valueColumn('mae', 'Mean absolute error', 2, 'years'), name: 'mae' },
  { ...valueColumn('rmse', 'Root mean square error', 2, 'years'), name: 'rmse' },
  { ...percentColumn('coverage', 'Coverage'), name: 'coverage' },
  { ...valueColumn('width', 'Width', 2, 'years'), name: 'width' },
  { ...valueColumn('intervalScore', 'Interval score'), name: 'intervalScore' },
  { ...valueColumn('bias', 'Bias', 2, 'years'), name: 'bias' },
];

type Key = [Column, (point: ScoredPoint) => Cell];

const BY_MODEL: Key = [MODEL, ({ round }) => round.model.id];
const BY_INDICATOR: Key = [INDICATOR, ({ indicator }) => indicator.name];
const BY_HORIZON: Key = [keyColumn('horizon', 'Years ahead'), ({ year, round }) => year - round.origin];
const BY_SERIES: Key[] = [
  [POPULATION, ({ history }) => history.population],
  [SEX, ({ history }) => history.sex],
];

function measured(
  points: readonly ScoredPoint[],
  keys: Key[],
  level: number,
): Pick<Table, 'columns' | 'rows'> {
  const cellsOf = (point: ScoredPoint): Cell[] => keys.map(([, cell]) => cell(point));
  const groups = groupBy(points, (point) => JSON.stringify(cellsOf(point)));
  return {
    columns: [...keys.map(([column]) => column), ...MEASURES],
    rows: [...groups.values()].map((own) => {
      const accuracy = accuracyOf(own, level);
      return [...cellsOf(own[0]), ...MEASURES.map(({ name }) => accuracy[name])];
    }),
  };
}

export function accuracyTables(points: readonly ScoredPoint[], level: number): Table[] {
  const by = (...keys: Key[]): ReturnType<typeof measured> =>
    measured(points, [BY_MODEL, ...keys, BY_INDICATOR], level);
  return [
    {
      id: 'overall-accuracy',
      title: 'Accuracy over all forecasts',
      description:
        'Coverage is the share of outcomes inside the interval. The interval score adds a penalty for each miss to the width: lower is better. Bias is forecast less outcome.',
      ...by(),
    },
    { id: 'accuracy-by-horizon', title: 'Accuracy by horizon', detail: true, ...by(BY_HORIZON) },
    {
      id: 'accuracy-by-population',
      title: 'Accuracy by population and sex',
      detail: unique(points.map(({ history }) => history.population)).length > 1,
      ...by(...BY_SERIES),
    },
    {
      id: 'accuracy',
      title: 'Accuracy by population, sex and horizon',
      detail: true,
      ...by(...BY_SERIES, BY_HORIZON),
    },
  ];
}

export interface Standing extends Accuracy {
  model: string;
  indicator: string;
  rank: number;
}

/** For each indicator, the models by mean absolute error, on the forecasts that every one of them made. */
export function standings(points: readonly ScoredPoint[], indicators: string[], level: number): Standing[] {
  const models = unique(points.map(({ round }) => round.model.id));
  return indicators.flatMap((indicator) => {
    const alike = groupBy(
      points.filter((point) => point.indicator.name === indicator),
      ({ history, round, year }) => JSON.stringify([history.population, history.sex, round.origin, year]),
    );
    const common = [...alike.values()].filter((own) => own.length === models.length).flat();
    const scores = [...groupBy(common, ({ round }) => round.model.id)]
      .map(([model, own]) => ({ model, indicator, ...accuracyOf(own, level) }))
      .sort((a, b) => a.mae - b.mae);
    return scores.map((score) => ({
      ...score,
      rank: 1 + scores.findIndex(({ mae }) => mae > score.mae - 1e-9),
    }));
  });
}

export function rankingTable(ranked: readonly Standing[]): Table {
  const measures = MEASURES.filter(({ name }) => name !== 'rmse' && name !== 'bias');
  return {
    id: 'ranking',
    title: 'Models ranked',
    description: 'By mean absolute error, on the forecasts that every model made.',
    columns: [INDICATOR, MODEL, valueColumn('rank', 'Rank', 0), ...measures],
    rows: ranked.map((one) => [one.indicator, one.model, one.rank, ...measures.map(({ name }) => one[name])]),
  };
}

/** Under each origin, every model's forecast and then the observations. */
export function pastForecastsTable(successes: readonly Success[], level: number): Table {
  const alike = groupBy(successes, ({ history, round }) =>
    JSON.stringify([history.population, history.sex, round.origin]),
  );
  const rows = [...alike.values()].flatMap((own) => {
    const { origin } = own[0].round;
    const observed = [...groupBy(own, ({ history }) => history).values()].flatMap(([first], i) =>
      observedLines(first).map((line) => [
        i === 0 ? OBSERVED : `${OBSERVED}-${first.round.model.needs ?? 'prevalence'}`,
        origin,
        ...lineCells(first.history, line),
      ]),
    );
    const forecasts = own.flatMap((success) =>
      forecastLines(success).map((line) => [
        success.round.model.id,
        origin,
        ...lineCells(success.history, line),
      ]),
    );
    return [...forecasts, ...observed];
  });
  const columns = [MODEL, keyColumn('origin', 'Origin'), ...lineColumns(level)];
  return withoutEmptyNotes({
    id: 'forecasts',
    title: 'Past forecasts and what happened',
    detail: true,
    columns,
    rows,
  });
}

export const OBSERVED_LABELS = {
  [OBSERVED]: 'Observed',
  [`${OBSERVED}-prevalence`]: 'Observed (Sullivan)',
  [`${OBSERVED}-transitions`]: 'Observed (multistate)',
};
