// Synthetic inputs for the analyses.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { range } from '../../core/basics/collections.ts';
import { datasetFromRows } from '../../core/dataset/dataset.ts';
import { ageLabel, groupsFromStarts } from '../../core/basics/ages.ts';

export const KEY = { population: 'Testland', sex: 'female', year: 2020 };

export function labelsFrom(starts, end = Infinity) {
  return groupsFromStarts(starts, end).map(ageLabel);
}

/** Rows from columns of equal length; a column that is no array is the same in every row. */
export function rowsFrom(columns, key = {}) {
  return columns.age.map((_, i) => ({
    ...KEY,
    ...key,
    ...Object.fromEntries(
      Object.entries(columns).map(([name, values]) => [name, Array.isArray(values) ? values[i] : values]),
    ),
  }));
}

export const mortality = (...rows) => datasetFromRows('mortality', rows.flat());
export const prevalence = (...rows) => datasetFromRows('prevalence', rows.flat());

export const gompertz = (age, level = 1) => level * (0.0002 + 0.00002 * Math.exp(0.1 * age));

/** Deaths and exposure by single age under a Gompertz-Makeham law. */
export function gompertzRows({ from = 0, open = 100, level = 1, ...key } = {}) {
  const starts = range(from, open);
  return rowsFrom(
    { age: labelsFrom(starts), deaths: starts.map((age) => 1e4 * gompertz(age, level)), exposure: 1e4 },
    key,
  );
}

/** One row for each age group and state, from `{ state: shares by group }`. */
export function shareRows(starts, sharesByState, extra = {}) {
  return Object.entries(sharesByState).flatMap(([state, share]) =>
    rowsFrom({ age: labelsFrom(starts), state, share }, extra),
  );
}

export function skane() {
  const read = (kind) => {
    const text = readFileSync(new URL(`../../examples/skane/${kind}.csv`, import.meta.url), 'utf8');
    return datasetFromRows(kind, Papa.parse(text, { header: true, skipEmptyLines: true }).data);
  };
  return { mortality: read('mortality'), prevalence: read('prevalence') };
}

const SURVEY_STARTS = [50, 55, 60, 65, 70, 75, 80, 85];

/**
 * Mortality and health from age 50 for each of `series`: `{ population, sex, year, limited, severe, n, flag, level }`.
 * `limited` and `severe` are the shares at the middle ages, and `level` scales the death rates.
 */
export function seriesData(series) {
  const health = series.map(({ limited = 0.3, severe = 0.1, level: _level, ...key }) => {
    const some = SURVEY_STARTS.map((_, g) => limited + 0.02 * (g - 3));
    const shares = { none: some.map((share) => 1 - share - severe), some, severe };
    return shareRows(SURVEY_STARTS, shares, { n: 1000, ...key });
  });
  const life = series.map(({ population = KEY.population, sex = KEY.sex, year = KEY.year, level }) =>
    gompertzRows({ from: 50, open: 90, population, sex, year, level }),
  );
  return { mortality: mortality(...life), prevalence: prevalence(...health) };
}

/** `valuesOf(year, sex)` for women and men in each year. */
export function bothSexes(years, valuesOf = () => ({})) {
  return years.flatMap((year) => ['female', 'male'].map((sex) => ({ year, sex, ...valuesOf(year, sex) })));
}
