import { horizonsOf, yearsOf } from '../../forecast/history.ts';
import type { Component, Parameters } from '../../forecast/model.ts';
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
import type { Cell } from '../../basics/keys.ts';
import type { SeriesForecast } from './forecasting.ts';
import { KIND } from './tables.ts';

const PART = [POPULATION, SEX, keyColumn('part', 'Part of the model')];
const COMPONENT = keyColumn('component', 'Component');
const STATE = keyColumn('state', 'State');
const COMPONENTS_SHOWN = 5;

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
    title: 'Pattern of change β by destination',
    keys: [keyColumn('state', 'To')],
  },
  {
    name: 'gamma',
    symbol: 'γ',
    id: 'age-loadings',
    title: 'Pace of change γ by age',
    keys: [AGE, keyColumn('state', 'From')],
  },
  {
    name: 'rho',
    symbol: 'ρ',
    id: 'origin-loadings',
    title: 'Pace of change ρ by origin',
    keys: [keyColumn('state', 'From')],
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
      title: 'Model of the time index',
      columns: [
        ...PART,
        COMPONENT,
        valueColumn('drift', 'Drift μ', 3),
        valueColumn('phi', 'Autocorrelation φ', 3),
        valueColumn('sigma', 'Shocks σ', 3),
        percentColumn('explained', 'Variance explained'),
        noteColumn('indexModel', 'Model'),
      ],
      rows: byComponent((_, component) => {
        const { drift, phi, model } = component.index;
        return [[drift, phi, sigma(component), component.explained, model]];
      }),
    },
    {
      id: 'time-index',
      title: 'Time index κ',
      description: 'Its interval takes the parameters as known and the shocks as normal.',
      detail: true,
      columns: [...PART, COMPONENT, YEAR, KIND, valueColumn('kappa', 'κ', 3), ...boundColumns(level, 3)],
      rows: byComponent(indexRows),
    },
    {
      id: 'loadings',
      title: 'Pattern of change β',
      detail: true,
      columns: [...PART, COMPONENT, AGE, STATE, valueColumn('beta', 'β', 4)],
      rows: byComponent(({ cells, factors }, { beta }) =>
        factors ? [] : cells.map(({ age, state }, i) => [age, state, beta[i]]),
      ),
    },
    ...factorTables(parts),
    {
      id: 'variance-explained',
      title: 'Variance explained',
      detail: true,
      columns: [...PART, COMPONENT, percentColumn('explained', 'Variance explained')],
      rows: parts.flatMap(({ keys, spectrum = [] }) =>
        spectrum.slice(0, COMPONENTS_SHOWN).map((share, c) => [...keys, c + 1, share]),
      ),
    },
    {
      id: 'residuals',
      title: 'Residuals',
      detail: true,
      columns: [...PART, YEAR, AGE, STATE, valueColumn('residual', 'Residual', 4)],
      rows: parts.flatMap(({ keys, request, cells, residuals }) =>
        yearsOf(request.history).flatMap((year, t) =>
          cells.map(({ age, state }, i) => [...keys, year, age, state, residuals[t][i]]),
        ),
      ),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
