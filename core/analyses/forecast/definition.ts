import { z } from 'zod';
import { lastOf, range, unique } from '../../collections.ts';
import { describePeople, singleYear } from '../../demography/keys.ts';
import { InputError } from '../../errors.ts';
import { yearsOf } from '../../forecast/history.ts';
import { findModel } from '../../forecast/models.ts';
import { FORECAST_TASKS } from '../../forecast/running/run.ts';
import type { Notices } from '../../report/notices.ts';
import type { Figure } from '../../report/report.ts';
import { capitalised, listOfRuns } from '../../text.ts';
import { keepSuccesses } from '../batch.ts';
import { defineAnalysis, type Findings, type RunContext } from '../definition.ts';
import { healthyIndicators, indicatorLabels, indicatorPhrase } from '../inputs/states.ts';
import { option } from '../option.ts';
import { agePhrase, figureOf, intervalText } from '../presenting.ts';
import { ageSchema, yearSchema } from '../shared-options.ts';
import { forecastCharts } from './charts.ts';
import { forecastPoints, reportedAges, runRounds, type Point, type Round } from './forecasting.ts';
import { FORECAST_NEEDS, historiesFor, type Histories } from './histories.ts';
import { modelMethods, modelReferences } from './method.ts';
import { observedPoints } from './observed.ts';
import { checkTarget, MODEL_LABELS, modelOptions, modelSchema } from './options.ts';
import { parameterTables } from './parameter-tables.ts';
import { peopleTable, PROJECTION_NEED } from './people.ts';
import { noteSeries, PROPOSAL_LABELS, proposalsTable, proposeMarks } from './series-notes.ts';
import {
  forecastTable,
  KIND_LABELS,
  lifeSharesTable,
  OBSERVED,
  scenarioTables,
  successesOf,
  type Success,
} from './tables.ts';
import { trackRecord } from './track-record.ts';

const DEFAULT_HORIZON = 10;
const LONGEST_HORIZON = 100;

const options = z.strictObject({
  model: option(modelSchema.default('recommended'), {
    label: 'Model',
    help: 'The recommended model forecast best in tests on European data. CoDAS and CoDAM are the published models; the others are benchmarks and scenarios.',
    choices: MODEL_LABELS,
  }),
  toYear: option(yearSchema.optional(), {
    label: 'Forecast to',
    help: `The last year of the forecast. Left empty, it is ${DEFAULT_HORIZON} years after the data end.`,
  }),
  compareWith: option(z.array(modelSchema).default([]), {
    label: 'Compare with',
    help: 'Further models and scenarios, laid over the first in one chart. A target is set among the advanced options.',
    choices: MODEL_LABELS,
  }),
  reportAges: option(z.array(ageSchema).min(1).optional(), {
    label: 'Ages to report',
    help: 'The ages from which remaining years are counted. Left empty, it is the first age alone.',
    control: 'ages',
    advanced: true,
  }),
  ...modelOptions,
});

type Options = z.output<typeof options>;

function lastForecastYear({ histories }: Histories, toYear: number | undefined): number {
  const last = Math.max(...histories.map(({ records }) => lastOf(records).year));
  if (toYear === undefined) return last + DEFAULT_HORIZON;
  if (toYear <= last)
    throw new InputError(
      `options.toYear: the data reach ${last}. Choose a later year, or select fewer years to fit.`,
    );
  if (toYear > last + LONGEST_HORIZON)
    throw new InputError(
      `options.toYear: a forecast runs ${LONGEST_HORIZON} years at most. Choose ${last + LONGEST_HORIZON} or earlier.`,
    );
  return toYear;
}

function noteLongHorizon({ forecast: { request } }: Success, notices: Notices): void {
  const fitted = yearsOf(request.history);
  const [span, horizon] = [lastOf(fitted) - fitted[0] + 1, lastOf(request.years) - lastOf(fitted)];
  if (horizon <= span) return;
  notices.add(
    'warning',
    `The horizon of ${horizon} years is longer than the fitting period of ${span} years. Read the far end as an illustration.`,
    request.history,
  );
}

/** Each of `names` in the last forecast year, at the first reported age. */
function finalPoints({ forecast }: Success, names: string[]): Point[] {
  const points = forecastPoints(forecast).filter(({ year }) => year === lastOf(forecast.request.years));
  return names.flatMap((name) => points.find(({ indicator }) => indicator.name === name) ?? []);
}

