import type { Reliability } from '../report/report.ts';
import type { AgeGroup } from './ages.ts';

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
  /** Sampling covariance of the shares, indexed both ways by group × states.length + state. */
  covariance?: number[][];
  /** By group. */
  reliability?: (Reliability | undefined)[];
}

/** A weight from 0 to 1 for each state: 1 for the states that a union holds, and 0 for the rest. */
export interface Indicator {
  name: string;
  label: string;
  weights: number[];
}
