import { positions, unique } from '../basics/collections.ts';
import { numbersOf, textOf } from '../dataset/columns.ts';
import { parsePeriod } from '../basics/keys.ts';
import { InputError } from '../basics/errors.ts';
import { allOf, msg, quote } from '../basics/message.ts';
import { deathTest, type Survey } from './records.ts';

/** A panel's records linked from wave to wave. Both arrays run along the rows that were linked. */
export interface Links {
  /** Years from one wave to the next. */
  step: number;
  /** Whether a later wave exists, so that the record could have a destination. */
  isFollowed: Uint8Array;
  /** The dataset's row for the same person in the next wave, or −1. */
  next: Int32Array;
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [NaN, 0])[0];
}

/** The years between two waves: by the records' years where they differ, or else by how much people aged. */
function yearsBetween(
  survey: Survey,
  pairs: readonly [number, number][],
  yearAt: (row: number) => number,
): number {
  const byYear = commonest(pairs.map(([from, to]) => yearAt(to) - yearAt(from)));
  if (byYear !== 0) return byYear;
  const ages = numbersOf(survey, 'age');
  return commonest(pairs.map(([from, to]) => Math.round(ages[to] - ages[from])).filter((gap) => gap > 0));
}

function evenStep(waves: readonly number[], gaps: readonly number[]): number {
  const steps = unique(gaps.filter((gap) => !Number.isNaN(gap)));
  if (steps.length === 0)
    throw new InputError(
      msg(
        'Nobody in the survey is seen a year or more apart in two waves in a row, so it gives no transitions. Check the columns for person, wave and year.',
      ),
    );
  if (steps.length === 1 && steps[0] > 0) return steps[0];
  const distances = gaps.flatMap((gap, i) =>
    Number.isNaN(gap)
      ? []
      : [msg('{gap} from {first} to {second}', { gap, first: waves[i], second: waves[i + 1] })],
  );
  throw new InputError(
    msg(
      'The waves are at uneven distances, in years: {distances}. Keep only waves that are equally far apart, or use the analysis "Panel with uneven waves" (panel).',
      { distances: allOf(distances) },
    ),
  );
}

/** Cross-sections often number their people afresh each year, and would link strangers. */
function checkSamePeople(survey: Survey, pairs: readonly [number, number][], step: number): void {
  const ages = numbersOf(survey, 'age');
  const strangers = pairs.filter(
    ([from, to]) => ages[to] < ages[from] - 1 || ages[to] > ages[from] + step + 10,
  );
  if (strangers.length <= pairs.length / 10) return;
  throw new InputError(
    msg(
      'In {count, number} of {all, number} links between waves, the age falls or leaps, so these are not the same people. Map a variable that follows each person through the waves.',
      { count: strangers.length, all: pairs.length },
    ),
  );
}

/** Links the records of one population. Without a `wave` column, each year is a wave. */
export function linkWaves(survey: Survey, rows: Int32Array): Links {
  const people = textOf(survey, 'person');
  const years = textOf(survey, 'year');
  const firstYears = years.labels.map((label) => parsePeriod(label).first);
  const yearAt = (row: number): number => firstYears[years.codes[row]];
  const given = survey.columns.wave && numbersOf(survey, 'wave');
  const recordedIn = given ? (row: number): number => given[row] : yearAt;
  if (rows.some((row) => people.codes[row] < 0 || Number.isNaN(recordedIn(row)))) {
    throw new InputError(
      msg(
        'Transitions need a person and a wave (or year) in every record of the survey. Map both columns, and fill their gaps.',
      ),
    );
  }
  const isDead = deathTest(survey);
  const interviews = unique(
    Array.from(
      rows.filter((row) => !isDead(row)),
      recordedIn,
    ),
  ).sort((a, b) => a - b);
  // A death that is dated between two waves is found at the later one.
  const waveAt = (row: number): number =>
    (isDead(row) ? interviews.find((wave) => wave >= recordedIn(row)) : undefined) ?? recordedIn(row);
  const waves = unique(Array.from(rows, waveAt)).sort((a, b) => a - b);
  const places = new Map(waves.map((wave, i) => [wave, i]));
  const order = positions(rows.length).sort(
    (a, b) => people.codes[rows[a]] - people.codes[rows[b]] || waveAt(rows[a]) - waveAt(rows[b]),
  );
  const states = textOf(survey, 'state').codes;
  const next = new Int32Array(rows.length).fill(-1);
  const pairs = waves.slice(1).map((): [number, number][] => []);
  let hasDied = false;
  for (let at = 1; at < order.length; at++) {
    const [from, to] = [rows[order[at - 1]], rows[order[at]]];
    const isSame = people.codes[from] === people.codes[to];
    hasDied = isSame && (hasDied || isDead(from));
    if (!isSame) continue;
    const record = { person: quote(people.labels[people.codes[to]]), wave: waveAt(to) };
    if (waveAt(from) === waveAt(to))
      throw new InputError(
        msg(
          'Person {person} is recorded twice in wave {wave}. Keep one record for each person and wave.',
          record,
        ),
      );
    if (hasDied && states[to] >= 0 && !isDead(to))
      throw new InputError(
        msg(
          'Person {person} is alive in wave {wave} after being recorded as dead. Correct one of the records.',
          record,
        ),
      );
    const place = places.get(waveAt(from)) ?? 0;
    if (waves[place + 1] !== waveAt(to)) continue;
    next[order[at - 1]] = to;
    if (!isDead(to)) pairs[place].push([from, to]);
  }
  const step = evenStep(
    waves,
    pairs.map((own) => yearsBetween(survey, own, yearAt)),
  );
  checkSamePeople(survey, pairs.flat(), step);
  return {
    step,
    // A wave that shares nobody alive with the next ends a panel, and a new one starts.
    isFollowed: Uint8Array.from(rows, (row) => Number(pairs[places.get(waveAt(row)) ?? 0]?.length > 0)),
    next,
  };
}
