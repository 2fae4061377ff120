import { z } from 'zod';
import { lastOf, unique } from '../../basics/collections.ts';
import { singleYear } from '../../basics/keys.ts';
import { msg, paragraph, runs, type Words } from '../../basics/message.ts';
import { failure } from '../../basics/notices.ts';
import { option } from '../../basics/option.ts';
import { yearsOf } from '../../forecast/history.ts';
import { findModel } from '../../forecast/models.ts';
import { reportedAges } from '../../forecast/points.ts';
import {
  runRounds,
  settingsOf,
  successesOf,
  type Round,
  type Success,
} from '../../forecast/running/rounds.ts';
import { FORECAST_TASKS, isByFormula } from '../../forecast/running/run.ts';
import type { Figure } from '../../report/report.ts';
import { ageSchema } from '../../series/options.ts';
import { indicatorLabels } from '../../series/states.ts';
import { PROJECTION_NEED } from '../../series/projection.ts';
import { transitionLacks } from '../checks/transitions.ts';
import { defineAnalysis, type Findings, type RunContext } from '../definition.ts';
import { figureOf } from '../presenting.ts';
import { forecastBulletin } from './bulletin.ts';
import { noteCautions } from './cautions.ts';
import { forecastCharts } from './charts.ts';
import { checkForecast } from './checks.ts';
import { forecastFinding, type About } from './finding.ts';
import { aheadTo, keepForecasts, prepareModels } from './forecasting.ts';
import { FORECAST_NEEDS, historiesFor, leadingNames } from './histories.ts';
import { lastForecastYear } from './horizon.ts';
import { modelMethods, modelReferences } from './method.ts';
import { modelLacks } from './model-needs.ts';
import { MORBIDITY_LABELS, morbidityTables } from './morbidity.ts';
import {
  checkTarget,
  MODEL_LABELS,
  MODEL_NAMES,
  modelOptions,
  modelSchema,
  scenarioOptions,
  toYear,
} from './options.ts';
import { PARAMETER_LABELS, parameterTables } from './parameter-tables.ts';
import { peopleTable } from './people.ts';
import { noteBreaks, noteSeries, proposalLabels, proposalsTable, proposeMarks } from './series-notes.ts';
import { forecastTable, KIND_LABELS, lifeSharesTables, OBSERVED, scenarioTables } from './tables.ts';
import { trackRecord } from './track-record.ts';

