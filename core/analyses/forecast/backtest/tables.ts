import { groupBy, unique } from '../../../basics/collections.ts';
import type { Cell } from '../../../basics/keys.ts';
import { msg } from '../../../basics/message.ts';
import { accuracyOf, type Accuracy } from '../../../forecast/accuracy.ts';
import type { Success } from '../../../forecast/running/rounds.ts';
import type { ScoredPoint, Standing } from '../../../forecast/trials.ts';
import {
  INDICATOR,
  keyColumn,
  noteColumn,
  percentColumn,
  POPULATION,
  SEX,
  valueColumn,
  YEARS,
} from '../../../report/columns.ts';
import type { Column, Table } from '../../../report/report.ts';
import { Rows } from '../../../report/rows.ts';
import { withoutEmptyNotes } from '../../presenting.ts';
import { lineCells, lineColumns, MODEL, OBSERVED } from '../tables.ts';

const MEASURES: (Column & { name: keyof Accuracy })[] = [
  { ...valueColumn('count', msg('Forecasts'), 0), name: 'count' },
  { ...valueColumn('mae', msg('Mean absolute error'), 2, YEARS), name: 'mae' },
  { ...valueColumn('rmse', msg('Root mean square error'), 2, YEARS), name: 'rmse' },
  { ...percentColumn('coverage', msg('Coverage')), name: 'coverage' },
  { ...valueColumn('width', msg('Width'), 2, YEARS), name: 'width' },
  { ...valueColumn('intervalScore', msg('Interval score')), name: 'intervalScore' },
  { ...valueColumn('bias', msg('Bias'), 2, YEARS), name: 'bias' },
];

type Key = [Column, (point: ScoredPoint) => Cell];

const BY_MODEL: Key = [MODEL, ({ model }) => model];
const BY_INDICATOR: Key = [INDICATOR, ({ indicator }) => indicator.name];
const BY_HORIZON: Key = [keyColumn('horizon', msg('Years ahead')), ({ year, origin }) => year - origin];
const BY_SERIES: Key[] = [
  [POPULATION, ({ population }) => population],
  [SEX, ({ sex }) => sex],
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
      title: msg('Accuracy over all forecasts'),
      description: msg(
        'Coverage is the share of outcomes inside the interval. The interval score adds a penalty for each miss to the width: lower is better. Bias is forecast less outcome.',
      ),
      ...by(),
    },
    { id: 'accuracy-by-horizon', title: msg('Accuracy by horizon'), detail: true, ...by(BY_HORIZON) },
    {
      id: 'accuracy-by-population',
      title: msg('Accuracy by population and sex'),
      detail: unique(points.map(({ population }) => population)).length > 1,
      ...by(...BY_SERIES),
    },
    {
      id: 'accuracy',
      title: msg('Accuracy by population, sex and horizon'),
      detail: true,
      ...by(...BY_SERIES, BY_HORIZON),
    },
  ];
}

export function rankingTable(ranked: readonly Standing[]): Table {
  const measures = MEASURES.filter(({ name }) => name !== 'rmse' && name !== 'bias');
  return {
    id: 'ranking',
    title: msg('Models ranked'),
    description: msg(
      'By mean absolute error and by interval score, on the forecasts that every model made. A model is best or worse only where the gap is more than chance explains.',
    ),
    columns: [
      INDICATOR,
      MODEL,
      valueColumn('rank', msg('Rank by error'), 0),
      ...measures,
      valueColumn('scoreRank', msg('Rank by interval score'), 0),
      noteColumn('byError', msg('By error')),
      noteColumn('byScore', msg('By interval score')),
    ],
    rows: ranked.map(({ placings: { mae, intervalScore }, ...one }) => [
      one.indicator,
      one.model,
      mae.rank,
      ...measures.map(({ name }) => one[name]),
      intervalScore.rank,
      mae.verdict,
      intervalScore.verdict,
    ]),
  };
}

/** Under each origin, every model's forecast and then the observations. */
export function pastForecastsTable(successes: readonly Success[], level: number): Table {
  const alike = groupBy(successes, ({ history, round }) =>
    JSON.stringify([history.population, history.sex, round.origin]),
  );
  const rows = new Rows();
  for (const own of alike.values()) {
    const { origin } = own[0].round;
    for (const { round, history, ahead } of own)
      for (const point of ahead) rows.push([round.model.id, origin, ...lineCells(history, point)]);
    [...groupBy(own, ({ history }) => history).values()].forEach(([{ round, history, observed }], i) => {
      const name = i === 0 ? OBSERVED : `${OBSERVED}-${round.model.needs ?? 'prevalence'}`;
      for (const point of observed) rows.push([name, origin, ...lineCells(history, point)]);
    });
  }
  const columns = [MODEL, keyColumn('origin', msg('Origin')), ...lineColumns(level)];
  return withoutEmptyNotes({
    id: 'forecasts',
    title: msg('Past forecasts and what happened'),
    detail: true,
    columns,
    rows,
  });
}

export const OBSERVED_LABELS = {
  [OBSERVED]: msg('Observed'),
  [`${OBSERVED}-prevalence`]: msg('Observed (Sullivan)'),
  [`${OBSERVED}-transitions`]: msg('Observed (multistate)'),
};

export const VERDICT_LABELS = { best: msg('Best'), worse: msg('Worse'), unclear: msg('No clear difference') };
