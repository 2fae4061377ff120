import { lastOf } from '../../basics/collections.ts';
import { attempt, InputError, type Outcome } from '../../basics/errors.ts';
import { msg, optionRef, quote } from '../../basics/message.ts';
import type { Notices } from '../../basics/notices.ts';
import type { Runtime } from '../../basics/runtime.ts';
import { suggest } from '../../basics/text.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import type { History } from '../history.ts';
import type { ForecastModel, ForecastSettings, Notify } from '../model.ts';
import { forecastPoints, reportedAges, type Histories, type Point, type SeriesForecast } from '../points.ts';
import { ageIndices, fittingHistory, notifyAbout, type Exclusions } from './prepare.ts';
import { runJobs } from './run.ts';
import type { Job } from './tasks.ts';

export interface RoundContext extends Runtime {
  options: ForecastSettings & Exclusions & { scenarioIndicator?: string };
  notices: Notices;
}

/** One model on every series of `data`, fitted up to one origin. */
export interface Round {
  model: ForecastModel;
  data: Histories;
  /** The last year that the fits may see. */
  origin: number;
  /** The years to forecast for a series. */
  yearsFor(history: History): number[];
  /** Exact ages. Without any, the life table's first. */
  reportAges?: number[];
  wanted: Job['wanted'];
}

export interface Attempt {
  round: Round;
  /** As observed, with its excluded and later years. */
  history: History;
  outcome: Outcome<SeriesForecast>;
}

/** An attempt that came out. */
export interface Success extends Omit<Attempt, 'outcome'> {
  forecast: SeriesForecast;
  /** The estimates of the years whose health is known, before any splicing. */
  observed: Point[];
  /** The life expectancy that has been observed since. */
  laterLife: Point[];
  /** One for each forecast year, reported age and indicator. */
  ahead: Point[];
}

export function settingsOf(options: ForecastSettings): ForecastSettings {
  const { indexModel, jumpOff, rank, intervals, resamples, paths, level, seed } = options;
  const { targetYear, targetValue, maleTargetValue } = options;
  return {
    indexModel,
    jumpOff,
    rank,
    intervals,
    resamples,
    paths,
    level,
    seed,
    targetYear,
    targetValue,
    maleTargetValue,
  };
}

function scenarioIndicator({ indicators, leading }: Histories, name = leading.name): Indicator {
  const found = indicators.find((indicator) => indicator.name === name);
  if (found) return found;
  throw new InputError(
    msg('{option}: there is no {name}. {suggestion}', {
      option: optionRef('options.scenarioIndicator'),
      name: quote(name),
      suggestion: suggest(
        name,
        indicators.map((indicator) => indicator.name),
      ),
    }),
  );
}

function checkLength({ records }: History, { model, origin }: Round): void {
  if (records.length >= model.fewestYears) return;
  const values = { model: model.label, fewest: model.fewestYears, count: records.length };
  throw new InputError(
    Number.isFinite(origin)
      ? msg(
          '{model} needs at least {fewest} years to fit, and has {count, plural, one {# year} other {# years}} up to {origin}. Choose a later origin, or select more years.',
          { ...values, origin },
        )
      : msg(
          '{model} needs at least {fewest} years to fit, and has {count, plural, one {# year} other {# years}}. Select more years.',
          values,
        ),
  );
}

type Plan = Omit<Attempt, 'outcome'> & { job: Outcome<Job> };

function planRound({ options, notices }: RoundContext, round: Round): Plan[] {
  const { model, data, origin, reportAges, wanted } = round;
  const { usesAllMortality = false } = model;
  const named = scenarioIndicator(data, options.scenarioIndicator);
  const shared = {
    indicators: data.indicators,
    healthy: model.assumption ? named : data.leading,
    settings: settingsOf(options),
  };
  const toFit = (observed: History, notify: Notify): History =>
    fittingHistory(
      { ...observed, ...data.splicesOf(observed, origin) },
      origin,
      options,
      usesAllMortality,
      notify,
    );
  const jobOf = (observed: History, years: number[]): Job => {
    const history = toFit(observed, notifyAbout(observed, notices));
    checkLength(history, round);
    const ages = reportAges ? ageIndices(lastOf(history.records).table.ages, reportAges) : [0];
    const other = usesAllMortality ? data.otherSexOf(observed) : undefined;
    const lent = other && attempt(() => toFit(other, () => undefined));
    const otherSex = lent?.ok && lent.value.records.length > 0 ? lent.value : undefined;
    return { model: model.id, request: { ...shared, history, otherSex, ages, years }, wanted };
  };
  return data.histories.flatMap((history) => {
    const years = round.yearsFor(history);
    return years.length === 0 ? [] : [{ round, history, job: attempt(() => jobOf(history, years)) }];
  });
}

/** Runs all the rounds as one batch, and passes on what the models assumed. Failures are the caller's to report. */
export async function runRounds(context: RoundContext, rounds: Round[], label: string): Promise<Attempt[]> {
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

export function successesOf(attempts: readonly Attempt[]): Success[] {
  return attempts.flatMap(({ round, history, outcome }) => {
    if (!outcome.ok) return [];
    const forecast = outcome.value;
    const points = round.data.observed(history, reportedAges(forecast.request));
    const { year: last } = lastOf(history.records);
    const laterLife = points.filter(({ year }) => year > last);
    const observed = points.filter(({ year }) => year <= last);
    const ahead = forecastPoints(forecast, round.model.usesAllMortality ? laterLife : []);
    return [{ round, history, forecast, observed, laterLife, ahead }];
  });
}
