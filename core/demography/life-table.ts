import { tailSums } from '../numerics/summary.ts';
import { isOpen, widthOf, type AgeGroup } from './ages.ts';

/** A period life table with one survivor at its first age. Every array has one value per age group. */
export interface LifeTable {
  /** The last group is open, unless the table is partial. */
  ages: AgeGroup[];
  /** m */
  rates: number[];
  /** q */
  probabilities: number[];
  /** a: years lived in the group by those who die in it. */
  yearsOfDying: number[];
  /** l */
  survivors: number[];
  /** d */
  dying: number[];
  /** L */
  personYears: number[];
  /** e */
  expectancies: number[];
}

/** One age group's m, q and a. */
export interface Hazard {
  rate: number;
  probability: number;
  yearsOfDying: number;
}

export function openHazard(rate: number): Hazard {
  return { rate, probability: 1, yearsOfDying: 1 / rate };
}

export function constantHazard(rate: number, width: number): Hazard {
  if (rate === 0) return { rate, probability: 0, yearsOfDying: width / 2 };
  const probability = -Math.expm1(-width * rate);
  return { rate, probability, yearsOfDying: 1 / rate - width / Math.expm1(width * rate) };
}

/** Whether Chiang's q = n·m / (1 + (n − a)·m) would reach 1. */
export function exhaustsGroup(rate: number, yearsOfDying: number): boolean {
  return rate * yearsOfDying >= 1;
}

export function hazardFromRate(group: AgeGroup, rate: number, yearsOfDying: number): Hazard {
  if (isOpen(group)) return openHazard(rate);
  const width = widthOf(group);
  if (exhaustsGroup(rate, yearsOfDying)) return constantHazard(rate, width);
  return { rate, probability: (width * rate) / (1 + (width - yearsOfDying) * rate), yearsOfDying };
}

/** For a closed group. */
export function hazardFromProbability(group: AgeGroup, probability: number, yearsOfDying: number): Hazard {
  const width = widthOf(group);
  return { rate: probability / (width - (width - yearsOfDying) * probability), probability, yearsOfDying };
}

export function lifeTableFromHazards(ages: AgeGroup[], hazards: readonly Hazard[]): LifeTable {
  const survivors: number[] = [];
  const dying: number[] = [];
  const personYears: number[] = [];
  let alive = 1;
  hazards.forEach(({ probability, yearsOfDying }, i) => {
    const deaths = alive * probability;
    survivors.push(alive);
    dying.push(deaths);
    alive -= deaths;
    personYears.push((isOpen(ages[i]) ? 0 : widthOf(ages[i]) * alive) + yearsOfDying * deaths);
  });
  return {
    ages,
    rates: hazards.map((hazard) => hazard.rate),
    probabilities: hazards.map((hazard) => hazard.probability),
    yearsOfDying: hazards.map((hazard) => hazard.yearsOfDying),
    survivors,
    dying,
    personYears,
    expectancies: tailSums(personYears).map((years, i) => years / survivors[i]),
  };
}

export function hazardsOf(table: LifeTable): Hazard[] {
  return table.rates.map((rate, i) => ({
    rate,
    probability: table.probabilities[i],
    yearsOfDying: table.yearsOfDying[i],
  }));
}

/** The groups from index `first` up to but not including `end`, as a table of their own. */
export function sliceLifeTable(table: LifeTable, first: number, end?: number): LifeTable {
  return lifeTableFromHazards(table.ages.slice(first, end), hazardsOf(table).slice(first, end));
}
