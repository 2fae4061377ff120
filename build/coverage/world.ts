// The known truth of the coverage study: a synthetic stationary population, in continuous age.
import { range } from '../../core/basics/collections.ts';
import type { AgeGroup } from '../../core/basics/ages.ts';

export interface World {
  /** Multiplies the hazard of dying at every age. */
  mortality: number;
  /** Added to the log-odds of being ill at every age. */
  illness: number;
}

export const BASE: World = { mortality: 1, illness: 0 };
export const IMPROVED: World = { mortality: 0.85, illness: -0.2 };

export const STATES = ['healthy', 'ill'];
export const OLDEST = 120;
const PARTS_OF_YEAR = 50;

/** Siler's model: infants, a constant, and ageing. */
function cumulativeHazard(age: number, { mortality }: World): number {
  return (
    mortality * (0.004 * -Math.expm1(-8 * age) + 0.0002 * age + (0.00001 / 0.105) * Math.expm1(0.105 * age))
  );
}

export function survivors(age: number, world: World): number {
  return Math.exp(-cumulativeHazard(age, world));
}

export function shareIll(age: number, { illness }: World): number {
  return 1 / (1 + Math.exp(3.4 - 0.048 * age - illness));
}

/** The years that a newborn can expect to live within the ages, and those in health, by the midpoint rule. */
export function yearsLived({ start, end }: AgeGroup, world: World): { le: number; healthy: number } {
  const years = { le: 0, healthy: 0 };
  for (let part = start * PARTS_OF_YEAR; part < Math.min(end, OLDEST) * PARTS_OF_YEAR; part++) {
    const age = (part + 0.5) / PARTS_OF_YEAR;
    const lived = survivors(age, world) / PARTS_OF_YEAR;
    years.le += lived;
    years.healthy += lived * (1 - shareIll(age, world));
  }
  return years;
}

export type Indicator = keyof ReturnType<typeof yearsLived>;

export function expectancy(age: number, indicator: Indicator, world: World): number {
  return yearsLived({ start: age, end: Infinity }, world)[indicator] / survivors(age, world);
}

/**
 * For the panels: the probabilities of being healthy, ill and dead a year after an exact age, by origin. The ill
 * run `risk` times the hazard of the healthy.
 */
export function yearlyMoves(age: number, risk: number): number[][] {
  const surviving = survivors(age + 1, BASE) / survivors(age, BASE);
  const falling = 1 / (1 + Math.exp(4.6 - 0.036 * age));
  const recovering = 0.35 * Math.exp(-0.012 * age);
  return [
    [surviving * (1 - falling), surviving * falling, 1 - surviving],
    [surviving ** risk * recovering, surviving ** risk * (1 - recovering), 1 - surviving ** risk],
  ];
}

/** The healthy and the ill of one newborn, at `firstAge` (under 1) and each year after it. */
export function cohort(firstAge: number, risk: number): number[][] {
  const people = [[0.97, 0.03]];
  for (const year of range(0, OLDEST - 1)) {
    const [fromHealthy, fromIll] = yearlyMoves(firstAge + year, risk);
    people.push([0, 1].map((to) => people[year][0] * fromHealthy[to] + people[year][1] * fromIll[to]));
  }
  return people;
}

export function panelExpectancy(age: number, indicator: Indicator, risk: number): number {
  const people = cohort(0, risk).slice(age);
  const counted = people.map(([healthy, ill]) => (indicator === 'le' ? healthy + ill : healthy));
  return (counted.reduce((total, own) => total + own) - counted[0] / 2) / (people[0][0] + people[0][1]);
}
