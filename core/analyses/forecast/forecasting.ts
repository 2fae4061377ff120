import { keepSuccesses } from '../../basics/batch.ts';
import { msg } from '../../basics/message.ts';
import { note, Notices } from '../../basics/notices.ts';
import { spell } from '../../basics/spelling.ts';
import { findModel } from '../../forecast/models.ts';
import { lastOf, range } from '../../basics/collections.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import { attempt, InputError, type Outcome } from '../../basics/errors.ts';
import type { Histories, History } from '../../forecast/history.ts';
import type { FitRequest, ForecastModel, ForecastSettings } from '../../forecast/model.ts';
import { proposeYears } from '../../forecast/proposals.ts';
import { ageIndices, fittingHistory, notifyAbout } from '../../forecast/running/prepare.ts';
import { runJobs } from '../../forecast/running/run.ts';
import type { Job, JobResult } from '../../forecast/running/tasks.ts';
import { dot } from '../../numerics/summary.ts';
import type { Reliability } from '../../report/report.ts';
import { counted, quoted, suggestion } from '../../basics/text.ts';
import type { RunContext } from '../definition.ts';
import { healthyIndicators } from '../../series/states.ts';
import { historiesFor } from './histories.ts';
import type { ModelOptions } from './options.ts';

/** One model on every series of `data`, fitted up to one origin. */
export interface Round {
  model: ForecastModel;
  data: Histories;
  /** The last year that the fits may see. */
  origin: number;
  /** The years to forecast for a series. One with none still lends its past to the others. */
  yearsFor(history: History): number[];
  /** Exact ages. Without any, the life table's first. */
  reportAges?: number[];
  centralOnly?: boolean;
}

export interface SeriesForecast extends JobResult {
  request: FitRequest;
}

export interface Attempt {
  round: Round;
  /** As observed, with its excluded and later years. */
  history: History;
  outcome: Outcome<SeriesForecast>;
}

export function settingsOf(options: ModelOptions): ForecastSettings {
  const { indexModel, jumpOff, rank, intervals, resamples, paths, level, seed, targetYear, targetValue } =
    options;
  return { indexModel, jumpOff, rank, intervals, resamples, paths, level, seed, targetYear, targetValue };
}

function scenarioIndicator({ indicators, states }: Histories, name: string | undefined): Indicator {
  if (name === undefined) return healthyIndicators(indicators, states)[0];
  const found = indicators.find((indicator) => indicator.name === name);
  if (found) return found;
  const known = indicators.map((indicator) => indicator.name);
  throw new InputError(`options.scenarioIndicator: there is no ${quoted(name)}. ${suggestion(name, known)}`);
}

function historyToFit(
  context: RunContext<ModelOptions>,
  observed: History,
  { model, origin }: Round,
): History {
  const { breaks, applyProposedBreaks } = context.options;
  const notify = notifyAbout(observed, context.notices);
  const cut = (marked: number[]): History =>
    fittingHistory(
      { ...observed, breaks: marked },
      origin,
      context.options,
      Boolean(model.usesAllMortality),
      notify,
    );
  const history = cut(breaks);
  if (history.records.length < model.fewestYears) {
    throw new InputError(
      `${spell(model.label)} needs at least ${model.fewestYears} years to fit, and has ${counted(history.records.length, 'year')}${Number.isFinite(origin) ? ` up to ${origin}. Choose a later origin, or select` : '. Select'} more years.`,
    );
  }
  const proposed = applyProposedBreaks
    ? proposeYears(history).filter(({ option }) => option === 'breaks')
    : [];
  for (const { year } of proposed) notify(note('break-applied', msg('A proposed break is applied.')), year);
  return proposed.length > 0 ? cut([...breaks, ...proposed.map(({ year }) => year)]) : history;
}

type Plan = Omit<Attempt, 'outcome'> & { job: Outcome<Job> };

function planRound(context: RunContext<ModelOptions>, round: Round): Plan[] {
  const { model, data, reportAges, centralOnly } = round;
  const shared = {
    indicators: data.indicators,
    healthy: scenarioIndicator(data, context.options.scenarioIndicator),
    settings: settingsOf(context.options),
  };
  const requests = data.histories.map((observed) =>
    attempt((): FitRequest => {
      const history = historyToFit(context, observed, round);
      const ages = reportAges ? ageIndices(lastOf(history.records).table.ages, reportAges) : [0];
      const other = model.usesAllMortality && data.otherSexOf(observed);
      const lent = other && attempt(() => historyToFit({ ...context, notices: new Notices() }, other, round));
      return {
        ...shared,
        history,
        otherSex: lent && lent.ok ? lent.value : undefined,
        ages,
        years: round.yearsFor(observed),
      };
    }),
  );
  return data.histories.flatMap((history, i): Plan[] => {
    const request = requests[i];
    if (round.yearsFor(history).length === 0) return [];
    if (!request.ok) return [{ round, history, job: request }];
    const value = {
      model: model.id,
      request: request.value,
      wanted: centralOnly ? ('path' as const) : ('intervals' as const),
    };
    return [{ round, history, job: { ok: true, value } }];
  });
}

/** Runs all the rounds as one batch, and passes on what the models assumed. Failures are the caller's to report. */
export async function runRounds(
  context: RunContext<ModelOptions>,
  rounds: Round[],
  label: string,
): Promise<Attempt[]> {
  const plans = rounds.flatMap((round) => planRound(context, round));
  const jobs = plans.flatMap(({ job }) => (job.ok ? [job.value] : []));
  const results = await runJobs(context, jobs, label);
  let next = 0;
  return plans.map(({ job, ...place }) => {
    if (!job.ok) return { ...place, outcome: job };
    const result = results[next++];
    if (!result.ok) return { ...place, outcome: result };
    context.notices.addAll(result.value.remarks);
    return { ...place, outcome: { ok: true, value: { ...result.value, request: job.value.request } } };
  });
}

/** One model's central life tables and shares for each selected series, from its last health data to `toYear`. */
export async function centralForecasts(
  context: RunContext<ModelOptions>,
  modelId: string,
  toYear: number,
): Promise<SeriesForecast[]> {
  const model = findModel(modelId);
  const round: Round = {
    model,
    data: historiesFor(context)(model),
    origin: Infinity,
    yearsFor: ({ records }) => range(lastOf(records).year + 1, toYear),
    centralOnly: true,
  };
  const attempts = await runRounds(context, [round], 'Forecasting');
  return keepSuccesses(
    attempts.map(({ history }) => history),
    attempts.map(({ outcome }) => outcome),
    context.notices,
  );
}

/** One indicator at one age in one year. What is not known is NaN. */
export interface Point {
  year: number;
  age: number;
  indicator: Indicator;
  estimate: number;
  lower: number;
  upper: number;
  /** A forecast has that of the last fitted year. */
  reliability?: Reliability;
}

export function reportedAges({ history, ages }: FitRequest): number[] {
  return ages.map((age) => history.records[0].table.ages[age].start);
}

export function forecastPoints({ request, path, intervals }: SeriesForecast): Point[] {
  const ages = reportedAges(request);
  const marks = lastOf(request.history.records).reliability;
  let output = 0;
  return request.years.flatMap((year, h) =>
    ages.flatMap((age, a) =>
      request.indicators.map((indicator) => ({
        year,
        age,
        indicator,
        estimate: dot(path[h].expectancies[a], indicator.weights),
        reliability: indicator.weights.includes(0) ? marks?.[request.ages[a]] : undefined,
        ...(intervals[output++] ?? { lower: NaN, upper: NaN }),
      })),
    ),
  );
}
