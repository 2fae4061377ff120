import { inverse, Matrix } from 'ml-matrix';
import { range } from '../../basics/collections.ts';
import { sum } from '../../numerics/summary.ts';
import { hasDeaths, offsetOf, type Layout } from './layout.ts';

/** The people in each living state one step later. */
function advance(
  probabilities: Float64Array,
  layout: Layout,
  age: number,
  alive: readonly number[],
): number[] {
  const next = alive.map(() => 0);
  for (let from = 0; from < layout.states; from++) {
    const offset = offsetOf(layout, age, from);
    for (let to = 0; to < layout.states; to++) next[to] += alive[from] * probabilities[offset + to];
  }
  return next;
}

/** By starting state, then state: the years lived when the last age's moves repeat for ever, step·((I − Q)⁻¹ − I/2). */
function closingYears(probabilities: Float64Array, layout: Layout): number[][] {
  const states = range(0, layout.states - 1);
  const leaving = states.map((from) =>
    states.map((to) => Number(from === to) - probabilities[offsetOf(layout, layout.ages - 1, from) + to]),
  );
  return inverse(new Matrix(leaving))
    .to2DArray()
    .map((visits, from) => visits.map((count, to) => layout.step * (count - Number(from === to) / 2)));
}

/** By the groups of `chainGroups`. */
export interface Chain {
  survivors: number[];
  /** By group, then state. With deaths, the years lived; without, the shares of the living. */
  occupancy: number[][];
}

/** Follows a cohort from the first age, where `radix` gives its shares by state. */
export function runChain(probabilities: Float64Array, layout: Layout, radix: readonly number[]): Chain {
  const mortal = hasDeaths(layout);
  const half = (mortal ? layout.step : 1) / 2;
  const chain: Chain = { survivors: [], occupancy: [] };
  let alive = [...radix];
  for (let age = 0; age < layout.ages - Number(mortal); age++) {
    const next = advance(probabilities, layout, age, alive);
    chain.survivors.push(sum(alive));
    chain.occupancy.push(alive.map((people, s) => half * (people + next[s])));
    alive = next;
  }
  const closing = mortal ? closingYears(probabilities, layout) : undefined;
  chain.survivors.push(sum(alive));
  chain.occupancy.push(
    closing ? alive.map((_, s) => sum(closing.map((years, from) => alive[from] * years[s]))) : alive,
  );
  return chain;
}

/**
 * By chain group, starting state, then state: the years lived from that group on, by recursion from the last.
 * `groupYears` take the place of the steps and the closing age: without deaths, they are the life table's person-years
 * in each group, and the outcome is on their scale.
 */
export function yearsByStart(
  probabilities: Float64Array,
  layout: Layout,
  groupYears?: readonly number[],
): number[][][] {
  const states = range(0, layout.states - 1);
  let later = groupYears
    ? states.map((from) => states.map((s) => (from === s ? groupYears[layout.ages] : 0)))
    : closingYears(probabilities, layout);
  const years = [later];
  for (let age = layout.ages - (groupYears ? 1 : 2); age >= 0; age--) {
    const [half, next] = [(groupYears?.[age] ?? layout.step) / 2, later];
    later = states.map((from) => {
      const offset = offsetOf(layout, age, from);
      return states.map((s) => {
        let total = half * (Number(from === s) + probabilities[offset + s]);
        for (let to = 0; to < layout.states; to++) total += probabilities[offset + to] * next[to][s];
        return total;
      });
    });
    years.push(later);
  }
  return years.reverse();
}

const SETTLING_STEPS = 500;

/** The shares among survivors at which the first age's moves would settle. */
export function settledShares(probabilities: Float64Array, layout: Layout): number[] {
  let shares = new Array<number>(layout.states).fill(1 / layout.states);
  for (let round = 0; round < SETTLING_STEPS; round++) {
    // Half stay behind in each round, so that a chain that alternates settles too.
    const next = advance(probabilities, layout, 0, shares).map((people, s) => people + shares[s]);
    const total = sum(next);
    shares = next.map((people) => people / total);
  }
  return shares;
}
