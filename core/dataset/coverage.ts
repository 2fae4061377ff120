import { ageLabel, byAge, parseAgeLabel } from '../basics/ages.ts';
import { SEXES, type Sex } from '../basics/keys.ts';
import { textOf } from './columns.ts';
import { cellAt, labelsOf, type Dataset } from './dataset.ts';
import { numberFields, valueTest } from './fields.ts';
import { BREAK_FLAG, MARKED_BREAK_FLAG } from './kinds.ts';

/** What a dataset holds. Plain data, small enough to store beside it. */
export interface Coverage {
  rows: number;
  populations: string[];
  sexes: Sex[];
  years: string[];
  /** In order of age. Empty for survey microdata, whose ages are numbers. */
  ages: string[];
  /** The states of health, the measures or the causes. */
  categories: string[];
  /** The number columns that have a value. */
  quantities: string[];
}

/** A grid of years by ages. `share[age][year]` is the share of the chosen populations and sexes that have a value there. */
export interface CoverageGrid {
  years: string[];
  ages: string[];
  share: number[][];
  /** The years that a publisher has flagged as a break in series. */
  breaks: string[];
  /** The years that the user has marked as one. */
  marks: string[];
}

function sortedAges(labels: readonly string[]): string[] {
  return labels.map(parseAgeLabel).sort(byAge).map(ageLabel);
}

export function coverageOf(dataset: Dataset): Coverage {
  const categories = ['state', 'from', 'to', 'measure', 'cause'].flatMap((name) => labelsOf(dataset, name));
  return {
    rows: dataset.length,
    populations: [...labelsOf(dataset, 'population')].sort((a, b) => a.localeCompare(b, 'en')),
    sexes: SEXES.filter((sex) => labelsOf(dataset, 'sex').includes(sex)),
    years: [...labelsOf(dataset, 'year')].sort(),
    ages: sortedAges(labelsOf(dataset, 'age')),
    categories: [...new Set(categories)],
    quantities: numberFields(dataset.kind).filter((name) => name in dataset.columns),
  };
}

/** Where there are values, for one population and sex or for all. A dataset without age groups has one row, "All". */
export function coverageGrid(
  dataset: Dataset,
  only: { population?: string; sex?: string } = {},
): CoverageGrid {
  const [population, sex, year, age, flag] = ['population', 'sex', 'year', 'age', 'flag'].map((name) =>
    textOf(dataset, name),
  );
  const hasValue = dataset.kind === 'survey' ? () => true : valueTest(dataset);
  const [isBreak, isMarked] = [BREAK_FLAG, MARKED_BREAK_FLAG].map((own) =>
    flag.labels.map((label) => label.split(' ').includes(own)),
  );
  const series = new Set<number>();
  const [years, ages, breaks, marks] = Array.from({ length: 4 }, () => new Set<string>());
  const filled = new Map<string, Set<number>>();
  for (let row = 0; row < dataset.length; row++) {
    if (only.population !== undefined && cellAt(population, row) !== only.population) continue;
    if (only.sex !== undefined && cellAt(sex, row) !== only.sex) continue;
    const own = population.codes[row] * sex.labels.length + sex.codes[row];
    const [yearLabel, ageLabel] = [year.labels[year.codes[row]], age.labels[age.codes[row]] ?? 'All'];
    series.add(own);
    years.add(yearLabel);
    ages.add(ageLabel);
    if (isBreak[flag.codes[row]]) breaks.add(yearLabel);
    if (isMarked[flag.codes[row]]) marks.add(yearLabel);
    const cell = `${ageLabel} ${yearLabel}`;
    if (hasValue(row)) filled.set(cell, (filled.get(cell) ?? new Set<number>()).add(own));
  }
  const columns = withMissingYears([...years].sort());
  const rows = age.labels.length > 0 ? sortedAges([...ages]) : [...ages];
  const share = rows.map((row) =>
    columns.map((column) => (filled.get(`${row} ${column}`)?.size ?? 0) / series.size),
  );
  return { years: columns, ages: rows, share, breaks: [...breaks].sort(), marks: [...marks].sort() };
}

/** The years that a mostly yearly series skips, which are holes; a survey every fifth year has none. */
export function skippedYears(years: readonly number[]): number[] {
  const steps = years.slice(1).map((year, i) => year - years[i]);
  if (steps.filter((step) => step === 1).length < steps.length / 2) return [];
  return steps.flatMap((step, i) =>
    Array.from({ length: Math.max(0, step - 1) }, (_, k) => years[i] + k + 1),
  );
}

function withMissingYears(years: string[]): string[] {
  return years.some((year) => year.includes('-'))
    ? years
    : [...years, ...skippedYears(years.map(Number)).map(String)].sort();
}
