import type { Cell } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { horizonsOf, yearsOf } from '../../forecast/history.ts';
import type { Component, Parameters } from '../../forecast/model.ts';
import type { SeriesForecast } from '../../forecast/points.ts';
import { forecastIndex, indexChange } from '../../forecast/time-index.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import {
  AGE,
  boundColumns,
  keyColumn,
  noteColumn,
  percentColumn,
  POPULATION,
  SEX,
  valueColumn,
  YEAR,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { KIND } from './tables.ts';

const PART = [POPULATION, SEX, keyColumn('part', msg('Part of the model'))];
const COMPONENT = keyColumn('component', msg('Component'));
const STATE = keyColumn('state', msg('State'));
const COMPONENTS_SHOWN = 5;

export const PARAMETER_LABELS = {
  part: {
    'Deaths by age and state': msg('Deaths by age and state'),
    'Deaths by age': msg('Deaths by age'),
    'Death rates by age': msg('Death rates by age'),
    Transitions: msg('Transitions'),
  } satisfies Record<Parameters['part'], unknown>,
  indexModel: { arima110: msg('ARIMA(1,1,0) with drift'), drift: msg('Random walk with drift') },
};

interface Part extends Parameters {
  keys: Cell[];
  request: SeriesForecast['request'];
}

function sigma({ index }: Component): number {
  return Math.sqrt(index.squares / index.residuals.length);
}

function indexRows({ request }: Part, component: Component): Cell[][] {
  const horizons = horizonsOf(request.history, request.years);
  const critical = normalCritical(request.settings.level) * sigma(component);
  return [
    ...yearsOf(request.history).map((year, t) => [year, 'observed', component.kappa[t], null, null]),
    ...forecastIndex(component.index, horizons).map((kappa, h) => {
      const half = critical * Math.sqrt(indexChange(component.index, horizons[h]).fromShocks);
      return [request.years[h], 'forecast', kappa, kappa - half, kappa + half];
    }),
  ];
}

const FACTORS = [
  {
    name: 'beta',
    symbol: 'β',
    id: 'destination-loadings',
    title: msg('Pattern of change β by destination'),
    keys: [keyColumn('state', msg('To'))],
  },
  {
    name: 'gamma',
    symbol: 'γ',
    id: 'age-loadings',
    title: msg('Pace of change γ by age'),
    keys: [AGE, keyColumn('state', msg('From'))],
  },
  {
    name: 'rho',
    symbol: 'ρ',
    id: 'origin-loadings',
    title: msg('Pace of change ρ by origin'),
    keys: [keyColumn('state', msg('From'))],
  },
] as const;

function factorTables(parts: readonly Part[]): Table[] {
  return FACTORS.map(({ name, symbol, id, title, keys }) => ({
    id,
    title,
    detail: true,
    columns: [POPULATION, SEX, ...keys, valueColumn(name, symbol, 4)],
    rows: parts.flatMap(({ request: { history }, factors }) =>
      (factors?.[name] ?? []).map(({ age, state, value }) => [
        history.population,
        history.sex,
        ...(age === undefined ? [] : [age]),
        state,
        value,
      ]),
    ),
  }));
}

/** κ, its model, β, the variance explained and the residuals, for the models that have them. */
export function parameterTables(forecasts: readonly SeriesForecast[], level: number): Table[] {
  const parts = forecasts.flatMap(({ request, parameters }): Part[] =>
    parameters.map((own) => ({
      ...own,
      request,
      keys: [request.history.population, request.history.sex, own.part],
    })),
  );
  if (parts.length === 0) return [];
  const byComponent = (rowsOf: (part: Part, component: Component) => Cell[][]): Cell[][] =>
    parts.flatMap((part) =>
      part.components.flatMap((component, c) =>
        rowsOf(part, component).map((row) => [...part.keys, c + 1, ...row]),
      ),
    );
  const tables: Table[] = [
    {
      id: 'index-models',
      title: msg('Model of the time index'),
      columns: [
        ...PART,
        COMPONENT,
        valueColumn('drift', msg('Drift μ'), 3),
        valueColumn('phi', msg('Autocorrelation φ'), 3),
        valueColumn('sigma', msg('Shocks σ'), 3),
        percentColumn('explained', msg('Variance explained')),
        noteColumn('indexModel', msg('Model')),
      ],
      rows: byComponent((_, component) => {
        const { drift, phi, model } = component.index;
        return [[drift, phi, sigma(component), component.explained, model]];
      }),
    },
    {
      id: 'time-index',
      title: msg('Time index κ'),
      description: msg('Its interval takes the parameters as known and the shocks as normal.'),
      detail: true,
      columns: [...PART, COMPONENT, YEAR, KIND, valueColumn('kappa', 'κ', 3), ...boundColumns(level, 3)],
      rows: byComponent(indexRows),
    },
    {
      id: 'loadings',
      title: msg('Pattern of change β'),
      detail: true,
      columns: [...PART, COMPONENT, AGE, STATE, valueColumn('beta', 'β', 4)],
      rows: byComponent(({ cells, factors }, { beta }) =>
        factors ? [] : cells.map(({ age, state }, i) => [age, state, beta[i]]),
      ),
    },
    ...factorTables(parts),
    {
      id: 'variance-explained',
      title: msg('Variance explained'),
      detail: true,
      columns: [...PART, COMPONENT, percentColumn('explained', msg('Variance explained'))],
      rows: parts.flatMap(({ keys, spectrum = [] }) =>
        spectrum.slice(0, COMPONENTS_SHOWN).map((share, c) => [...keys, c + 1, share]),
      ),
    },
    {
      id: 'residuals',
      title: msg('Residuals'),
      detail: true,
      columns: [...PART, YEAR, AGE, STATE, valueColumn('residual', msg('Residual'), 4)],
      rows: parts.flatMap(({ keys, request, cells, residuals }) =>
        yearsOf(request.history).flatMap((year, t) =>
          cells.map(({ age, state }, i) => [...keys, year, age, state, residuals[t][i]]),
        ),
      ),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
