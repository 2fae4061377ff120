import { groupsFromStarts } from '../../basics/ages.ts';
import { range } from '../../basics/collections.ts';
import { mean, sum } from '../../numerics/summary.ts';
import type { AgeValues } from '../age-values.ts';
import { lifeTableFromSurvivors, type LifeTable } from '../life-table.ts';
import { mixByAge, mixShares } from '../share-map.ts';
import { runChain, settledShares, yearsByStart, type Chain } from './chain.ts';
import { ageAt, chainGroups, type Layout } from './layout.ts';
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
  /** The deaths behind that table, by its ages, if their chance counts in the intervals. */
  deaths?: number[];
  /** Where a partial expectancy ends: as the life table does, or else at one of the layout's ages. */
  toAge?: number;
  /** The share of each age group that lives in institutions, which the transitions leave out. */
  institutions?: AgeValues;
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

/** The share of the years lived in each of the table's age groups that is spent in institutions. */
function institutionShares(table: LifeTable, institutions: AgeValues): number[] {
  return mixByAge(table, [{ start: 0, end: Infinity }], { institutions }).map(({ worst }) => worst);
}

/** Moves a share of each age group's years, or shares, from all states to the worst. */
function withInstitutions(byAge: readonly number[][], shares: readonly number[]): number[][] {
  return byAge.map((own, age) => {
    const share = shares[age] ?? 0;
    return own.map((value, s) => (1 - share) * value + (s === own.length - 1 ? share * sum(own) : 0));
  });
}

function ownTable({ survivors, occupancy }: Chain, layout: Layout, toAge = Infinity): MultistateTable {
  const starts = survivors
    .map((_, age) => ageAt(layout, age))
    .filter((start, age) => start < toAge && survivors[age] > 0);
  const years = occupancy.slice(0, starts.length);
  const totals = years.map(sum);
  return {
    table: lifeTableFromSurvivors(
      groupsFromStarts(starts, toAge),
      survivors.slice(0, starts.length),
      totals,
      survivors[starts.length] ?? 0,
    ),
    shares: years.map((own, age) => own.map((value) => value / totals[age])),
  };
}

/**
 * The table for the whole population, as a function of the probabilities and, for a resample, of its own radix and
 * life table. With deaths, it ends where nobody is left.
 */
export function populationTable(
  { layout, lifeTable, toAge, institutions }: MultistateInput,
  usualRadix: readonly number[],
): (probabilities: Float64Array, radix?: readonly number[], life?: LifeTable) => MultistateTable {
  const mix = lifeTable && chainMix(lifeTable, layout);
  return (probabilities, radix = usualRadix, life = lifeTable) => {
    const chain = runChain(probabilities, layout, radix);
    const { table, shares } =
      life && mix ? { table: life, shares: mixShares(mix, chain.occupancy) } : ownTable(chain, layout, toAge);
    return {
      table,
      shares: institutions ? withInstitutions(shares, institutionShares(table, institutions)) : shares,
    };
  };
}

/** The remaining years in each state of someone who is in each state at an exact age. */
export interface StartExpectancies {
  age: number;
  /** By starting state, then state. */
  years: number[][];
}

/** The person-years of a life table in each of the chain's groups. */
function yearsByGroup(mix: readonly number[][], personYears: readonly number[]): number[] {
  const years = mix[0].map(() => 0);
  mix.forEach((weights, i) => {
    for (let g = 0; g < years.length; g++) years[g] += weights[g] * personYears[i];
  });
  return years;
}

/** Counts the people in institutions in a chain's worst state. `table` weights the ages within each of its groups. */
export function chainWithInstitutions(
  table: LifeTable,
  layout: Layout,
  institutions?: AgeValues,
): (chain: Chain) => Chain {
  if (!institutions) return (chain) => chain;
  const mix = chainMix(table, layout);
  const inside = institutionShares(table, institutions).map((share, i) => share * table.personYears[i]);
  const all = yearsByGroup(mix, table.personYears);
  const shares = yearsByGroup(mix, inside).map((years, g) => years / all[g] || 0);
  return (chain) => ({ ...chain, occupancy: withInstitutions(chain.occupancy, shares) });
}

/** At the ages of the transitions at which the life table, if there is one, begins a group too. */
export function startExpectancies({
  layout,
  lifeTable,
  toAge = Infinity,
}: MultistateInput): (probabilities: Float64Array, life?: LifeTable) => StartExpectancies[] {
  const starts = range(0, layout.ages).map((age) => ageAt(layout, age));
  const mix = lifeTable && chainMix(lifeTable, layout);
  const places = starts.map((start) => lifeTable?.ages.findIndex((group) => group.start === start) ?? -1);
  const steps = toAge < Infinity ? starts.map((start) => (start < toAge ? layout.step : 0)) : undefined;
  return (probabilities, life = lifeTable) =>
    yearsByStart(probabilities, layout, life && mix ? yearsByGroup(mix, life.personYears) : steps)
      .slice(0, layout.ages)
      .flatMap((years, g) => {
        const alive = life ? life.survivors[places[g]] : Number(starts[g] < toAge);
        return alive > 0
          ? [{ age: starts[g], years: years.map((own) => own.map((value) => value / alive)) }]
          : [];
      });
}
