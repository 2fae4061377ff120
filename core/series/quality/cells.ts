import { parseAgeLabel, type AgeGroup } from '../../basics/ages.ts';
import { oncePerText } from '../../basics/collections.ts';
import { parsePeriod, type SeriesKey, type Sex } from '../../basics/keys.ts';
import { numbersOf, textOf } from '../../dataset/columns.ts';
import type { Dataset, TextColumn } from '../../dataset/dataset.ts';
import { groupsOf, SERIES_FIELDS } from '../../dataset/order.ts';

/** A dataset's columns, ready for checks that visit every row. */
export interface Cells {
  dataset: Dataset;
  has(name: string): boolean;
  number(name: string, row: number): number;
  text(name: string, row: number): string;
  column(name: string): TextColumn;
  age(row: number): AgeGroup;
}

/** A population, sex and year, with its rows in order of age. */
export interface CheckedSeries extends SeriesKey {
  rows: number[];
}

export function cellsOf(dataset: Dataset): Cells {
  const numbers = oncePerText((name) => numbersOf(dataset, name));
  const texts = oncePerText((name) => textOf(dataset, name));
  const { codes, labels } = texts('age');
  const ages = labels.map(parseAgeLabel);
  return {
    dataset,
    has: (name) => name in dataset.columns,
    number: (name, row) => numbers(name)[row],
    text: (name, row) => texts(name).labels[texts(name).codes[row]] ?? '',
    column: texts,
    age: (row) => ages[codes[row]],
  };
}

export function* seriesIn(cells: Cells): Generator<CheckedSeries> {
  for (const rows of groupsOf(cells.dataset, SERIES_FIELDS, ['age'])) {
    const [population, sex, year] = SERIES_FIELDS.map((name) => cells.text(name, rows[0]));
    yield { population, sex: sex as Sex, period: parsePeriod(year), rows: [...rows] };
  }
}

/** The death rate of a row, from whichever columns give it. */
export function deathRate(cells: Cells, row: number): number {
  const observed = cells.number('deaths', row) / cells.number('exposure', row);
  if (Number.isFinite(observed)) return observed;
  const { start, end } = cells.age(row);
  const fromProbability = -Math.log1p(-cells.number('qx', row)) / (end - start);
  return Number.isNaN(cells.number('mx', row)) ? fromProbability : cells.number('mx', row);
}
