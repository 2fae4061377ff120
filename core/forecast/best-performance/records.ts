import { groupBy, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { SEXES, type Sex } from '../../basics/keys.ts';
import { allOf, figure, msg, paragraph, place, runs, type Words } from '../../basics/message.ts';
import { note, warning, type Notices } from '../../basics/notices.ts';
import { median } from '../../numerics/quantile.ts';
import { placeOf, type Measure, type Published, type PublishedData } from './published.ts';

/** The population under which the record appears in tables. */
export const RECORD = 'best performance';
export const FEWEST_YEARS = 3;
/** The best of fewer countries cannot be taken for the best there is. */
const FEWEST_COUNTRIES = 10;
/** A typical change of more than this, in years a year, and of so many times the usual, is a jump. */
const JUMP = { size: 0.5, times: 2.5 };

/** The countries of one sex and year, highest first. */
export interface Ranking {
  sex: Sex;
  year: number;
  ranked: Published[];
  /** The breaks, since the ranking before, in the series of its holder or of this one's. */
  breaks: number[];
}

/** By sex, then year. */
export type Records = Record<Measure, Ranking[]>;

function rankingsOf(rows: Published[]): Ranking[] {
  return [...groupBy(rows, (row) => row.year)]
    .map(([year, own]) => ({
      sex: own[0].sex,
      year,
      ranked: own.sort((a, b) => b.value - a.value || a.population.localeCompare(b.population, 'en')),
      breaks: [],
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
    const nearest = covered.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    if (holdsLeaderOf(ranking, nearest)) return true;
    const message = msg(
      'Too few countries have a healthy life expectancy to give a record, so these years are left out of it.',
    );
    notices.add(warning('record-thin-year', 'tenths', message), placeOf({ ...ranking, population: RECORD }));
    return false;
  });
}

/** A break can carry a country to the top or take it from there, so the holders on both sides count. */
function withBreaks(rankings: Ranking[], rows: Published[]): Ranking[] {
  const broken = rows.filter(({ breaks }) => breaks.length > 0);
  return rankings.map((ranking, t) => {
    if (t === 0) return ranking;
    const holders = [rankings[t - 1], ranking].map(({ ranked }) => ranked[0].population);
    const years = broken.flatMap(({ population, breaks }) => (holders.includes(population) ? breaks : []));
    const breaks = unique(years.filter((year) => year > rankings[t - 1].year && year <= ranking.year));
    return { ...ranking, breaks };
  });
}

function typicalChange(before: Ranking, after: Ranking): number {
  const earlier = new Map(before.ranked.map((row) => [row.population, row.value]));
  const changes = after.ranked
    .map((row) => Math.abs(row.value - (earlier.get(row.population) ?? NaN)))
    .filter(Number.isFinite);
  return changes.length > 0 ? median(changes) / (after.year - before.year) : 0;
}

function noteSteps(rankings: Ranking[], measure: Measure, notices: Notices): void {
  const changes = rankings.slice(1).map((after, t) => typicalChange(rankings[t], after));
  changes.forEach((change, t) => {
    const notify = notices.at(placeOf({ ...rankings[t + 1], population: RECORD }));
    if (!holdsLeaderOf(rankings[t + 1], rankings[t])) {
      const message = msg(
        '{measure, select, le {The previous holder of the record life expectancy has no figure, so the record may be too low.} other {The previous holder of the record healthy life expectancy has no figure, so the record may be too low.}}',
        { measure },
      );
      notify(warning('record-holder-missing', 'years', message));
    }
    const others = changes.filter((_, k) => k !== t);
    if (measure === 'hale' && change > JUMP.size && change > JUMP.times * median(others)) {
      const message = msg(
        'Healthy life expectancy jumps in most countries at once. This is a shock such as a pandemic, or two releases mixed, which are not comparable.',
      );
      const advice = msg('Use one release, or select other years.');
      notify(warning('record-common-jump', 'years', message, { advice }));
    }
  });
}

function noteFewCountries(rows: Published[], measure: Measure, notices: Notices): void {
  const names = unique(rows.map((row) => row.population));
  if (names.length === 0 || names.length >= FEWEST_COUNTRIES) return;
  const message = msg(
    '{measure, select, le {The record life expectancy rests on only {count, plural, one {one country} other {# countries}} ({names}).} other {The record healthy life expectancy rests on only {count, plural, one {one country} other {# countries}} ({names}).}} It is too low in any year in which another country did better.',
    { measure, count: names.length, names: allOf(names.map(place), FEWEST_COUNTRIES) },
  );
  notices.add(warning('record-few-countries', 'years', message, { advice: msg('Add more countries.') }));
}

export function rankingAt(rankings: Ranking[], sex: Sex, year: number): Ranking | undefined {
  return rankings.find((ranking) => ranking.sex === sex && ranking.year === year);
}

export function rankRecords(published: PublishedData, notices: Notices): Records {
  const records: Records = { le: [], hale: [] };
  for (const measure of ['hale', 'le'] as const) {
    noteFewCountries(published[measure], measure, notices);
    for (const sex of SEXES) {
      const rows = published[measure].filter((row) => row.sex === sex);
      const rankings = measure === 'hale' ? withoutThinYears(rankingsOf(rows), notices) : rankingsOf(rows);
      noteSteps(rankings, measure, notices);
      records[measure].push(...withBreaks(rankings, rows));
    }
  }
  for (const { sex, year, ranked } of records.hale) {
    const [best, life] = [ranked[0], rankingAt(records.le, sex, year)?.ranked[0]];
    if (!life || best.value <= life.value) continue;
    throw new InputError(
      msg(
        '{sex}, {year}: the record healthy life expectancy ({holder}, {healthy}) is above the record life expectancy ({lifeHolder}, {life}). Correct the figure, or add the longest-lived countries to the life expectancies.',
        {
          sex,
          year,
          holder: best.population,
          healthy: figure(best.value, 2),
          lifeHolder: life.population,
          life: figure(life.value, 2),
        },
      ),
    );
  }
  return records;
}

/** A finding on quality is a warning where the figure is a record or belongs to a country in `fitted`. */
export function noteFindings(
  published: PublishedData,
  records: Records,
  fitted: (population: string) => boolean,
  notices: Notices,
): void {
  for (const measure of ['hale', 'le'] as const) {
    const holders = new Set(records[measure].map(({ ranked }) => ranked[0]));
    for (const row of published[measure]) {
      const counts = holders.has(row) || (measure === 'hale' && fitted(row.population));
      for (const remark of row.findings) {
        const aside = paragraph(remark.message, msg('No record or forecast rests on these figures.'));
        notices.add(counts ? remark : note(remark.code, aside, remark.remedy), placeOf(row));
      }
    }
  }
}

/** `which` is a sentence that says which years count. */
export function requireYears(years: number[], which: Words): void {
  if (years.length >= FEWEST_YEARS) return;
  throw new InputError(
    msg(
      'At least {fewest} years of healthy life expectancy are needed, and the data have {count, plural, =0 {none} other {only {years}}}. {which} Add years, or widen the selection.',
      { fewest: FEWEST_YEARS, count: years.length, years: runs(years), which },
    ),
  );
}
