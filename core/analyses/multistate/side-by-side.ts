import { z } from 'zod';
import { groupBy } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import {
  describePeople,
  midYear,
  singleYear,
  type Cell,
  type SeriesKey,
  type Sex,
} from '../../basics/keys.ts';
import { option } from '../../basics/option.ts';
import { spell } from '../../basics/spelling.ts';
import { listOf } from '../../basics/text.ts';
import { findModel, MODELS } from '../../forecast/models.ts';
import type { Point as Line } from '../../forecast/points.ts';
import { runRounds, successesOf, type Round } from '../../forecast/running/rounds.ts';
import { FORECAST_TASKS } from '../../forecast/running/run.ts';
import { keyColumn } from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { expectanciesOf, noteMissingVariance } from '../../series/expectancies.ts';
import { HEALTH_NEED } from '../../series/health.ts';
import { prevalenceHistories, transitionHistories } from '../../series/histories/sources.ts';
import { MORTALITY_NEED } from '../../series/mortality.ts';
import { loadObservations } from '../../series/observations.ts';
import { healthyIndicators, indicatorLabels, indicatorPhrase } from '../../series/states.ts';
import { loadMultistateInputs } from '../../series/transitions/inputs.ts';
import { estimateMultistate, WHOLE_POPULATION } from '../../series/transitions/results.ts';
import { estimateTask } from '../../survey/bootstrap.ts';
import { defineAnalysis, type Findings, type RunContext } from '../definition.ts';
import { noteCautions } from '../forecast/cautions.ts';
import { BAND, YEAR_AXIS, YEARS_AXIS } from '../forecast/charts.ts';
import { aheadTo, keepForecasts } from '../forecast/forecasting.ts';
import { lastForecastYear } from '../forecast/horizon.ts';
import { modelMethods, modelReferences } from '../forecast/method.ts';
import { MODEL_LABELS, modelOptions, toYear } from '../forecast/options.ts';
import { noteBreaks, noteSeries } from '../forecast/series-notes.ts';
import { KIND_LABELS, lineCells, lineColumns } from '../forecast/tables.ts';
import { agePhrase, figureOf, intervalText, withoutEmptyNotes } from '../presenting.ts';
import { SULLIVAN, varianceMethod } from '../sullivan/method.ts';
import { bootstrapMethod, multistateMethod } from './method.ts';

const METHODS = { sullivan: 'Sullivan', multistate: 'Multistate' };
type Method = keyof typeof METHODS;

function modelOption(
  method: Method,
  needs: string,
  published: string,
): z.ZodDefault<z.ZodEnum<Record<string, string>>> {
  const ids = MODELS.filter((model) => model.needs === needs || model.id === 'recommended').map(
    ({ id }) => id,
  );
  return option(z.enum(ids).default(published), {
    label: `Forecast of the ${METHODS[method]} estimates`,
    help: `The CoDA paper uses ${MODEL_LABELS[published]}.`,
    choices: Object.fromEntries(ids.map((id) => [id, MODEL_LABELS[id]])),
  });
}

const {
  targetValue: _value,
  maleTargetValue: _maleValue,
  targetYear: _year,
  scenarioIndicator: _indicator,
  ...sharedOptions
} = modelOptions;

const options = z.strictObject({
  toYear,
  sullivanModel: modelOption('sullivan', 'prevalence', 'codas'),
  multistateModel: modelOption('multistate', 'transitions', 'codam'),
  ...sharedOptions,
});

type Context = RunContext<z.output<typeof options>>;

interface MethodLine extends Line {
  population: string;
  sex: Sex;
  method: Method;
}

function observedLine(method: Method, key: SeriesKey, point: Omit<Line, 'year' | 'kind'>): MethodLine {
  return {
    ...point,
    population: key.population,
    sex: key.sex,
    year: Math.floor(midYear(key.period)),
    kind: 'observed',
    method,
  };
}

/** The first and the last year that both methods observe, and the end of the forecast. */
function keyYears(lines: MethodLine[]): MethodLine[] {
  const alike = groupBy(lines, ({ population, sex }) => JSON.stringify([population, sex]));
  return [...alike.values()].flatMap((own) => {
    const yearsOf = (kind: Line['kind']): number[] =>
      [
        ...groupBy(
          own.filter((line) => line.kind === kind),
          ({ year }) => year,
        ),
      ]
        .filter(([, all]) => all.some(({ method }) => method !== all[0].method))
        .map(([year]) => year);
    const shown = [
      Math.min(...yearsOf('observed')),
      Math.max(...yearsOf('observed')),
      Math.max(...yearsOf('forecast')),
    ];
    const names = own.map(({ indicator }) => indicator.name);
    return own
      .filter(({ year }) => shown.includes(year))
      .sort((a, b) => a.year - b.year || names.indexOf(a.indicator.name) - names.indexOf(b.indicator.name));
  });
}

function tablesOf(lines: MethodLine[], level: number): Table[] {
  const columns = lineColumns(level);
  const at = columns.findIndex(({ name }) => name === 'kind');
  const withMethod = <T>(cells: T[], method: T): T[] => [...cells.slice(0, at), method, ...cells.slice(at)];
  const tableOf = (own: MethodLine[]): Pick<Table, 'columns' | 'rows'> => ({
    columns: withMethod(columns, keyColumn('method', 'Method')),
    rows: own.map((line) => withMethod<Cell>(lineCells(line, line), line.method)),
  });
  return [
    { id: 'summary', title: 'Sullivan and multistate estimates and forecasts', ...tableOf(keyYears(lines)) },
    { id: 'expectancies', title: 'Both methods in every year', detail: true, ...tableOf(lines) },
  ].map(withoutEmptyNotes);
}

