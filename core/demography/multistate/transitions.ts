import { range } from '../../basics/collections.ts';
import type { Random } from '../../numerics/random.ts';
import { drawMultinomial } from '../../numerics/sampling.ts';
import { mean, sum } from '../../numerics/summary.ts';
import { resampleUnits } from '../../survey/design.ts';
import { cellTotal, emptyValues, type Layout } from './layout.ts';

/** A panel's moves, one entry each, for resampling. */
export interface PanelMoves {
  /** Where each is counted in the layout. */
  places: Int32Array;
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
  panel?: PanelMoves;
}

export function countPanel(
  layout: Layout,
  { places, weights, units }: PanelMoves,
  factors?: ArrayLike<number>,
): Float64Array {
  const counts = emptyValues(layout);
  for (let i = 0; i < places.length; i++) counts[places[i]] += weights[i] * (factors ? factors[units[i]] : 1);
  return counts;
}

function drawCounts({ layout, counts }: Transitions, random: Random): Float64Array {
  const drawn = emptyValues(layout);
  for (let at = 0; at < counts.length; at += layout.destinations) {
    const cell = counts.subarray(at, at + layout.destinations);
    const total = sum(cell);
    if (total > 0) drawn.set(drawMultinomial(random, Math.max(1, Math.round(total)), cell), at);
  }
  return drawn;
}

/** A resample may miss a rare origin at every age. That origin then keeps its observed counts. */
function withEveryOrigin({ layout, counts }: Transitions, drawn: Float64Array): Float64Array {
  const missed = range(0, layout.states - 1).filter((origin) =>
    range(0, layout.ages - 1).every((age) => cellTotal(drawn, layout, age, origin) === 0),
  );
  if (missed.length === 0) return drawn;
  return drawn.map((count, at) =>
    missed.includes(Math.floor(at / layout.destinations) % layout.states) ? counts[at] : count,
  );
}

/**
 * One bootstrap resample of several periods of one population. Counts are drawn anew in each cell. A panel's clusters
 * or people are drawn once for all the periods, since they recur in them. Probabilities stay as they are.
 */
export function resampleCounts(periods: readonly Transitions[], random: Random): Float64Array[] {
  const design = periods[0].panel;
  const factors = design && resampleUnits(design, random);
  return periods.map((own) => {
    if (own.panel) return withEveryOrigin(own, countPanel(own.layout, own.panel, factors));
    return own.counted ? drawCounts(own, random) : own.counts;
  });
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
