import { InputError } from './errors.ts';

export const SEXES = ['female', 'male', 'total'] as const;
export type Sex = (typeof SEXES)[number];

/** A calendar year, or several pooled. */
export interface Period {
  first: number;
  last: number;
}

/** What one life table, or one set of shares, is about. */
export interface SeriesKey {
  population: string;
  sex: Sex;
  period: Period;
}

export function singleYear(year: number): Period {
  return { first: year, last: year };
}

/** Reads a tidy label: `2019` or `2018-2020`. */
export function parsePeriod(label: string | number): Period {
  const match = /^(\d+)(?:-(\d+))?$/.exec(String(label));
  if (!match) throw new InputError(`"${label}" is not a year. Write it as 2019 or 2018-2020.`);
  return { first: Number(match[1]), last: Number(match[2] ?? match[1]) };
}

/** The `year` cell of a table: a number for one year, text for several. */
export function periodCell({ first, last }: Period): number | string {
  return first === last ? first : `${first}-${last}`;
}

export function midYear({ first, last }: Period): number {
  return (first + last) / 2;
}

/** The three cells with which most result rows begin. */
export function keyCells(key: SeriesKey): [string, Sex, number | string] {
  return [key.population, key.sex, periodCell(key.period)];
}

/** One population and sex, in whatever period. */
export function peopleId({ population, sex }: { population: string; sex?: string }): string {
  return `${sex} ${population}`;
}

export function keyId({ population, sex, period }: SeriesKey): string {
  return `${sex} ${period.first} ${period.last} ${population}`;
}

/** "Sweden, female, 2016", for messages. */
export function describeKey(key: SeriesKey): string {
  return keyCells(key).join(', ');
}

export function byKey(a: SeriesKey, b: SeriesKey): number {
  return (
    (a.population === b.population ? 0 : a.population.localeCompare(b.population, 'en')) ||
    SEXES.indexOf(a.sex) - SEXES.indexOf(b.sex) ||
    a.period.first - b.period.first ||
    a.period.last - b.period.last
  );
}

/** Numbers are finite and at full precision; null is "no value". */
export type Cell = string | number | null;

/** One value for each of some key columns. */
export type Picks = Record<string, Cell>;
