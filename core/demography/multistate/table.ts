import { mean, sum } from '../../numerics/summary.ts';
import { groupsFromStarts } from '../../basics/ages.ts';
import { lifeTableFromSurvivors, type LifeTable } from '../life-table.ts';
import { mixByAge, mixShares } from '../share-map.ts';
import { runChain, settledShares, yearsByStart } from './chain.ts';
import { chainGroups, type Layout } from './layout.ts';
import { estimateProbabilities } from './probabilities.ts';
import type { Smoothing } from './smoothing.ts';
import { observedRadix, type Transitions } from './transitions.ts';

/** All that one multistate life table is made from. Plain data. */
export interface MultistateInput extends Transitions {
  smoothing: Smoothing;
  /** The shares by state at the first age, if the user gave them. */
  givenRadix?: number[];
  /** For transitions without deaths: the ordinary life table, from the same first age. */
  lifeTable?: LifeTable;
}

export function probabilitiesOf(input: MultistateInput, counts = input.counts): Float64Array {
  return estimateProbabilities({ ...input, counts }, input.smoothing).probabilities;
}

/** One radix for all the periods: the given, or else the observed, or else that which the first age's moves imply. */
export function radixOf(periods: readonly MultistateInput[]): number[] {
  const known = periods[0].givenRadix ?? observedRadix(periods);
  if (known) return known;
  const settled = periods.map((own) => settledShares(probabilitiesOf(own), own.layout));
  return settled[0].map((_, s) => mean(settled.map((shares) => shares[s])));
}

/** For each age of an ordinary life table, its weight on each of the chain's groups. */
export function chainMix(table: LifeTable, layout: Layout): number[][] {
  return mixByAge(table, chainGroups(layout)).map(({ groups }) => groups);
}

/** A life table of everyone alive, and by age the share of its person-years in each state. */
export interface MultistateTable {
  table: LifeTable;
  shares: number[][];
}

/** The table for the whole population, as a function of the probabilities. With deaths, it ends where nobody is left. */
export function populationTable(
  { layout, lifeTable }: Pick<MultistateInput, 'layout' | 'lifeTable'>,
  radix: readonly number[],
): (probabilities: Float64Array) => MultistateTable {
  const mix = lifeTable && chainMix(lifeTable, layout);
  return (probabilities) => {
    const { survivors, occupancy } = runChain(probabilities, layout, radix);
    if (lifeTable && mix) return { table: lifeTable, shares: mixShares(mix, occupancy) };
    const reached = survivors.filter((alive) => alive > 0);
    const years = occupancy.slice(0, reached.length);
    const totals = years.map(sum);
    const ages = groupsFromStarts(
      chainGroups(layout)
        .slice(0, reached.length)
        .map(({ start }) => start),
    );
    return {
      table: lifeTableFromSurvivors(ages, reached, totals, 0),
      shares: years.map((own, age) => own.map((value) => value / totals[age])),
    };
  };
}

/** The remaining years in each state of someone who is in each state at an exact age. */
export interface StartExpectancies {
  age: number;
  /** By starting state, then state. */
  years: number[][];
}

/** At the ages of the transitions at which the life table, if there is one, begins a group too. */
export function startExpectancies({
  layout,
  lifeTable,
}: Pick<MultistateInput, 'layout' | 'lifeTable'>): (probabilities: Float64Array) => StartExpectancies[] {
  const groups = chainGroups(layout);
  const mix = lifeTable && chainMix(lifeTable, layout);
  const groupYears =
    mix && groups.map((_, g) => sum(mix.map((weights, i) => weights[g] * lifeTable.personYears[i])));
  const alive = groups.map(({ start }) =>
    lifeTable ? lifeTable.survivors[lifeTable.ages.findIndex((group) => group.start === start)] : 1,
  );
  return (probabilities) =>
    yearsByStart(probabilities, layout, groupYears)
      .slice(0, layout.ages)
      .flatMap((years, g) =>
        alive[g] > 0
          ? [{ age: groups[g].start, years: years.map((own) => own.map((value) => value / alive[g])) }]
          : [],
      );
}
