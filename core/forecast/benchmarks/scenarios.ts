import { lastOf } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { dot, sum } from '../../numerics/summary.ts';
import { figure, msg, optionRef, paragraph, quote, type Words } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { BERGERON_BOUCHER } from '../components/method.ts';
import { closed } from '../composition.ts';
import { stateExpectancies } from '../history.ts';
import type { DrawSink, FitRequest, ForecastModel, ForecastSettings, Notify } from '../model.ts';
import { forecastMortality } from '../mortality.ts';
import { codaMortalityMethod } from './held-prevalence.ts';
import { rakeShares } from './raking.ts';

/** Life expectancy at one age, and its healthy part. */
interface Lifetime {
  life: number;
  healthy: number;
}

/** The healthy years in a forecast year with this life expectancy, given the last fitted year's at the same age. */
type Rule = (life: number, last: Lifetime, year: number) => number;

/** `central` gives the forecast life expectancy at the first age. */
type RuleMaker = (request: FitRequest, first: Lifetime, central: (year: number) => number) => Rule;

/**
 * Divides a lifetime between the states of full weight and the others so as to give the healthy years wanted, as far as
 * it can. Within each side, the states keep the last fitted year's proportions.
 */
function divider(stateYears: number[], weights: number[]): (life: number, healthy: number) => number[] {
  const within = (best: boolean): number[] => {
    const members = weights.map((weight) => Number((weight === Math.max(...weights)) === best));
    const years = stateYears.map((value, s) => value * members[s]);
    return closed(sum(years) > 0 ? years : members);
  };
  const [inside, outside] = [within(true), within(false)];
  const [high, low] = [dot(inside, weights), dot(outside, weights)];
  return (life, wanted) => {
    const best = Math.max(0, Math.min(life, (wanted - low * life) / (high - low)));
    return inside.map((share, s) => share * best + outside[s] * (life - best));
  };
}

const OUT_OF_REACH = warning(
  'scenario-out-of-reach',
  'years',
  msg(
    "A scenario's healthy years would fall below zero or exceed what life expectancy allows. They stop there.",
  ),
);

function fitScenario(
  makeRule: RuleMaker,
  request: FitRequest,
  notify: Notify,
): ReturnType<ForecastModel['fit']> {
  const { history, years, healthy } = request;
  if (history.states.length === 1)
    throw new InputError(msg('A scenario of health needs health data. Add them, or choose another model.'));
  if (new Set(healthy.weights).size === 1) {
    throw new InputError(
      msg('The indicator {name} holds every state. Set {option} to one that leaves some out.', {
        name: quote(healthy.name),
        option: optionRef('scenarioIndicator'),
      }),
    );
  }
  const ages = [0, ...request.ages];
  const last = lastOf(history.records);
  const known = stateExpectancies(last, ages);
  const lifetimes = known.map((own) => ({ life: sum(own), healthy: dot(own, healthy.weights) }));
  const central = (year: number): number =>
    forecastMortality({ ...request, years: [year] }, notify).tables[0].expectancies[0];
  const rule = makeRule(request, lifetimes[0], central);
  const dividers = known.map((own) => divider(own, healthy.weights));
  const divide = (a: number, life: number, h: number): number[] =>
    dividers[a](life, rule(life, lifetimes[a], years[h]));

  const mortality = forecastMortality(request, notify);
  const path = mortality.tables.map((table, h) => {
    const lives = ages.map((age) => table.expectancies[age]);
    const divided = lives.map((life, a) => divide(a, life, h));
    const missed = lives.map(
      (life, a) => rule(life, lifetimes[a], years[h]) - dot(divided[a], healthy.weights),
    );
    if (missed.some((gap) => Math.abs(gap) > 1e-9)) notify(OUT_OF_REACH, years[h]);
    const [whole, ...expectancies] = divided;
    return { table, expectancies, shares: rakeShares(table.personYears, last.shares, whole) };
  });
  const divided =
    (sink: DrawSink): DrawSink =>
    (h, lives) =>
      sink(
        h,
        lives.flatMap((values, a) => {
          const byState = history.states.map(() => new Float64Array(values.length));
          values.forEach((life, p) => divide(a + 1, life, h).forEach((value, s) => (byState[s][p] = value)));
          return byState;
        }),
      );
  return {
    path,
    uncertainty: { simulate: (random, sink) => mortality.simulate(random, divided(sink)) },
    parameters: [mortality.parameters],
  };
}

