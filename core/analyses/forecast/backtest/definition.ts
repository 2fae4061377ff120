import { z } from 'zod';
import { lastOf, unique } from '../../../basics/collections.ts';
import { InputError } from '../../../basics/errors.ts';
import type { Notices } from '../../../basics/notices.ts';
import { option } from '../../../basics/option.ts';
import { spell } from '../../../basics/spelling.ts';
import { counted, listOfRuns } from '../../../basics/text.ts';
import { yearsOf, type History } from '../../../forecast/history.ts';
import { findModel } from '../../../forecast/models.ts';
import { FORECAST_TASKS } from '../../../forecast/running/run.ts';
import { levelText } from '../../../report/columns.ts';
import { yearSchema } from '../../../series/options.ts';
import { healthyIndicators, indicatorLabels, indicatorPhrase } from '../../../series/states.ts';
import { defineAnalysis, type Findings, type RunContext } from '../../definition.ts';
import { agePhrase } from '../../presenting.ts';
import { runRounds, type Attempt } from '../forecasting.ts';
import { FORECAST_NEEDS, historiesFor } from '../histories.ts';
import { modelMethods, modelReferences } from '../method.ts';
import { scoredPoints, yearsAfter } from '../observed.ts';
import { checkTarget, MODEL_LABELS, modelOptions, modelSchema } from '../options.ts';
import { noteSeries, PROPOSAL_LABELS, proposalsTable, proposeMarks } from '../series-notes.ts';
import { KIND_LABELS, successesOf } from '../tables.ts';
import { backtestCharts } from './charts.ts';
import {
  accuracyTables,
  OBSERVED_LABELS,
  pastForecastsTable,
  rankingTable,
  standings,
  type Standing,
} from './tables.ts';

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

const FEWEST_YEARS_BY_DEFAULT = 5;

function originsOf(histories: History[], { origins, excludeYears }: Options): number[] {
  const years = unique(histories.flatMap(yearsOf))
    .filter((year) => !excludeYears.includes(year))
    .sort((a, b) => a - b);
  const late = origins?.find((origin) => !years.some((year) => year > origin));
  if (late !== undefined) {
    throw new InputError(
      `options.origins: there is nothing after ${late} to compare a forecast with. The years in use are ${listOfRuns(years) || 'none'}. Choose an earlier origin, or select more years.`,
    );
  }
  if (origins) return unique(origins).sort((a, b) => a - b);
  const possible = years.slice(FEWEST_YEARS_BY_DEFAULT - 1, -1);
  if (possible.length === 0) {
    throw new InputError(
      `A back-test needs more than ${FEWEST_YEARS_BY_DEFAULT} years, and has ${counted(years.length, 'year')}. Select more years.`,
    );
  }
  return possible.length > 3 ? possible.slice(0, -2).slice(-3) : possible;
}

/** A failure is a notice, unless nothing at all came of an origin. */
function reportFailures(attempts: readonly Attempt[], notices: Notices): void {
  for (const { round, history, outcome } of attempts) {
    if (outcome.ok) continue;
    if (!attempts.some((other) => other.round.origin === round.origin && other.outcome.ok))
      throw new InputError(
        `Origin ${round.origin}, ${history.population}, ${history.sex}: ${spell(outcome.message)}`,
      );
    notices.add(
      'failure',
      `${spell(round.model.label)} is left out at the origin ${round.origin}. ${spell(outcome.message)}`,
      history,
    );
  }
}

function headlineOf(ranked: Standing[], subject: string, level: number): string {
  if (ranked.length === 0)
    return `No forecast of ${subject} was made by every model, so they cannot be ranked.`;
  const [best, ...others] = ranked;
  const rival = others.find(({ model }) => model === 'last-value') ?? others[0];
  const against = rival ? `, against ${rival.mae.toFixed(2)} for ${MODEL_LABELS[rival.model]}` : '';
  return `Over ${counted(best.count, 'past forecast')} of ${subject}, ${MODEL_LABELS[best.model]} had ${rival ? 'the smallest' : 'a'} mean error${rival ? ',' : ' of'} ${best.mae.toFixed(2)} years${against}; its ${levelText(level)} intervals held ${(100 * best.coverage).toFixed(0)}% of the outcomes.`;
}

async function run(context: RunContext<Options>): Promise<Findings> {
  const { options, notices } = context;
  checkTarget(options.models, options);
  const models = unique(options.models).map(findModel);
  const historiesOf = historiesFor(context);
  const { states, indicators, histories } = historiesOf(models[0]);
  const origins = originsOf(
    unique(models.map(historiesOf)).flatMap((data) => data.histories),
    options,
  );
  const proposals = noteSeries(histories, options, notices);
  const rounds = models.flatMap((model) =>
    origins.map((origin) => ({
      model,
      origin,
      data: historiesOf(model),
      yearsFor: yearsAfter(origin, options.excludeYears),
    })),
  );
  const attempts = await runRounds(context, rounds, 'Back-testing');
  reportFailures(attempts, notices);
  const points = scoredPoints(attempts);
  if (points.length === 0)
    throw new InputError(
      'The years after the origins have no estimate at the first fitted age. Set fromAge to an age that all years cover.',
    );

  const healthy = healthyIndicators(indicators, states);
  const leading = unique([...healthy, indicators[0]]).map(({ name }) => name);
  const ranked = standings(points, leading, options.level);
  const [{ history, age }] = points;
  const subject = `${spell(indicatorPhrase(healthy[0], states))} ${agePhrase(age)}`;
  return {
    title: 'Back-test of forecasts',
    headline: headlineOf(
      ranked.filter(({ indicator }) => indicator === leading[0]),
      subject,
      options.level,
    ),
    figures: [],
    focus: {
      population: history.population,
      sex: history.sex,
      origin: lastOf(origins),
      indicator: leading[0],
    },
    labels: {
      indicator: indicatorLabels(indicators),
      model: { ...MODEL_LABELS, ...OBSERVED_LABELS },
      kind: KIND_LABELS,
      option: PROPOSAL_LABELS,
    },
    charts: backtestCharts(leading),
    tables: [
      rankingTable(ranked),
      ...accuracyTables(points, options.level),
      ...proposalsTable(proposals),
      pastForecastsTable(successesOf(attempts), options.level),
    ],
    methods: [
      `Each model is fitted to the years up to each origin (${listOfRuns(origins)}) and forecasts the selected years after it. Nothing after an origin reaches its fit, in any population. Each forecast ${agePhrase(age)} is compared with the estimate from that year's own data, by the same method.`,
      ...modelMethods(models, options, history),
    ],
    references: [...modelReferences(models), GNEITING_RAFTERY],
  };
}

export const backtest = defineAnalysis({
  id: 'backtest',
  methodVersion: 1,
  title: 'Back-test',
  question: 'Which forecast model would have done best on our data?',
  summary:
    'Forecasts made from past years, compared with what then happened: errors, coverage and a ranking.',
  group: 'forecast',
  inputs: FORECAST_NEEDS,
  options,
  propose: (context) => proposeMarks(context, context.options.models[0]),
  tasks: FORECAST_TASKS,
  run,
});
