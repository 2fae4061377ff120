import { groupsFromStarts, isOpen, sameAges, widthOf, type AgeGroup } from '../basics/ages.ts';
import { lastOf } from '../basics/collections.ts';
import { tailSums } from '../numerics/summary.ts';
import { sumInto } from './age-values.ts';

/** Printed tables start with this many people. */
export const RADIX = 100_000;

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

function openHazard(rate: number): Hazard {
  return { rate, probability: 1, yearsOfDying: 1 / rate };
}

export function constantHazard(rate: number, width: number): Hazard {
  if (rate === 0) return { rate, probability: 0, yearsOfDying: width / 2 };
  const probability = -Math.expm1(-width * rate);
  return { rate, probability, yearsOfDying: 1 / rate - width / Math.expm1(width * rate) };
}

/** Past this, Chiang's q would race to 1 and beyond. */
const HIGH_PROBABILITY = 0.8;

/** Chiang's q = n·m / (1 + (n − a)·m), which holds exactly for the m and a of any life table. */
export function probabilityFromRate(group: AgeGroup, rate: number, yearsOfDying: number): number {
  const width = widthOf(group);
  return isOpen(group) ? 1 : Math.min(1, (width * rate) / (1 + (width - yearsOfDying) * rate));
}

/** Where Chiang's q would pass 0.8, the survivors fall off exponentially instead, so that q keeps rising with m. */
export function hazardFromRate(group: AgeGroup, rate: number, yearsOfDying: number): Hazard {
  if (isOpen(group)) return openHazard(rate);
  const width = widthOf(group);
  const probability = probabilityFromRate(group, rate, yearsOfDying);
  if (probability <= HIGH_PROBABILITY) return { rate, probability, yearsOfDying };
  const survival = (1 - HIGH_PROBABILITY) * Math.exp(Math.min(0, 4 / 3 - width * rate));
  if (probability <= 1 - survival) return { rate, probability, yearsOfDying };
  return { rate, probability: 1 - survival, yearsOfDying: 1 / rate - (width * survival) / (1 - survival) };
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

/** Takes l and L as they stand. `finalSurvivors` are those left when the last group ends: none, if it is open. */
export function lifeTableFromSurvivors(
  ages: AgeGroup[],
  givenSurvivors: readonly number[],
  givenPersonYears: readonly number[],
  finalSurvivors: number,
): LifeTable {
  const radix = givenSurvivors[0];
  const boundaries = [...givenSurvivors, finalSurvivors].map((alive) => alive / radix);
  const survivors = boundaries.slice(0, -1);
  const personYears = givenPersonYears.map((years) => years / radix);
  const dying = survivors.map((alive, i) => alive - boundaries[i + 1]);
  return {
    ages,
    rates: dying.map((deaths, i) => deaths / personYears[i]),
    probabilities: dying.map((deaths, i) => deaths / survivors[i]),
    yearsOfDying: ages.map((group, i) => {
      if (dying[i] === 0) return widthOf(group) / 2;
      return (personYears[i] - (isOpen(group) ? 0 : widthOf(group) * boundaries[i + 1])) / dying[i];
    }),
    survivors,
    dying,
    personYears,
    expectancies: tailSums(personYears).map((years, i) => years / survivors[i]),
  };
}

function finalSurvivors(table: LifeTable): number {
  return lastOf(table.survivors) - lastOf(table.dying);
}

/** Joins age groups by summing d and L, which keeps every e. Each of `starts` must begin a group of the table. */
export function regroupLifeTable(table: LifeTable, starts: readonly number[]): LifeTable {
  const ages = groupsFromStarts(starts, lastOf(table.ages).end);
  if (sameAges(ages, table.ages)) return table;
  return lifeTableFromSurvivors(
    ages,
    starts.map((start) => table.survivors[table.ages.findIndex((group) => group.start === start)]),
    sumInto(ages, { ages: table.ages, values: table.personYears }),
    finalSurvivors(table),
  );
}

/** Adds an open group in which those who outlive a partial table can expect `expectancy` more years. */
export function withOpenGroup(table: LifeTable, expectancy: number): LifeTable {
  const left = finalSurvivors(table);
  return lifeTableFromSurvivors(
    [...table.ages, { start: lastOf(table.ages).end, end: Infinity }],
    [...table.survivors, left],
    [...table.personYears, left * expectancy],
    0,
  );
}
