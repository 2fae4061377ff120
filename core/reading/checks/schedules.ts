import { byAge, parseAgeLabel, type AgeGroup } from '../../basics/ages.ts';
import { groupBy, oncePerText, unique } from '../../basics/collections.ts';
import { textOf } from '../../dataset/columns.ts';
import type { Dataset } from '../../dataset/dataset.ts';

const MOST_SERIES = 40;

/** The figures of one population, sex and year, by age. */
export interface Schedule {
  key: string;
  year: string;
  ages: AgeGroup[];
  /** Its states or measures. */
  labels: string[];
  /** A quantity at each age, NaN where it is missing; of one state or measure, if there are such. */
  values(quantity: string, label?: string): number[];
}

function scheduleOf(dataset: Dataset, rows: readonly number[], groupOf: (age: string) => AgeGroup): Schedule {
  const reader = (field: string): ((row: number) => string) => {
    const column = dataset.columns[field];
    return (row) => (column?.type === 'text' ? (column.labels[column.codes[row]] ?? '') : '');
  };
  const labelOf = reader(dataset.kind === 'expectancy' ? 'measure' : 'state');
  const groups = [...groupBy(rows, reader('age'))]
    .flatMap(([age, own]) => (age ? [{ group: groupOf(age), own }] : []))
    .sort((a, b) => byAge(a.group, b.group));
  return {
    key: ['population', 'sex', 'year'].map((field) => reader(field)(rows[0])).join('\n'),
    year: reader('year')(rows[0]),
    ages: groups.map(({ group }) => group),
    labels: unique(rows.map(labelOf)),
    values(quantity, label = '') {
      const column = dataset.columns[quantity];
      if (column?.type !== 'number') return groups.map(() => NaN);
      const found = (row: number): boolean => labelOf(row) === label && !Number.isNaN(column.values[row]);
      return groups.map(({ own }) => {
        const row = own.find(found);
        return row === undefined ? NaN : column.values[row];
      });
    },
  };
}

/** Series from all over a dataset. A misreading is of whole columns, so a few show it as well as all. */
export function schedulesOf(dataset: Dataset, amongFirst = Infinity): Schedule[] {
  const [population, sex, year] = ['population', 'sex', 'year'].map((field) => textOf(dataset, field));
  const idOf = (row: number): number =>
    (population.codes[row] * sex.labels.length + sex.codes[row]) * year.labels.length + year.codes[row];
  const chosen = new Map<number, number[]>();
  const length = Math.min(amongFirst, dataset.length);
  // Steps of the golden ratio fall into no rhythm with the sexes or the years.
  for (let i = 0; i < MOST_SERIES && length > 0; i++)
    chosen.set(idOf(Math.floor(((i * 0.618034) % 1) * length)), []);
  for (let row = 0; row < dataset.length; row++) chosen.get(idOf(row))?.push(row);
  const groupOf = oncePerText(parseAgeLabel);
  return [...chosen.values()].map((rows) => scheduleOf(dataset, rows, groupOf));
}

/** A test of each closed group that the next one follows directly. NaN in `needed` leaves a group untested. */
export function bySteps(
  { ages }: Schedule,
  needed: (i: number) => number,
  test: (i: number) => boolean,
): (boolean | undefined)[] {
  return ages.map(({ end }, i) =>
    ages[i + 1]?.start === end && !Number.isNaN(needed(i)) ? test(i) : undefined,
  );
}
