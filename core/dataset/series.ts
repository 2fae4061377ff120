import { oncePer } from '../basics/collections.ts';
import { byKey, parsePeriod, type Period, type SeriesKey, type Sex } from '../basics/keys.ts';
import type { Dataset, TextColumn } from './dataset.ts';

/** The rows of a dataset that belong to one population, sex and year. */
export interface Series extends SeriesKey {
  rows: number[];
}

/** A run asks several times, and datasets never change. */
const knownSeries = oncePer(findSeries);

/** Every series of a dataset, by population, sex and year. */
export function seriesOf(dataset: Dataset): Series[] {
  return [...knownSeries(dataset)];
}

function findSeries(dataset: Dataset): Series[] {
  if (dataset.length === 0 || dataset.kind === 'boundaries') return [];
  const { population, sex, year } = dataset.columns as Record<string, TextColumn>;
  const periods: Period[] = [];
  const found = new Map<number, Series>();
  for (let row = 0; row < dataset.length; row++) {
    const id =
      (population.codes[row] * sex.labels.length + sex.codes[row]) * year.labels.length + year.codes[row];
    const series = found.get(id);
    if (series) series.rows.push(row);
    else {
      found.set(id, {
        population: population.labels[population.codes[row]],
        sex: sex.labels[sex.codes[row]] as Sex,
        period: (periods[year.codes[row]] ??= parsePeriod(year.labels[year.codes[row]])),
        rows: [row],
      });
    }
  }
  return [...found.values()].sort(byKey);
}
