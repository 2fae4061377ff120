import { isOpen, widthOf, type AgeGroup } from '../../basics/ages.ts';
import { overlap, type AgeValues } from '../../demography/age-values.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { dot, sum } from '../../numerics/summary.ts';

/** The years that the life table's people live within `span`, in each of its groups. */
function yearsWithin({ ages, personYears, rates }: LifeTable, span: AgeGroup): number[] {
  return ages.map((group, i) => {
    if (!isOpen(group)) return (personYears[i] * overlap(group, span)) / widthOf(group);
    const beyond = (age: number): number => Math.exp(-rates[i] * Math.max(0, age - group.start));
    return personYears[i] * (beyond(span.start) - beyond(span.end));
  });
}

/** People in each of the table's age groups. A wider group is spread over its ages as the table's person-years are. */
export function peopleByGroup(people: AgeValues, table: LifeTable): number[] {
  const totals = table.ages.map(() => 0);
  people.ages.forEach((span, i) => {
    const years = yearsWithin(table, span);
    const scale = people.values[i] / sum(years);
    years.forEach((own, group) => (totals[group] += scale * own));
  });
  return totals;
}

/** An indicator's share at each age, from shares by age and state. */
export function indicatorShares(shares: readonly number[][], weights: readonly number[]): number[] {
  return shares.map((own) => dot(own, weights));
}

/** People by age, and the share of each age that is counted. */
export interface Counted {
  people: number[];
  shares: number[];
}

export const DRIVERS = ['growth', 'ageing', 'health'] as const;
export type Drivers = Record<'people' | 'change' | (typeof DRIVERS)[number], number>;

/**
 * The count is total × Σ(age structure × share). Each factor's part in its change is the mean, over the six orders,
 * of what replacing it adds: Das Gupta's decomposition for three factors.
 */
export function driversOf(base: Counted, later: Counted): Drivers {
  const sides = [base, later];
  const totals = sides.map(({ people }) => sum(people));
  // Where nobody is left, there is no age structure that could have changed.
  const structureOf = (side: number): number => (totals[side] > 0 ? side : 1 - side);
  const rates = [0, 1]
    .map(structureOf)
    .map((side) => sides.map(({ shares }) => dot(sides[side].people, shares) / (totals[side] || 1)));
  const count = (total: number, ages: number, health: number): number => totals[total] * rates[ages][health];
  const averaged = (step: (a: number, b: number) => number): number =>
    (step(0, 0) + step(1, 1)) / 3 + (step(0, 1) + step(1, 0)) / 6;
  return {
    people: count(1, 1, 1),
    change: count(1, 1, 1) - count(0, 0, 0),
    growth: averaged((a, b) => count(1, a, b) - count(0, a, b)),
    ageing: averaged((a, b) => count(a, 1, b) - count(a, 0, b)),
    health: averaged((a, b) => count(a, b, 1) - count(a, b, 0)),
  };
}
