import { groupBy, unique } from '../../basics/collections.ts';
import { SEXES, singleYear, type Sex } from '../../basics/keys.ts';
import { InputError } from '../../basics/errors.ts';
import { median } from '../../numerics/quantile.ts';
import type { Notices } from '../../basics/notices.ts';
import { listOfRuns } from '../../basics/text.ts';
import { MEASURE_NAMES, type Measure, type Published, type PublishedData } from './published.ts';

/** The population under which the record appears in tables. */
export const RECORD = 'best performance';
export const FEWEST_YEARS = 3;

/** The countries of one sex and year, highest first. */
export interface Ranking {
  sex: Sex;
  year: number;
  ranked: Published[];
}

/** By sex, then year. */
export type Records = Record<Measure, Ranking[]>;

/** A typical change of more than this, in years a year, and of so many times the usual, is a jump. */
const JUMP = { size: 0.5, times: 2.5 };

function rankingsOf(rows: Published[], sex: Sex): Ranking[] {
  return [
    ...groupBy(
      rows.filter((row) => row.sex === sex),
      (row) => row.year,
    ),
  ]
    .map(([year, own]) => ({
      sex,
      year,
      ranked: own.sort((a, b) => b.value - a.value || a.population.localeCompare(b.population, 'en')),
    }))
    .sort((a, b) => a.year - b.year);
}

function holdsLeaderOf(ranking: Ranking, other: Ranking): boolean {
  return ranking.ranked.some((row) => row.population === other.ranked[0].population);
}

/** The best of a few countries is no record, unless the holder in the nearest well-covered year is among them. */
function withoutThinYears(rankings: Ranking[], notices: Notices): Ranking[] {
  const most = Math.max(...rankings.map(({ ranked }) => ranked.length));
  const covered = rankings.filter(({ ranked }) => ranked.length > most / 2);
  return rankings.filter((ranking) => {
    const distance = ({ year }: Ranking): number => Math.abs(year - ranking.year);
    if (
      holdsLeaderOf(
        ranking,
        covered.reduce((a, b) => (distance(b) < distance(a) ? b : a)),
      )
    )
      return true;
    notices.add(
      'warning',
      'Too few countries have a healthy life expectancy to give a record, so these years are left out of it.',
      {
        population: RECORD,
        sex: ranking.sex,
        period: singleYear(ranking.year),
      },
    );
    return false;
  });
}

function typicalChange(before: Ranking, after: Ranking): number {
  const earlier = new Map(before.ranked.map((row) => [row.population, row.value]));
  const changes = after.ranked
    .map((row) => Math.abs(row.value - (earlier.get(row.population) ?? NaN)))
    .filter(Number.isFinite);
  return changes.length > 0 ? median(changes) / (after.year - before.year) : 0;
}

function noteBreaks(rankings: Ranking[], measure: Measure, notices: Notices): void {
  const changes = rankings.slice(1).map((after, t) => typicalChange(rankings[t], after));
  changes.forEach((change, t) => {
    const { sex, year } = rankings[t + 1];
    const warn = (message: string): void =>
      notices.add('warning', message, { population: RECORD, sex, period: singleYear(year) });
    if (!holdsLeaderOf(rankings[t + 1], rankings[t]))
      warn(
        `The previous holder of the record ${MEASURE_NAMES[measure]} has no figure, so the record may be too low.`,
      );
    if (
      measure === 'hale' &&
      change > JUMP.size &&
      change > JUMP.times * median(changes.filter((_, k) => k !== t))
    )
      warn(
        'Healthy life expectancy jumps in most countries at once. This is a shock such as a pandemic, or two releases mixed, which are not comparable. Use one release, or select other years.',
      );
  });
}

export function rankingAt(rankings: Ranking[], sex: Sex, year: number): Ranking | undefined {
  return rankings.find((ranking) => ranking.sex === sex && ranking.year === year);
}

export function recordsOf(published: PublishedData, notices: Notices): Records {
  const records: Records = { le: [], hale: [] };
  for (const measure of ['le', 'hale'] as const) {
    for (const sex of SEXES) {
      const all = rankingsOf(published[measure], sex);
      const rankings = measure === 'hale' ? withoutThinYears(all, notices) : all;
      noteBreaks(rankings, measure, notices);
      records[measure].push(...rankings);
    }
  }
  for (const {
    sex,
    year,
    ranked: [best],
  } of records.hale) {
    const life = rankingAt(records.le, sex, year)?.ranked[0];
    if (!life || best.value <= life.value) continue;
    throw new InputError(
      `${sex}, ${year}: the record healthy life expectancy (${best.population}, ${best.value.toFixed(2)}) is above the record life expectancy (${life.population}, ${life.value.toFixed(2)}). Correct the figure, or add the longest-lived countries to the life expectancies.`,
    );
  }
  if (unique(published.hale.map((row) => row.population)).length === 1)
    notices.add(
      'warning',
      'There is only one country, so the record is its own series. Add the leading countries.',
    );
  return records;
}

export function requireYears(years: number[], what: string): void {
  if (years.length >= FEWEST_YEARS) return;
  throw new InputError(
    `At least ${FEWEST_YEARS} years of ${what} are needed, and the data have ${years.length > 0 ? `only ${listOfRuns(years)}` : 'none'}. Add years, or widen the selection.`,
  );
}
