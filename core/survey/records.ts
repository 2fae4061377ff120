import { oncePer, positions } from '../basics/collections.ts';
import { textOf } from '../dataset/columns.ts';
import type { Dataset, TextColumn } from '../dataset/dataset.ts';
import { byKey, parsePeriod, SEXES, type Period, type SeriesKey, type Sex } from '../basics/keys.ts';
import { DEAD } from '../demography/states.ts';

/** The state of a record whose person is living, in health that is not known. Only `panel` can use it. */
export const ALIVE = 'alive';

export type Survey = Dataset<'survey'>;

/** The records of one population and year. A record's sex is `total` where it was not recorded. */
export interface Sample {
  population: string;
  period: Period;
  rows: Int32Array;
  sexes: Sex[];
}

/** Sorts positions by a key from 0 to `count` − 1, keeping their order. Key k has `order[starts[k]…starts[k + 1]]`. */
export function sortByKey(keys: Int32Array, count: number): { order: Int32Array; starts: Int32Array } {
  if (count === 1) return { order: positions(keys.length), starts: Int32Array.of(0, keys.length) };
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[next[keys[i]]++] = i;
  return { order, starts };
}

function hasLabel({ codes, labels }: TextColumn, rows: Int32Array, label: string): boolean {
  const code = labels.indexOf(label);
  return code >= 0 && rows.some((row) => codes[row] === code);
}

export const samplesOf = oncePer((survey: Survey): Sample[] => {
  const [population, sex, year] = ['population', 'sex', 'year'].map((name) => textOf(survey, name));
  const years = year.labels.length;
  const keys = population.labels.length > 1 ? year.codes.slice() : year.codes;
  if (keys !== year.codes)
    for (let row = 0; row < keys.length; row++) keys[row] += population.codes[row] * years;
  const { order, starts } = sortByKey(keys, population.labels.length * years);
  const samples: Sample[] = [];
  for (let key = 0; key < starts.length - 1; key++) {
    const rows = order.subarray(starts[key], starts[key + 1]);
    if (rows.length === 0) continue;
    samples.push({
      population: population.labels[Math.floor(key / years)],
      period: parsePeriod(year.labels[key % years]),
      rows,
      sexes: SEXES.filter((name) => hasLabel(sex, rows, name)),
    });
  }
  return samples;
});

/** The sexes that records can be reported for. `total` is everyone, so it needs both sexes or neither. */
export function reportedSexes(recorded: readonly Sex[]): Sex[] {
  const known = SEXES.filter((sex) => sex !== 'total' && recorded.includes(sex));
  return known.length === 1 ? known : [...known, 'total'];
}

/** Every population, sex and year that the records can be reported for. */
export function surveyKeys(survey: Survey): SeriesKey[] {
  return samplesOf(survey)
    .flatMap(({ population, period, sexes }) =>
      reportedSexes(sexes).map((sex) => ({ population, sex, period })),
    )
    .sort(byKey);
}

/** The sample given for exactly this period, or else those of its single years. */
export function samplesFor(survey: Survey, { population, period }: SeriesKey): Sample[] {
  const own = samplesOf(survey).filter((sample) => sample.population === population);
  const exact = own.filter(({ period: { first, last } }) => first === period.first && last === period.last);
  if (exact.length > 0) return exact;
  return own.filter(
    ({ period: { first, last } }) => first === last && first >= period.first && last <= period.last,
  );
}

export function rowsOf(samples: readonly Sample[]): Int32Array {
  if (samples.length === 1) return samples[0].rows;
  const rows = new Int32Array(samples.reduce((sum, sample) => sum + sample.rows.length, 0));
  let at = 0;
  for (const sample of samples) {
    rows.set(sample.rows, at);
    at += sample.rows.length;
  }
  return rows;
}

/** For each label of the `state` column, its place in `states`; `states.length` for a death. */
export function stateIndices(survey: Survey, states: readonly string[]): number[] {
  return textOf(survey, 'state').labels.map((label) =>
    label === DEAD ? states.length : states.indexOf(label),
  );
}

/** Tells whether a row records a death. */
export function deathTest(survey: Survey): (row: number) => boolean {
  const { codes, labels } = textOf(survey, 'state');
  const death = labels.indexOf(DEAD);
  return (row) => death >= 0 && codes[row] === death;
}

/** Whether the records follow people over waves. */
export function isPanel(survey: Survey): boolean {
  const { person, state, wave } = survey.columns;
  if (!person || !state || (!wave && textOf(survey, 'year').labels.length < 2)) return false;
  return textOf(survey, 'person').labels.length < survey.length;
}
