import { unique } from '../basics/collections.ts';
import type { Words } from '../basics/message.ts';
import { cellAt, labelsOf, type Dataset } from '../dataset/dataset.ts';
import type { Series } from '../dataset/series.ts';
import type { Indicator } from '../demography/prevalence.ts';
import { DEAD, checkAllStates, checkStates, isKnownState, naturalOrder } from '../demography/states.ts';
import { InputError } from '../basics/errors.ts';
import type { Notify } from '../basics/notices.ts';
import { listOf, quoted } from '../basics/text.ts';

export const LIFE_EXPECTANCY = 'le';

const INDICATOR_LABELS = new Map([
  [LIFE_EXPECTANCY, 'Life expectancy'],
  ['dfle', 'Disability-free life expectancy'],
  ['sdfle', 'Severe-disability-free life expectancy'],
  ['hly', 'Healthy life years'],
  ['hle', 'Healthy life expectancy'],
  ['hale', 'Health-adjusted life expectancy'],
]);

/** The living states that prevalence, survey or transition data give, within `series` if that is said. */
export function givenStates(dataset: Dataset, series?: readonly Series[]): string[] {
  const names = dataset.kind === 'transitions' ? ['from', 'to'] : ['state'];
  const labels = names.flatMap((name) => {
    const column = dataset.columns[name];
    if (!column || !series) return labelsOf(dataset, name);
    const used = new Set(series.flatMap(({ rows }) => unique(rows.map((row) => cellAt(column, row)))));
    return labelsOf(dataset, name).filter((label) => used.has(label));
  });
  return unique(labels).filter((label) => label !== DEAD);
}

/** The states from best to worst, with the complement of a single one. */
export function orderStates(
  given: readonly string[],
  stateOrder: string[] | undefined,
  notify: Notify,
): string[] {
  if (given.length === 0)
    throw new InputError('The health data have no states. Map a column to them, or give rules for them.');
  const states = naturalOrder(given);
  if (given.length === 1)
    notify('info', `Only the state ${quoted(given[0])} is given, so everyone else forms a second state.`);
  if (stateOrder) checkAllStates(stateOrder, states, 'stateOrder');
  else if (!given.every(isKnownState)) {
    notify(
      'warning',
      `The states are taken to run from best to worst as ${listOf(states.map(quoted), 20)}. If that is wrong, set their order (stateOrder).`,
    );
  }
  return stateOrder ?? states;
}

/** The states after merging, each in the place of its best member, and the indices of their members. */
export function mergedStates(
  states: string[],
  merges: Record<string, string[]> = {},
): { states: string[]; members: number[][] } {
  const merged = Object.values(merges).flat();
  checkStates(merged, states, 'mergeStates');
  if (unique(merged).length < merged.length)
    throw new InputError('options.mergeStates: a state is listed twice. List each once.');
  const names = states.map(
    (state) => Object.keys(merges).find((name) => merges[name].includes(state)) ?? state,
  );
  const kept = unique(names);
  if (kept.length < 2)
    throw new InputError('options.mergeStates: this leaves one state only. Keep two or more.');
  return { states: kept, members: kept.map((name) => names.flatMap((own, i) => (own === name ? [i] : []))) };
}

export interface IndicatorOptions {
  indicators?: Record<string, string[]>;
  stateWeights?: Record<string, number>;
  toAge?: number;
}

function namedIndicators(states: string[], { indicators = {}, stateWeights }: IndicatorOptions): Indicator[] {
  const weighted: [string, number[]][] = Object.entries(indicators).map(([name, members]) => {
    checkStates(members, states, `indicators.${name}`);
    return [name, states.map((state) => Number(members.includes(state)))];
  });
  if (stateWeights) {
    checkAllStates(Object.keys(stateWeights), states, 'stateWeights');
    weighted.push(['hale', states.map((state) => stateWeights[state])]);
  }
  return weighted.map(([name, weights]) => ({ name, label: INDICATOR_LABELS.get(name) ?? name, weights }));
}

/** Life expectancy, then each state, then the named indicators. */
export function indicatorsOf(states: string[], options: IndicatorOptions): Indicator[] {
  const span = options.toAge === undefined ? '' : ` up to age ${options.toAge}`;
  const all = [
    { name: LIFE_EXPECTANCY, label: `Life expectancy${span}`, weights: states.map(() => 1) },
    ...states.map((state) => ({
      name: state,
      label: `State: ${state}`,
      weights: states.map((other) => Number(other === state)),
    })),
    ...namedIndicators(states, options).map((named) => ({ ...named, label: `${named.label}${span}` })),
  ];
  return all.filter((indicator) => {
    const first = all.find(({ name }) => name === indicator.name) ?? indicator;
    if (first.weights.some((weight, s) => weight !== indicator.weights[s])) {
      throw new InputError(
        `options.indicators: the name ${quoted(indicator.name)} already means something else. Choose another.`,
      );
    }
    return first === indicator;
  });
}

/** The indicators that stand for healthy life: the named ones or, without any, the best state. The first leads. */
export function healthyIndicators(indicators: readonly Indicator[], states: readonly string[]): Indicator[] {
  const named = indicators.slice(1 + states.length);
  return named.length > 0 ? named : [indicators[1] ?? indicators[0]];
}

/** For `Report.labels.indicator`. */
export function indicatorLabels(indicators: readonly Indicator[]): Record<string, Words> {
  return Object.fromEntries(indicators.map(({ name, label }) => [name, label]));
}

/** For the middle of a sentence: "disability-free life expectancy", or 'life expectancy in the state "none"'. */
export function indicatorPhrase({ name }: Indicator, states: readonly string[]): string {
  if (states.includes(name)) return `life expectancy in the state ${quoted(name)}`;
  return INDICATOR_LABELS.get(name)?.toLowerCase() ?? `the health expectancy ${quoted(name)}`;
}
