import { z } from 'zod';
import { keepSuccesses } from '../../basics/batch.ts';
import { lastOf, range, unique } from '../../basics/collections.ts';
import { describePeople, singleYear } from '../../basics/keys.ts';
import { option } from '../../basics/option.ts';
import { spell } from '../../basics/spelling.ts';
import { capitalised, listOfRuns } from '../../basics/text.ts';
import { yearsOf } from '../../forecast/history.ts';
import { findModel } from '../../forecast/models.ts';
import { FORECAST_TASKS } from '../../forecast/running/run.ts';
import type { Figure } from '../../report/report.ts';
import { ageSchema } from '../../series/options.ts';
import { healthyIndicators, indicatorLabels, indicatorPhrase } from '../../series/states.ts';
import { defineAnalysis, type Findings, type RunContext } from '../definition.ts';
import { agePhrase, figureOf, intervalText } from '../presenting.ts';
import { noteCautions } from './cautions.ts';
import { forecastCharts } from './charts.ts';
import { forecastPoints, reportedAges, runRounds, type Point, type Round } from './forecasting.ts';
import { FORECAST_NEEDS, historiesFor } from './histories.ts';
import { lastForecastYear } from './horizon.ts';
import { modelMethods, modelReferences } from './method.ts';
import { observedPoints } from './observed.ts';
import {
  checkTarget,
  INDEX_MODEL_LABELS,
  MODEL_LABELS,
  modelOptions,
  modelSchema,
  toYear,
} from './options.ts';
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

const options = z.strictObject({
  model: option(modelSchema.default('recommended'), {
    label: 'Model',
    help: 'The recommended model forecast best in tests on European data. CoDAS and CoDAM are the published models; the others are benchmarks and scenarios.',
    choices: MODEL_LABELS,
  }),
  toYear,
  compareWith: option(z.array(modelSchema).default([]), {
    label: 'Compare with',
    help: 'Further models and scenarios, laid over the first in one chart.',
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

/** Each of `names` in the last forecast year, at the first reported age. */
function finalPoints({ forecast }: Success, names: string[]): Point[] {
  const points = forecastPoints(forecast).filter(({ year }) => year === lastOf(forecast.request.years));
  return names.flatMap((name) => points.find(({ indicator }) => indicator.name === name) ?? []);
}

function headlineOf(success: Success, name: string, level: number): string {
  const { history, forecast, round } = success;
  const [{ indicator, age, year, estimate, lower, upper, reliability }] = finalPoints(success, [name]);
  const subject = `${capitalised(spell(indicatorPhrase(indicator, history.states)))} ${agePhrase(age)} for ${describePeople(history)}`;
  if (reliability === 'unpublishable') return `${subject} rests on too few answers to be published.`;
  const last = lastOf(
    observedPoints(history, forecast.request).filter(
      (point) => point.indicator === indicator && point.age === age,
    ),
  );
  const before =
    last.reliability === 'unpublishable' ? '' : `, against ${last.estimate.toFixed(1)} in ${last.year}`;
  const how = round.model.id === 'recommended' ? '' : `; the model is ${spell(round.model.label)}`;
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
  const toYear = lastForecastYear(data.histories, options.toYear);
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
      notices.add('failure', `${spell(round.model.label)} is left out. ${spell(outcome.message)}`, history);
  }
  const main = successesOf(own);
  const forecasts = main.map(({ forecast }) => forecast);
  for (const one of forecasts) noteCautions(one, notices);
  const tables = [
    forecastTable(main, options.level),
    ...scenarioTables(main, successesOf(attempts), options.level),
    ...(await trackRecord(context, models[0], { ...data, histories: main.map(({ history }) => history) })),
    ...peopleTable(context.data.projection, forecasts, notices),
    ...proposalsTable(proposals),
    lifeSharesTable(main),
    ...parameterTables(forecasts, options.level),
  ];

  const leading = unique([...healthyIndicators(data.indicators, data.states), data.indicators[0]]).map(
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
      indexModel: INDEX_MODEL_LABELS,
      option: PROPOSAL_LABELS,
    },
    charts: forecastCharts(tables, data.states, leading),
    tables,
    methods: [
      `The forecast is fitted to ${fitted}, on ages from ${forecast.request.history.records[0].table.ages[0].start}. Its estimate is the central path, free of simulation noise, and the states sum to life expectancy.`,
      ...modelMethods(models, options, history),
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