function headlineOf(success: Success, name: string, level: number): string {
  const { history, forecast, round } = success;
  const [{ indicator, age, year, estimate, lower, upper, reliability }] = finalPoints(success, [name]);
  const subject = `${capitalised(indicatorPhrase(indicator, history.states))} ${agePhrase(age)} for ${describePeople(history)}`;
  if (reliability === 'unpublishable') return `${subject} rests on too few answers to be published.`;
  const last = lastOf(
    observedPoints(history, forecast.request).filter(
      (point) => point.indicator === indicator && point.age === age,
    ),
  );
  const before =
    last.reliability === 'unpublishable' ? '' : `, against ${last.estimate.toFixed(1)} in ${last.year}`;
  const how = round.model.id === 'recommended' ? '' : `; the model is ${round.model.label}`;
  return `${subject} is forecast to be ${estimate.toFixed(1)} years in ${year}${intervalText(level, lower, upper)}${before}${how}.`;
}

function figuresOf(successes: Success[], names: string[]): Figure[] {
  return successes.flatMap((success) =>
    finalPoints(success, names).map((point) =>
      figureOf({ ...success.history, period: singleYear(point.year) }, point.age, point.indicator, point),
    ),
  );
}

async function run(context: RunContext<Options>): Promise<Findings> {
  const { options, notices } = context;
  const models = unique([options.model, ...options.compareWith]).map(findModel);
  checkTarget([options.model, ...options.compareWith], options);
  const historiesOf = historiesFor(context);
  const data = historiesOf(models[0]);
  const toYear = lastForecastYear(data, options.toYear);
  const proposals = noteSeries(data.histories, options, notices);
  const rounds = models.map((model): Round => ({
    model,
    data: historiesOf(model),
    origin: Infinity,
    yearsFor: ({ records }) => range(lastOf(records).year + 1, toYear),
    reportAges: options.reportAges && unique(options.reportAges).sort((a, b) => a - b),
  }));
  const attempts = await runRounds(context, rounds, 'Forecasting');

  const own = attempts.filter(({ round }) => round === rounds[0]);
  keepSuccesses(
    own.map(({ history }) => history),
    own.map(({ outcome }) => outcome),
    notices,
  );
  for (const { round, history, outcome } of attempts) {
    if (round !== rounds[0] && !outcome.ok)
      notices.add('failure', `${round.model.label} is left out. ${outcome.message}`, history);
  }
  const main = successesOf(own);
  for (const success of main) noteLongHorizon(success, notices);
  const forecasts = main.map(({ forecast }) => forecast);
  const tables = [
    forecastTable(main, options.level),
    ...scenarioTables(main, successesOf(attempts), options.level),
    ...(await trackRecord(context, models[0], { ...data, histories: main.map(({ history }) => history) })),
    ...peopleTable(context.data.projection, forecasts, notices),
    ...proposalsTable(proposals),
    lifeSharesTable(main),
    ...parameterTables(forecasts, options.level),
  ];

  const leading = [...healthyIndicators(data.indicators, data.states), data.indicators[0]].map(
    ({ name }) => name,
  );
  const [{ history, forecast }] = main;
  const fitted = listOfRuns(forecasts.flatMap(({ request }) => yearsOf(request.history)));
  return {
    title: `Forecast of healthy life expectancy to ${toYear}`,
    headline: headlineOf(main[0], leading[0], options.level),
    figures: figuresOf(main, leading),
    focus: {
      population: history.population,
      sex: history.sex,
      age: reportedAges(forecast.request)[0],
      indicator: leading[0],
    },
    labels: {
      indicator: indicatorLabels(data.indicators),
      model: { ...MODEL_LABELS, [OBSERVED]: 'Observed' },
      kind: KIND_LABELS,
      option: PROPOSAL_LABELS,
    },
    charts: forecastCharts(tables, data.states, leading),
    tables,
    methods: [
      `The forecast is fitted to ${fitted}, on ages from ${forecast.request.history.records[0].table.ages[0].start}. Its estimate is the central path, free of simulation noise, and the states sum to life expectancy.`,
      ...modelMethods(models, options),
    ],
    references: modelReferences(models),
  };
}

export const forecast = defineAnalysis({
  id: 'forecast',
  methodVersion: 1,
  title: 'Forecast',
  question: 'How will healthy life expectancy develop?',
  summary:
    "Life expectancy and its healthy years in the future, with intervals, scenarios and the model's track record.",
  group: 'forecast',
  inputs: [...FORECAST_NEEDS, PROJECTION_NEED],
  options,
  propose: (context) => proposeMarks(context, context.options.model),
  tasks: FORECAST_TASKS,
  run,
});
