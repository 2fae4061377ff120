import { range } from '../../basics/collections.ts';
import { mean, sum } from '../../numerics/summary.ts';
import { cellTotal, type Layout } from './layout.ts';

/** A panel's moves, one entry each, for resampling. */
export interface PanelMoves {
  /** Where each is counted in the layout. */
  places: Int32Array;
  /** 1 for someone who is known to live on, in an unknown state. Their place is that of staying. */
  lost: Uint8Array;
  /** With a mean of 1, so that their sums are on the scale of the sample. */
  weights: Float64Array;
  /** Its cluster or person, and where each stratum's begin. */
  units: Int32Array;
  firstUnits: number[];
}

/** The moves between states of one population, sex and period. Plain data. */
export interface Transitions {
  layout: Layout;
  /** Numbers of moves or, if not `counted`, probabilities. A cell without observations is all zero. */
  counts: Float64Array;
  counted: boolean;
  /** By how many years the people counted at an age are older than it, on average. Less than a step. */
  ageOffset: number;
  panel?: PanelMoves;
}

/** The shares of the origins at one age, where people were counted. */
export function originShares({ layout, counts, counted }: Transitions, age: number): number[] | undefined {
  if (!counted || age >= layout.ages) return undefined;
  const totals = range(0, layout.states - 1).map((origin) => cellTotal(counts, layout, age, origin));
  const all = sum(totals);
  return all > 0 ? totals.map((total) => total / all) : undefined;
}

/** The origins' shares at the first age at which anyone was counted, averaged over the periods. */
export function observedRadix(periods: readonly Transitions[]): number[] | undefined {
  for (let age = 0; periods.some(({ layout }) => age < layout.ages); age++) {
    const shares = periods.map((own) => originShares(own, age)).filter((own) => own !== undefined);
    if (shares.length > 0) return shares[0].map((_, s) => mean(shares.map((own) => own[s])));
  }
  return undefined;
}
