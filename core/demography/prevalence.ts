import type { AgeGroup } from '../basics/ages.ts';
import type { Words } from '../basics/message.ts';
import { dot } from '../numerics/summary.ts';
import type { Reliability } from '../report/report.ts';

/** The shares of one population, sex and year in each health state, by survey age group. */
export interface Prevalence {
  groups: AgeGroup[];
  /** From best to worst. */
  states: string[];
  /** By group, then state. Each group's shares sum to 1. */
  shares: number[][];
  /** By group: unweighted respondents, or NaN where unknown. */
  respondents: number[];
  /** By group: the size of a simple random sample that would be as precise, or NaN where unknown. */
  effectiveSizes: number[];
  /** By group, then state, where the publisher gives them; NaN where not. */
  standardErrors?: number[][];
  /** Sampling covariance of the shares, indexed both ways by group × states.length + state. */
  covariance?: number[][];
  /** States for which these data have no row at all: the question had other levels. */
  unasked?: string[];
  /** By group. */
  reliability?: (Reliability | undefined)[];
}

/** A weight from 0 to 1 for each state: 1 for the states that a union holds, and 0 for the rest. */
export interface Indicator {
  name: string;
  label: Words;
  weights: number[];
}

/** Whether the weights ignore health, as life expectancy's do. */
export function ignoresHealth(weights: readonly number[]): boolean {
  return weights.every((weight) => weight === weights[0]);
}

/** The indicator's share in each survey group. */
export function indicatorShares(prevalence: Prevalence, weights: readonly number[]): number[] {
  return prevalence.shares.map((shares) => dot(shares, weights));
}

/** The indices of the states that nobody is in, at any age. */
export function emptyStates({ states, shares }: Pick<Prevalence, 'states' | 'shares'>): number[] {
  return states.flatMap((_, s) => (shares.every((own) => own[s] === 0) ? [s] : []));
}

/** The state that the weights set apart from all the others, if there is one. */
function loneState(weights: readonly number[]): number {
  return weights.findIndex((_, state) => new Set(weights.filter((_, other) => other !== state)).size === 1);
}

/** Sampling variance of the indicator's share in one group of published shares; NaN where nothing tells it. */
function shareVariance(prevalence: Prevalence, group: number, weights: readonly number[]): number {
  const errors = prevalence.standardErrors?.[group];
  const lone = loneState(weights);
  if (errors && lone >= 0 && !Number.isNaN(errors[lone])) {
    return ((weights[lone] - weights[lone === 0 ? 1 : 0]) * errors[lone]) ** 2;
  }
  if (errors?.every((error) => error === 0)) return 0;
  const shares = prevalence.shares[group];
  const share = dot(shares, weights);
  const spread = dot(
    shares,
    weights.map((weight) => (weight - share) ** 2),
  );
  return spread / prevalence.effectiveSizes[group];
}

/** Sampling covariance of the indicator's shares between survey groups. Published groups are independent. */
export function indicatorCovariance(prevalence: Prevalence, weights: readonly number[]): number[][] {
  const { groups, covariance } = prevalence;
  const count = weights.length;
  return groups.map((_, g) =>
    groups.map((_, h) => {
      if (!covariance) return g === h ? shareVariance(prevalence, g, weights) : 0;
      const block = weights.map((_, s) =>
        dot(covariance[g * count + s].slice(h * count, (h + 1) * count), weights),
      );
      return dot(block, weights);
    }),
  );
}

/** Replaces the states by unions of them. `members` lists, for each new state, the indices of its old ones. */
export function mergeStates(prevalence: Prevalence, states: string[], members: number[][]): Prevalence {
  const { groups, standardErrors, covariance } = prevalence;
  const count = prevalence.states.length;
  const total = (values: readonly number[], indices: number[]): number =>
    indices.reduce((sum, i) => sum + values[i], 0);
  const cells = groups.flatMap((_, g) => members.map((old) => old.map((state) => g * count + state)));
  return {
    ...prevalence,
    states,
    unasked: states.filter((_, s) =>
      members[s].every((old) => prevalence.unasked?.includes(prevalence.states[old])),
    ),
    shares: prevalence.shares.map((shares) => members.map((old) => total(shares, old))),
    standardErrors: standardErrors?.map((errors) =>
      members.map((old) => (old.length === 1 ? errors[old[0]] : NaN)),
    ),
    covariance:
      covariance &&
      cells.map((rows) =>
        cells.map((columns) => rows.reduce((sum, row) => sum + total(covariance[row], columns), 0)),
      ),
  };
}