function headlineOf([sullivan, multistate]: MethodLine[], states: string[], level: number): string {
  const subject = `In ${sullivan.year}, ${spell(indicatorPhrase(sullivan.indicator, states))} ${agePhrase(sullivan.age)} for ${describePeople(sullivan)}`;
  if ([sullivan, multistate].some(({ reliability }) => reliability === 'unpublishable'))
    return `${subject} rests on too few answers to be published.`;
  const [a, b] = [sullivan, multistate].map(
    ({ estimate, lower, upper }) => `${estimate.toFixed(1)} years${intervalText(level, lower, upper)}`,
  );
  return `${subject} is forecast to be ${a} by Sullivan's method, and ${b} by the multistate life table.`;
}

async function run(given: Context): Promise<Findings> {
  const moves = loadMultistateInputs(given, 'forecast');
  const age = Math.max(...moves.groups.flat().map(({ input }) => input.layout.firstAge));
  const context = { ...given, options: { ...given.options, fromAge: age } };
  const { options, notices } = context;
  const shares = loadObservations(context);
  const { states, indicators } = shares;
  if (states.join('\n') !== moves.states.join('\n')) {
    throw new InputError(
      `The health data have the states ${listOf(states)}, and the transitions ${listOf(moves.states)}. Give them the same states.`,
    );
  }
  const data = [prevalenceHistories(context), transitionHistories(context)];
  const models = [options.sullivanModel, options.multistateModel].map(findModel);
  const toYear = lastForecastYear(
    data.flatMap(({ histories }) => histories),
    options.toYear,
  );
  const rounds = models.map((model, i): Round => ({
    model,
    data: data[i],
    ...aheadTo(toYear),
    wanted: 'intervals',
    reportAges: [age],
  }));
  const proposals = data.flatMap((own, i) => noteSeries(own, [models[i]], options, notices));
  const attempts = await runRounds(context, rounds, 'Forecasting');
  const successes = successesOf(attempts);
  noteCautions(successes, options, notices);
  noteBreaks(successes, proposals, notices);
  const forecasts = (['sullivan', 'multistate'] as const).flatMap((method, i) => {
    keepForecasts(
      attempts.filter(({ round }) => round === rounds[i]),
      notices,
    );
    return successes
      .filter(({ round }) => round === rounds[i])
      .flatMap(({ history: { population, sex }, ahead }) =>
        ahead.map((line): MethodLine => ({ ...line, population, sex, method })),
      );
  });

  const [healthy] = healthyIndicators(indicators, states);
  for (const observation of shares.observations)
    noteMissingVariance(observation, healthy.weights, options.variance, notices);
  const observed = [
    ...shares.observations.flatMap((one) =>
      indicators.flatMap((indicator) =>
        expectanciesOf(one, indicator.weights, options).map((point, i) =>
          observedLine('sullivan', one, { ...point, indicator, age: one.table.ages[i].start }),
        ),
      ),
    ),
    ...(await estimateMultistate(context, moves)).flatMap(({ series, points }) =>
      points
        .filter(({ start }) => start === WHOLE_POPULATION)
        .map((point) => observedLine('multistate', series, point)),
    ),
  ].filter((line) => line.age === age);
  const final = forecasts.filter(({ year, indicator }) => year === toYear && indicator.name === healthy.name);
  const pair = [...groupBy(final, describePeople).values()].find((own) => own.length === 2);
  if (!pair)
    throw new InputError(
      'No population and sex could be forecast by both methods. Give both kinds of data for the same people.',
    );

  const inputs = moves.groups.flat().map(({ input }) => input);
  return {
    title: 'Sullivan and multistate expectancies side by side',
    headline: headlineOf(pair, states, options.level),
    figures: final.map((line) => {
      const label = `${healthy.label} (${METHODS[line.method]})`;
      return figureOf(
        { ...line, period: singleYear(toYear) },
        age,
        { name: `${healthy.name}-${line.method}`, label },
        line,
      );
    }),
    focus: { population: pair[0].population, sex: pair[0].sex, indicator: healthy.name },
    labels: { indicator: indicatorLabels(indicators), method: METHODS, kind: KIND_LABELS },
    charts: [
      {
        id: 'methods',
        title: 'Sullivan and multistate expectancies, observed and forecast',
        table: 'expectancies',
        mark: 'line',
        x: YEAR_AXIS,
        y: YEARS_AXIS,
        pick: ['population', 'sex', 'indicator'],
        series: ['method'],
        band: BAND,
        phase: 'kind',
      },
    ],
    tables: tablesOf([...observed, ...forecasts], options.level),
    methods: [
      `Sullivan's method shares out the life table by the health that people have in each year. The multistate life table shows the health that they would have if that year's transitions lasted. ${varianceMethod(options.variance, options.deff)}`,
      ...multistateMethod(inputs),
      ...bootstrapMethod(inputs, options),
      ...modelMethods(successes, options),
    ],
    references: [SULLIVAN, ...modelReferences(models)],
  };
}

export const sideBySide = defineAnalysis({
  id: 'sullivan-multistate',
  methodVersion: 2,
  title: 'Sullivan beside multistate',
  question: 'Do shares by age and transitions tell the same story?',
  summary: 'The Sullivan and the multistate estimates and their forecasts side by side, with intervals.',
  group: 'forecast',
  inputs: [
    MORTALITY_NEED,
    HEALTH_NEED,
    {
      label: 'Health transitions',
      help: 'Moves between health states by age and year. A panel has its own.',
      roles: ['transitions'],
      unless: ['survey'],
    },
  ],
  options,
  tasks: [...FORECAST_TASKS, estimateTask],
  run,
});
