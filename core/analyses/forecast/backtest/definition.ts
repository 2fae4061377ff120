import { z } from 'zod';
import { lastOf, unique } from '../../../basics/collections.ts';
import { InputError } from '../../../basics/errors.ts';
import { msg, optionRef, people, runs } from '../../../basics/message.ts';
import { failure, note, type Notices } from '../../../basics/notices.ts';
import { option } from '../../../basics/option.ts';
import { yearsOf } from '../../../forecast/history.ts';
import { findModel } from '../../../forecast/models.ts';
import { runRounds, successesOf, type Attempt, type Round } from '../../../forecast/running/rounds.ts';
import { FORECAST_TASKS } from '../../../forecast/running/run.ts';
import { canTellApart, ENOUGH_PARTS, scoredPoints, standings, yearsAfter } from '../../../forecast/trials.ts';
import { levelValue } from '../../../report/columns.ts';
import { yearSchema } from '../../../series/options.ts';
import { indicatorLabels } from '../../../series/states.ts';
import { transitionLacks } from '../../checks/transitions.ts';
import { defineAnalysis, type Findings, type RunContext } from '../../definition.ts';
import { prepareModels } from '../forecasting.ts';
import { FORECAST_NEEDS, historiesFor, leadingNames } from '../histories.ts';
import { noteImpossible } from '../impossible.ts';
import { modelMethods, modelReferences } from '../method.ts';
import { modelLacks } from '../model-needs.ts';
import { checkTarget, MODEL_LABELS, MODEL_NAMES, modelOptions, modelSchema } from '../options.ts';
import { noteBreaks, noteSeries, proposalLabels, proposalsTable, proposeMarks } from '../series-notes.ts';
import { KIND_LABELS } from '../tables.ts';
import { backtestBulletin } from './bulletin.ts';
import { backtestCharts } from './charts.ts';
import { backtestFinding, type About } from './finding.ts';
import { checkBacktest, originsOf } from './origins.ts';
import {
  accuracyTables,
  OBSERVED_LABELS,
  pastForecastsTable,
  rankingTable,
  VERDICT_LABELS,
} from './tables.ts';
import { moreOrigins } from './remedy.ts';

const GNEITING_RAFTERY =
  'Gneiting, T. and Raftery, A. E. (2007). Strictly proper scoring rules, prediction, and estimation. Journal of the American Statistical Association 102, 359-378.';

const options = z.strictObject({
  models: option(z.array(modelSchema).min(1).default(['recommended', 'codas', 'last-value']), {
    label: 'Models',
    help: 'The models to test against each other.',
    choices: MODEL_LABELS,
  }),
  origins: option(z.array(yearSchema).min(1).optional(), {
    label: 'Origins',
    help: 'The last fitted year of each test; the selected years after it are forecast. Left empty, they leave three, four and five years to forecast, as far as the series allows.',
    control: 'years',
  }),
  ...modelOptions,
});

type Options = z.output<typeof options>;

/** A failure is a notice, unless nothing at all came of an origin. */
function reportFailures(attempts: readonly Attempt[], notices: Notices): void {
  for (const { round, history, outcome } of attempts) {
    if (outcome.ok) continue;
    const values = { origin: round.origin, model: round.model.label, reason: outcome.message };
    if (!attempts.some((other) => other.round.origin === round.origin && other.outcome.ok))
      throw new InputError(
        msg('Origin {origin}, {people}: {reason}', { ...values, people: people(history) }),
      );
    notices.add(
      failure('model-failed', msg('{model} is left out at the origin {origin}. {reason}', values)),
      history,
    );
  }
}

