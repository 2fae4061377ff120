import type { LifeTable } from '../../demography/life-table.ts';
import { healthExpectancies } from '../../demography/sullivan.ts';
import { sum } from '../../numerics/summary.ts';
import { closed } from '../composition.ts';
import type { YearRecord } from '../history.ts';
import { indicatorShares } from './people.ts';

type Base = Pick<YearRecord, 'table' | 'shares'>;

/** The part of a gain in life expectancy that is healthy, given the healthy share of the base year's. */
const HEALTHY_GAINS = {
  'constant-healthy-years': () => 0,
  'half-gain': () => 0.5,
  'constant-unhealthy-years': () => 1,
  'constant-share': (share: number) => share,
};

export type GainScenario = keyof typeof HEALTHY_GAINS;

export interface ScenarioShares {
  /** By age, then state. */
  shares: number[][];
  /** Where a share had to be cut to 0-1: the most, in years, by which healthy life at any age misses the scenario's. */
  missed: number;
}

/** By age: how those on one side of the indicator divide among its states. An age with nobody there follows all ages. */
function proportions({ table, shares }: Base, members: readonly number[]): number[][] {
  const inside = shares.map((own) => own.map((share, s) => share * members[s]));
  const overAges = members.map((_, s) => sum(inside.map((own, i) => own[s] * table.personYears[i])));
  return inside.map((own) => closed([own, overAges].find((values) => sum(values) > 0) ?? [...members]));
}

/**
 * The shares with which, at every age, H = H₀ + γ·(e − e₀) in a later life table on the base year's ages.
 * `healthy` is 1 for each state that H counts, and 0 for the others.
 */
export function scenarioShares(
  base: Base,
  healthy: readonly number[],
  scenario: GainScenario,
): (table: LifeTable) => ScenarioShares {
  const before = healthExpectancies(base.table, indicatorShares(base.shares, healthy));
  const [inside, outside] = [healthy, healthy.map((weight) => 1 - weight)].map((members) =>
    proportions(base, members),
  );
  return (table) => {
    const wanted = before.map((years, i) => {
      const life = base.table.expectancies[i];
      return years + HEALTHY_GAINS[scenario](years / life) * (table.expectancies[i] - life);
    });
    const lived = wanted.map((years, i) => years * table.survivors[i]);
    const cut = lived.map((years, i) =>
      Math.min(1, Math.max(0, (years - (lived[i + 1] ?? 0)) / table.personYears[i])),
    );
    return {
      shares: cut.map((p, i) => healthy.map((_, s) => p * inside[i][s] + (1 - p) * outside[i][s])),
      missed: Math.max(...healthExpectancies(table, cut).map((years, i) => Math.abs(years - wanted[i]))),
    };
  };
}
