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