async function run(context: RunContext<Options>): Promise<Findings> {
  const { options, notices } = context;
  checkTarget(options.models, options);
  const models = unique(options.models).map(findModel);
  const historiesOf = historiesFor(context);
  const data = historiesOf(models[0]);
  const origins = originsOf(
    unique(models.map(historiesOf)).flatMap(({ histories }) => histories.flatMap(yearsOf)),
    options,
  );
  const proposals = noteSeries(data, models, options, notices);
  const rounds = models.flatMap((model) =>
    origins.map((origin): Round => ({
      model,
      origin,
      data: historiesOf(model),
      yearsFor: yearsAfter(origin, options.excludeYears),
      wanted: 'intervals',
    })),
  );
  const attempts = await runRounds(context, rounds, 'Back-testing');
  reportFailures(attempts, notices);
  const successes = successesOf(attempts);
  const points = scoredPoints(successes);
  if (points.length === 0) {
    throw new InputError(
      msg(
        'The years after the origins have no estimate at the first fitted age. Set {option} to an age that all years cover.',
        { option: optionRef('fromAge') },
      ),
    );
  }
  for (const success of successes) noteImpossible(success, options, notices);
  noteBreaks(successes, proposals, notices);

  const leading = leadingNames(data);
  const ranked = standings(points, leading, options.level);
  const [{ population, sex, age }] = points;
  const isTestable = canTellApart(points, options.level);
  if (!isTestable && models.length > 1) {
    const advice = msg('Give {enough} or more origins ({option}), or select as many populations.', {
      enough: ENOUGH_PARTS,
      option: optionRef('origins'),
    });
    notices.add(
      note(
        'too-few-origins',
        msg('Forecasts of one series err together, and these are too few to tell the models apart.'),
        { advice },
      ),
    );
  }
  const about: About = { states: data.states, age, ranked: leading, isTestable };
  return {
    title: msg('Back-test of forecasts'),
    about,
    figures: [],
    focus: {
      population,
      sex,
      origin: lastOf(origins),
      indicator: leading[0],
    },
    labels: {
      indicator: indicatorLabels(data.indicators),
      model: { ...MODEL_NAMES, ...OBSERVED_LABELS },
      kind: KIND_LABELS,
      byError: VERDICT_LABELS,
      byScore: VERDICT_LABELS,
      ...proposalLabels(proposals),
    },
    charts: backtestCharts(leading),
    tables: [
      rankingTable(ranked),
      ...accuracyTables(points, options.level),
      ...proposalsTable(proposals),
      pastForecastsTable(successes, options.level),
    ],
    methods: [
      msg(
        "Each model is fitted to the years up to each origin ({origins}) and forecasts the selected years after it. Nothing after an origin reaches its fit, not even in the search for breaks. Each forecast at age {age} is compared with the estimate from that year's own data, by the same method.",
        { origins: runs(origins), age },
      ),
      msg(
        'Two models are told apart by a paired randomisation test at the {level} level, or a t test beyond twelve observations. With {enough} or more populations, each population is one observation. With fewer, each origin is one, and counts only the years up to the next.',
        { level: levelValue(1 - options.level), enough: ENOUGH_PARTS },
      ),
      ...modelMethods(successes, options),
    ],
    references: [...modelReferences(models), GNEITING_RAFTERY],
  };
}

export const backtest = defineAnalysis({
  id: 'backtest',
  methodVersion: 2,
  title: 'Back-test',
  question: 'Which forecast model would have done best on our data?',
  summary:
    'Forecasts made from past years, compared with what then happened: errors, coverage and a ranking.',
  group: 'forecast',
  inputs: FORECAST_NEEDS,
  options,
  check: checkBacktest,
  lacks: (context) => [...modelLacks(context, 'models'), ...transitionLacks(context)],
  // The origins decide whether a target can be met.
  prepare: (context) =>
    prepareModels(
      { ...context, options: { ...context.options, targetYear: undefined } },
      context.options.models,
    ),
  propose: (context) => proposeMarks(context, context.options.models[0]),
  remedy: moreOrigins,
  tasks: FORECAST_TASKS,
  run,
  bulletin: backtestBulletin,
  finding: backtestFinding,
});
