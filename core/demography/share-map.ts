import { isOpen, widthOf, type AgeGroup } from '../basics/ages.ts';
import { lastOf } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import { msg, optionRef, type Words } from '../basics/message.ts';
import { dot, sum } from '../numerics/summary.ts';
import { overlap, type AgeValues } from './age-values.ts';
import type { LifeTable } from './life-table.ts';

/**
 * How the survey's shares reach one life-table age: a weighted mean of the survey groups, and of people taken to be
 * in the best state (children, by Eurostat's rule) or in the worst (those in institutions). The weights sum to 1.
 */
export interface AgeMix {
  groups: number[];
  best: number;
  worst: number;
}

export interface MixSettings {
  /** What messages call the data. */
  name?: Words;
  /** Below this age, each unhealthy share is half the first survey group's; from it, that group serves as it is. */
  childrenBelow?: number;
  /** The share of each age group that lives in institutions, which surveys leave out. */
  institutions?: AgeValues;
}

/** The part of the time lived in life-table group `i` that falls in `span`: by width, or in the open group by its hazard. */
function partIn(table: LifeTable, i: number, span: AgeGroup): number {
  const group = table.ages[i];
  if (!isOpen(group)) return overlap(group, span) / widthOf(group);
  const beyond = (age: number): number => Math.exp(-table.rates[i] * Math.max(0, age - group.start));
  return beyond(span.start) - beyond(span.end);
}

/** One mix for each life-table age. The last survey group serves all older ages. */
export function mixByAge(
  table: LifeTable,
  groups: readonly AgeGroup[],
  settings: MixSettings = {},
): AgeMix[] {
  const { name = msg('health data'), childrenBelow, institutions } = settings;
  const spans = groups.map((group) => ({ ...group }));
  lastOf(spans).end = Infinity;
  if (childrenBelow !== undefined) spans[0].start = Math.min(spans[0].start, childrenBelow);
  const childhood = { start: 0, end: spans[0].start };
  if (table.ages[0].start < childhood.end && childrenBelow === undefined) {
    throw new InputError(
      msg('The {data} begin at age {age}. Set {option} to {age} or above.', {
        data: name,
        age: childhood.end,
        option: optionRef('fromAge'),
      }),
    );
  }
  return table.ages.map((_, i) => {
    const weights = spans.map((span) => partIn(table, i, span));
    const best = partIn(table, i, childhood) / 2;
    weights[0] += best;
    const worst = institutions
      ? sum(institutions.ages.map((span, k) => institutions.values[k] * partIn(table, i, span)))
      : 0;
    return { groups: weights.map((weight) => (1 - worst) * weight), best: (1 - worst) * best, worst };
  });
}

/** An indicator's share at each life-table age, from its share in each survey group and its weight for each state. */
export function sharesByAge(
  mixes: readonly AgeMix[],
  groupShares: ArrayLike<number>,
  stateWeights: readonly number[],
): number[] {
  return mixes.map(
    (mix) => dot(mix.groups, groupShares) + mix.best * stateWeights[0] + mix.worst * lastOf(stateWeights),
  );
}

/** The shares by state at one life-table age, which has these weights on the survey groups. */
export function mixedShares(weights: readonly number[], groupShares: readonly number[][]): number[] {
  for (let group = 0; group < weights.length; group++) if (weights[group] === 1) return groupShares[group];
  const shares = groupShares[0].map(() => 0);
  for (let group = 0; group < weights.length; group++) {
    if (weights[group] === 0) continue;
    for (let s = 0; s < shares.length; s++) shares[s] += weights[group] * groupShares[group][s];
  }
  return shares;
}

/** Shares by life-table age and state, from shares by survey group and state. */
export function mixShares(mix: readonly number[][], groupShares: readonly number[][]): number[][] {
  return mix.map((weights) => mixedShares(weights, groupShares));
}
