import { groupBy } from '../../basics/collections.ts';
import { peopleId, singleYear, type Sex } from '../../basics/keys.ts';
import type { Place, Remark } from '../../basics/notices.ts';

export type Measure = 'le' | 'hale';

/** One country's published expectancy. */
export interface Published {
  population: string;
  sex: Sex;
  year: number;
  value: number;
  /** A quarter of the width of the published interval; NaN without one. */
  sd: number;
  /** The years of the breaks since the country's figure before this one. */
  breaks: number[];
  /** What the checks of quality say of it, and whether that makes it unreliable. */
  findings: Remark[];
  doubtful: boolean;
}

export type PublishedData = Record<Measure, Published[]>;

export function placeOf({ population, sex, year }: Pick<Published, 'population' | 'sex' | 'year'>): Place {
  return { population, sex, period: singleYear(year) };
}

export function idOf({ population, sex, year }: Pick<Published, 'population' | 'sex' | 'year'>): string {
  return `${population}, ${sex}, ${year}`;
}

/** The figures of each country and sex, oldest first. */
export function countrySeries<Row extends Published>(rows: readonly Row[]): Row[][] {
  return [...groupBy(rows, peopleId).values()].map((series) => series.sort((a, b) => a.year - b.year));
}

/** Each healthy life expectancy that has a life expectancy for the same country, sex and year. */
export function withOwnLife({ le, hale }: PublishedData): (Published & { life: number })[] {
  const years = new Set(hale.map(({ year }) => year));
  const lives = new Map(le.filter(({ year }) => years.has(year)).map((row) => [idOf(row), row]));
  return hale.flatMap((row) => {
    const life = lives.get(idOf(row));
    if (!life) return [];
    const breaks = [...row.breaks, ...life.breaks];
    return [{ ...row, life: life.value, breaks, doubtful: row.doubtful || life.doubtful }];
  });
}