const options = z.strictObject({
  model: option(modelSchema.default('recommended'), {
    label: 'Model',
    help: 'The recommended model forecast best in back-tests. CoDAS and CoDAM are the published models; the others are benchmarks and scenarios.',
    choices: MODEL_LABELS,
  }),
  toYear,
  compareWith: option(z.array(modelSchema).default([]), {
    label: 'Compare with',
    help: 'Further models and scenarios, laid over the first in one chart.',
    choices: MODEL_LABELS,
  }),
  ...scenarioOptions,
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
function figuresOf(successes: Success[], names: string[]): Figure[] {
  return successes.flatMap(({ history, ahead }) =>
    names.flatMap((name) => {
      const point = ahead.find(
        ({ year, indicator }) => year === lastOf(ahead).year && indicator.name === name,
      );
      return point
        ? figureOf({ ...history, period: singleYear(point.year) }, point.age, point.indicator, point)
        : [];
    }),
  );
}

function scopeMethod(main: Success[]): Words {
  const [{ forecast, round, observed }] = main;
  const { records, states } = forecast.request.history;
  return paragraph(
    msg(
      'The forecast is fitted to {years}, on ages from {age}. Its estimate is the central path, free of simulation noise.',
      {
        years: runs(main.flatMap((own) => yearsOf(own.forecast.request.history))),
        age: records[0].table.ages[0].start,
      },
    ),
    states.length > 1 && msg('The states sum to life expectancy.'),
    observed.some(({ lower }) => !Number.isNaN(lower)) &&
      msg("An observed year's interval is that of its own estimate, and shows the chance in its data alone."),
    round.model.usesAllMortality &&
      states.length > 1 &&
      msg('Selected years whose mortality alone is known count too.'),
  );
}

async function run(context: RunContext<Options>): Promise<Findings> {
  const { options, notices } = context;
  const models = unique([options.model, ...options.compareWith]).map(findModel);
  const [model] = models;
  checkTarget([options.model, ...options.compareWith], options);
  const historiesOf = historiesFor(context);
  const data = historiesOf(model);
  const hasTarget = models.some(({ id }) => id === 'target');
  const toYear = lastForecastYear(data.histories, options.toYear, hasTarget ? options.targetYear : undefined);
  const proposals = noteSeries(data, models, options, notices);
  const rounds = models.map((own): Round => ({
    model: own,
    data: historiesOf(own),
    ...aheadTo(toYear),
    reportAges: options.reportAges && unique(options.reportAges).sort((a, b) => a - b),
    // A scenario assumes its answer, and last value has none.
    wanted: own === model && !own.assumption && own.id !== 'last-value' ? 'reading' : 'intervals',
  }));
  const attempts = await runRounds(context, rounds, 'Forecasting');
  const forecasts = keepForecasts(
    attempts.filter(({ round }) => round === rounds[0]),
    notices,
  );
  for (const { round, history, outcome } of attempts) {
    if (round !== rounds[0] && !outcome.ok)
      notices.add(
        failure(
          'model-failed',
          msg('{model} is left out. {reason}', { model: round.model.label, reason: outcome.message }),
        ),
        history,
      );
  }
  const all = successesOf(attempts);
  const main = all.filter(({ round }) => round === rounds[0]);
  noteCautions(all, options, notices);
  const tables = [
    forecastTable(main, options.level),
    ...morbidityTables(main, noteBreaks(all, proposals, notices), options.level),
    ...scenarioTables(main, all, options.level),
    ...(await trackRecord(context, model, { ...data, histories: main.map(({ history }) => history) })),
    ...peopleTable(context.data.projection, forecasts, notices),
    ...proposalsTable(proposals),
    ...lifeSharesTables(main),
    ...parameterTables(forecasts, options.level),
  ];

  const leading = leadingNames(data);
  const [{ history, forecast }] = main;
  const hasHealth = data.states.length > 1;
  const about: About = {
    states: data.states,
    leading: leading[0],
    ...(model.id !== 'recommended' && { model: model.label }),
    ...(model.assumption && { assumption: model.assumption(settingsOf(options)) }),
  };
  return {
    title: !hasHealth
      ? msg('Forecast of life expectancy to {toYear}', { toYear })
      : model.assumption
        ? msg('Scenario for healthy life expectancy to {toYear}', { toYear })
        : msg('Forecast of healthy life expectancy to {toYear}', { toYear }),
    about,
    figures: figuresOf(main, leading),
    focus: {
      population: history.population,
      sex: history.sex,
      age: reportedAges(forecast.request)[0],
      indicator: leading[0],
    },
    labels: {
      indicator: indicatorLabels(data.indicators),
      model: { ...MODEL_NAMES, [OBSERVED]: KIND_LABELS.observed },
      kind: model.assumption && hasHealth ? { ...KIND_LABELS, forecast: msg('Projected') } : KIND_LABELS,
      ...PARAMETER_LABELS,
      ...MORBIDITY_LABELS,
      ...proposalLabels(proposals),
    },
    charts: forecastCharts(tables, data.states, leading),
    tables,
    methods: [scopeMethod(main), ...modelMethods(all, options)],
    references: modelReferences(models),
  };
}

export const forecast = defineAnalysis({
  id: 'forecast',
  methodVersion: 2,
  title: 'Forecast',
  question: 'How will healthy life expectancy develop?',
  summary:
    "Life expectancy and its healthy years in the future, with intervals, scenarios and the model's track record.",
  group: 'forecast',
  inputs: [...FORECAST_NEEDS, { ...PROJECTION_NEED, optional: true }],
  options,
  check: checkForecast,
  lacks: (context) => [...modelLacks(context, 'model', 'compareWith'), ...transitionLacks(context)],
  prepare: (context) => prepareModels(context, [context.options.model, ...context.options.compareWith]),
  propose: (context) => proposeMarks(context, context.options.model),
  tasks: FORECAST_TASKS,
  worksAlone: ({ model, compareWith }) => [model, ...compareWith].every(isByFormula),
  run,
  bulletin: forecastBulletin,
  finding: forecastFinding,
});
