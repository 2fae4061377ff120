import { lastOf } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { dot, sum } from '../../numerics/summary.ts';
import { quoted } from '../../basics/text.ts';
import { BERGERON_BOUCHER } from '../components/method.ts';
import { closed } from '../composition.ts';
import { stateExpectancies } from '../history.ts';
import type { DrawSink, FitRequest, ForecastModel, ForecastSettings, Notify } from '../model.ts';
import { forecastMortality } from '../mortality.ts';
import { codaMortalityMethod, MORTALITY_ONLY } from './held-prevalence.ts';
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

/** Divides the healthy years, and the others, among their states in the last fitted year's proportions. */
function divider(stateYears: number[], weights: number[]): (life: number, healthy: number) => number[] {
  const within = (side: number): number[] => {
    const members = weights.map((weight) => Number(weight === side));
    const years = stateYears.map((value, s) => value * members[s]);
    return closed(sum(years) > 0 ? years : members);
  };
  const [inside, outside] = [within(1), within(0)];
  return (life, wanted) => {
    const healthy = Math.max(0, Math.min(life, wanted));
    return inside.map((share, s) => share * healthy + outside[s] * (life - healthy));
  };
}

function fitScenario(
  makeRule: RuleMaker,
  request: FitRequest,
  notify: Notify,
): ReturnType<ForecastModel['fit']> {
  const { history, years, healthy } = request;
  if (!healthy.weights.includes(0)) {
    throw new InputError(
      `The indicator ${quoted(healthy.name)} holds every state. Set scenarioIndicator to one that leaves some out.`,
    );
  }
  notify('info', MORTALITY_ONLY);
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
    const wanted = lives.map((life, a) => rule(life, lifetimes[a], years[h]));
    if (wanted.some((value, a) => value < 0 || value > lives[a]))
      notify(
        'warning',
        "A scenario's healthy years would fall below zero or exceed life expectancy. They stop there.",
      );
    const [whole, ...expectancies] = lives.map((life, a) => divide(a, life, h));
    return { expectancies, shares: rakeShares(table.personYears, last.shares, whole) };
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
  label: string,
  describe: (settings: ForecastSettings) => string,
  makeRule: RuleMaker,
): ForecastModel {
  return {
    id,
    label,
    fewestYears: 5,
    references: [BERGERON_BOUCHER],
    describe: (settings) => [
      `${describe(settings)} The healthy states keep their proportions to each other, and so do the rest.`,
      codaMortalityMethod(settings),
    ],
    fit: (request, notify) => fitScenario(makeRule, request, notify),
  };
}

const towardsTarget: RuleMaker = ({ history, settings }, first, central) => {
  const { targetYear, targetValue } = settings;
  const { year: start, table } = lastOf(history.records);
  if (targetYear === undefined || targetValue === undefined)
    throw new InputError('The target scenario needs a target. Set targetValue and targetYear.');
  if (targetYear <= start)
    throw new InputError(
      `The target year ${targetYear} is not after the last fitted year, ${start}. Raise targetYear.`,
    );
  const lifeThen = central(targetYear);
  if (targetValue > lifeThen) {
    throw new InputError(
      `The target of ${targetValue} years exceeds life expectancy at age ${table.ages[0].start}, which is forecast at ${lifeThen.toFixed(2)} years in ${targetYear}. Lower targetValue.`,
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
    'Constant share of life',
    () => 'Constant share keeps the healthy share of remaining life as it was in the last fitted year.',
    () => (life, last) => (life * last.healthy) / last.life,
  ),
  scenario(
    'constant-healthy-years',
    'Constant healthy years',
    () => 'Constant healthy years makes every year of life that is gained an unhealthy one.',
    () => (_, last) => last.healthy,
  ),
  scenario(
    'constant-unhealthy-years',
    'Constant unhealthy years',
    () => 'Constant unhealthy years makes every year of life that is gained a healthy one.',
    () => (life, last) => life - (last.life - last.healthy),
  ),
  scenario(
    'target',
    'Target',
    ({ targetValue, targetYear }) =>
      `The target scenario moves the healthy share of remaining life in a straight line, so that the central path has ${targetValue} healthy years at the first age in ${targetYear}. After that the share stays.`,
    towardsTarget,
  ),
];
