// Advice is given where a series is built, which knows neither the other years nor the other options. Here it becomes a
// change of options, where these settle what the change must be.
import { lastOf, unique } from '../basics/collections.ts';
import { isMessage, type Value, type Words } from '../basics/message.ts';
import type { Notice } from '../basics/notices.ts';
import { HIGHEST_DEFAULT_OPEN_AGE } from '../demography/building/schedule.ts';
import type { HealthOptions } from '../series/options.ts';
import { leadingData, pooledTimelines } from './checks/periods.ts';
import { problemsOf } from './checks/check.ts';
import { optionsNamed, type CheckContext } from './checks/problem.ts';
import { statesOf } from './checks/states.ts';
import type { Analysis } from './definition.ts';

type Change = Record<string, unknown>;
type Context = CheckContext<HealthOptions & { excludeYears?: number[]; draws?: number }>;
type Rule = (notice: Notice, context: Context) => Change | undefined;

function withYearsOf({ cells = [] }: Notice, listed: readonly number[] = []): number[] {
  const years = cells.flatMap(({ period }) => (period ? [period.last] : []));
  return unique([...listed, ...years]).sort((a, b) => a - b);
}

/** The periods that offices pool. */
const USUAL_POOLS = [3, 5];

const poolMore: Rule = (_, { options, outline }) => {
  const poolYears = USUAL_POOLS.find((count) => count > (options.poolYears ?? 1));
  const periods = pooledTimelines(leadingData(outline), poolYears).flat();
  const isLonger = periods.length > 0 && periods.every(({ first, last }) => last - first + 1 === poolYears);
  return isLonger ? { poolYears } : undefined;
};

function quotedIn(value: Value | Words | undefined): string[] {
  if (typeof value !== 'object') return [];
  if (isMessage(value)) return Object.values(value.values ?? {}).flatMap(quotedIn);
  return 'quote' in value ? [value.quote] : 'list' in value ? value.list.flatMap(quotedIn) : [];
}

/** Joins the one state that the notice names to its better neighbour. An indicator that parts the two is dropped. */
const mergeWithNeighbour: Rule = ({ message }, context) => {
  const { mergeStates, stateWeights, indicators = {} } = context.options;
  const [states, named] = [statesOf(context), quotedIn(message)];
  const s = states.indexOf(named[0]);
  if (named.length !== 1 || s < 0 || states.length < 3 || mergeStates || stateWeights) return undefined;
  const pair = states.slice(Math.max(s, 1) - 1).slice(0, 2);
  const name = pair.join(' + ');
  const kept = Object.entries(indicators).flatMap(([indicator, members]) =>
    members.includes(pair[0]) === members.includes(pair[1])
      ? [[indicator, unique(members.map((state) => (pair.includes(state) ? name : state)))]]
      : [],
  );
  return { mergeStates: { [name]: pair }, indicators: Object.fromEntries(kept) };
};

/** The usual open age first, since the oldest ages of most data are empty. */
const openLater: Rule = (_, { options: { openAge = Infinity }, outline: { mortality } }) => {
  const usual = openAge < HIGHEST_DEFAULT_OPEN_AGE ? HIGHEST_DEFAULT_OPEN_AGE : Infinity;
  return mortality && { openAge: lastOf(mortality.ages.filter((age) => age <= usual)) };
};

const MOST_DRAWS = 200_000;

const RULES = new Map<string, Rule>([
  ['crisis-year', (notice, { options }) => ({ excludeYears: withYearsOf(notice, options.excludeYears) })],
  ['lone-jump', (notice, { options }) => ({ breaks: withYearsOf(notice, options.breaks) })],
  ['pooling-shift', openLater],
  ['chains-unconverged', (_, { options }) => ({ draws: Math.min(MOST_DRAWS, 4 * Number(options.draws)) })],
  ['empty-state', mergeWithNeighbour],
  ['states-differ', mergeWithNeighbour],
]);

/** The analysis must have the options, and the change must be one, and bring no new problem. */
function isSound(change: Change, analysis: Analysis, { options, outline }: CheckContext): boolean {
  const entries = Object.entries(change);
  if (entries.some(([key]) => !Object.hasOwn(analysis.options.shape, key))) return false;
  if (entries.every(([key, value]) => JSON.stringify(value ?? undefined) === JSON.stringify(options[key])))
    return false;
  const changed = analysis.options.safeParse({
    ...options,
    ...Object.fromEntries(entries.map(([key, value]) => [key, value ?? undefined])),
  });
  const count = (own: Change): number => problemsOf(analysis, { options: own, outline }).length;
  return changed.success && count(changed.data) <= count(options);
}

/** Each remedy has `options` if, and only if, they can be applied as they stand. */
export function withKnownRemedies(notices: Notice[], analysis: Analysis, context: CheckContext): Notice[] {
  return notices.map((notice) => {
    if (!notice.remedy) return notice;
    const { options: given, ...remedy } = notice.remedy;
    const rule =
      RULES.get(notice.code) ?? (optionsNamed(remedy.advice).includes('poolYears') ? poolMore : undefined);
    const options = given ?? analysis.remedy?.(notice, context) ?? rule?.(notice, context);
    return {
      ...notice,
      remedy: options && isSound(options, analysis, context) ? { ...remedy, options } : remedy,
    };
  });
}