function scenario(
  id: string,
  label: Words,
  assumption: (settings: ForecastSettings) => Words,
  makeRule: RuleMaker,
): ForecastModel {
  return {
    id,
    label,
    assumption,
    fewestYears: 5,
    references: [BERGERON_BOUCHER],
    describe: (settings) => [
      msg(
        '{label}: {assumption} The healthy states keep their proportions to each other, and so do the rest.',
        { label, assumption: assumption(settings) },
      ),
      codaMortalityMethod(settings),
    ],
    fit: (request, notify) => fitScenario(makeRule, request, notify),
  };
}

export const TARGET_NEEDED = msg('The target scenario needs a target. Set {value} and {year}.', {
  value: optionRef('targetValue'),
  year: optionRef('targetYear'),
});

function targetAssumption({ targetValue = NaN, maleTargetValue, targetYear = NaN }: ForecastSettings): Words {
  return paragraph(
    maleTargetValue === undefined
      ? msg(
          'A target of {targetValue, number} healthy years at the first age is assumed to be met in {targetYear}.',
          { targetValue, targetYear },
        )
      : msg(
          'A target of {targetValue, number} healthy years at the first age, and of {maleTargetValue, number} for men, is assumed to be met in {targetYear}.',
          { targetValue, maleTargetValue, targetYear },
        ),
    msg('The healthy share of life moves there in a straight line, and then stays.'),
  );
}

const towardsTarget: RuleMaker = ({ history, settings }, first, central) => {
  const { targetYear, maleTargetValue } = settings;
  const forMen = history.sex === 'male' && maleTargetValue !== undefined;
  const targetValue = forMen ? maleTargetValue : settings.targetValue;
  const { year: start, table } = lastOf(history.records);
  if (targetYear === undefined || targetValue === undefined) throw new InputError(TARGET_NEEDED);
  if (targetYear <= start) {
    throw new InputError(
      msg('The target year {targetYear} is not after the last fitted year, {start}. Raise {option}.', {
        targetYear,
        start,
        option: optionRef('targetYear'),
      }),
    );
  }
  const lifeThen = central(targetYear);
  if (targetValue > lifeThen) {
    throw new InputError(
      msg(
        'The target of {targetValue, number} years exceeds life expectancy at age {age}, which is forecast at {life} years in {targetYear}. Lower {option}.',
        {
          targetValue,
          age: table.ages[0].start,
          life: figure(lifeThen, 2),
          targetYear,
          option: optionRef(forMen ? 'maleTargetValue' : 'targetValue'),
        },
      ),
    );
  }
  // The share of life moves in a straight line, and at every age closes the same part of its distance to 0 or 1.
  const [share, goal] = [first.healthy / first.life, targetValue / lifeThen];
  const limit = Number(goal > share);
  const closing = goal === share ? 0 : (goal - share) / (limit - share);
  return (life, last, year) => {
    const progress = Math.min(1, (year - start) / (targetYear - start));
    const own = last.healthy / last.life;
    return life * (own + progress * closing * (limit - own));
  };
};

export const scenarios: ForecastModel[] = [
  scenario(
    'constant-share',
    msg('Constant share of life'),
    () => msg('The healthy share of remaining life is assumed to stay as in the last fitted year.'),
    () => (life, last) => (life * last.healthy) / last.life,
  ),
  scenario(
    'constant-healthy-years',
    msg('Constant healthy years'),
    () => msg('Every year of life gained is assumed to be an unhealthy one.'),
    () => (_, last) => last.healthy,
  ),
  scenario(
    'constant-unhealthy-years',
    msg('Constant unhealthy years'),
    () => msg('Every year of life gained is assumed to be a healthy one.'),
    () => (life, last) => life - (last.life - last.healthy),
  ),
  scenario('target', msg('Target'), targetAssumption, towardsTarget),
];
