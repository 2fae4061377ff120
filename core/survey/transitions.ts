import { range } from '../basics/collections.ts';
import { cellTotal, emptyValues, type Layout } from '../demography/multistate/layout.ts';
import { borrowCounts } from '../demography/multistate/probabilities.ts';
import { observedRadix, type PanelMoves, type Transitions } from '../demography/multistate/transitions.ts';
import type { Random } from '../numerics/random.ts';
import { drawMultinomial } from '../numerics/sampling.ts';
import { sum, tailSums } from '../numerics/summary.ts';
import type { Reliability } from '../report/report.ts';
import { resampleUnits } from './design.ts';
import { reliabilityOf } from './reliability.ts';

/** Adds each cell's `lost` to its living destinations, in the shares of those who answered there or at the nearest ages. */
function addLost(counts: Float64Array, lost: Float64Array, layout: Layout): Float64Array {
  const { states, destinations } = layout;
  const answers = borrowCounts(
    counts.map((count, at) => (at % destinations < states ? count : 0)),
    layout,
  );
  for (let at = 0; at < counts.length; at += destinations) {
    let [missing, answered] = [0, 0];
    for (let to = at; to < at + states; to++) {
      missing += lost[to];
      answered += answers[to];
    }
    for (let to = at; to < at + states; to++)
      counts[to] += answered > 0 ? (missing * answers[to]) / answered : lost[to];
  }
  return counts;
}

/** Weighted counts, in which death rests on all origins, and the moves among survivors on those who answered. */
export function countPanel(
  layout: Layout,
  { places, lost, weights, units }: PanelMoves,
  factors?: ArrayLike<number>,
): Float64Array {
  const [counts, unknown] = [emptyValues(layout), emptyValues(layout)];
  for (let i = 0; i < places.length; i++)
    (lost[i] ? unknown : counts)[places[i]] += weights[i] * (factors ? factors[units[i]] : 1);
  return lost.includes(1) ? addLost(counts, unknown, layout) : counts;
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

/** The radix of one resample. Tables of counts keep their origins' totals in `drawn`, so those are drawn here. */
export function resampleRadix(
  periods: readonly Transitions[],
  drawn: readonly Float64Array[],
  random: Random,
): number[] | undefined {
  return observedRadix(
    periods.map((own, t) => {
      if (own.panel) return { ...own, counts: drawn[t] };
      const counts = own.counts.slice();
      const first = counts.subarray(0, own.layout.states * own.layout.destinations);
      first.set(drawMultinomial(random, Math.round(sum(first)), first));
      return { ...own, counts };
    }),
  );
}

/** Eurostat's rule, on the number of moves from an age on: all of them, or those from one state. Only a panel's figures are withheld. */
export function reliabilityFrom(
  { layout, counts, counted, panel }: Transitions,
  state?: number,
): (age: number) => Reliability | undefined {
  if (!counted) return () => undefined;
  const moves = panel
    ? countPanel(layout, { ...panel, weights: Float64Array.from(panel.lost, (lost) => 1 - lost) })
    : counts;
  const origins = state === undefined ? range(0, layout.states - 1) : [state];
  const fromAge = tailSums(
    range(0, layout.ages - 1).map((age) =>
      sum(origins.map((origin) => cellTotal(moves, layout, age, origin))),
    ),
  );
  return (age) => {
    const count = fromAge[Math.floor((age - layout.firstAge) / layout.step)] ?? 0;
    const mark = reliabilityOf(count, count);
    return mark && !panel ? 'unreliable' : mark;
  };
}
