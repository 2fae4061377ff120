import { unique } from '../basics/collections.ts';
import { byKey, parsePeriod, periodCell, type Picks, type SeriesKey } from '../basics/keys.ts';
import type { Words } from '../basics/message.ts';
import { BREAK, FLAG, RELIABILITY, YEARS } from '../report/columns.ts';
import type { Figure, Table } from '../report/report.ts';
import { distinctCells, keepColumns } from '../report/rows.ts';

/** A cell for a figure that may be unknown, which numeric code holds as NaN. */
export function cellOrNull(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}

/** The latest period first. A headline speaks of the first of these. */
export function newestFirst<S extends SeriesKey>(series: readonly S[]): S[] {
  return [...series].sort((a, b) => b.period.last - a.period.last || byKey(a, b));
}

/** A headline figure in years. Bounds that are NaN are left out. */
export function figureOf(
  { population, sex, period }: SeriesKey,
  age: number,
  { name, label }: { name: string; label: Words },
  {
    estimate,
    lower = NaN,
    upper = NaN,
    reliability,
  }: Pick<Figure, 'estimate' | 'lower' | 'upper' | 'reliability'>,
): Figure {
  const figure = {
    population,
    sex,
    year: periodCell(period),
    age,
    indicator: name,
    label,
    estimate,
    unit: YEARS,
  };
  return { ...figure, ...(!Number.isNaN(lower) && { lower, upper }), ...(reliability && { reliability }) };
}

export function countOf(keys: readonly SeriesKey[], dimension: 'population' | 'sex' | 'year'): number {
  return unique(keys.map((key) => (dimension === 'year' ? periodCell(key.period) : key[dimension]))).length;
}

/** The ages at which offices publish, besides the first. */
export function isHeadlineAge(age: number, index: number): boolean {
  return index === 0 || age === 65;
}

/** The table without its reliability, flag and break columns, where they are empty. */
export function withoutEmptyNotes(table: Table): Table {
  const kept = table.columns.map(
    ({ name }, i) =>
      ![RELIABILITY, FLAG, BREAK].some((note) => note.name === name) ||
      distinctCells(table.rows, i).some((cell) => cell !== null),
  );
  if (kept.every(Boolean)) return table;
  return {
    ...table,
    columns: table.columns.filter((_, i) => kept[i]),
    rows: keepColumns(table.rows, kept),
  };
}

export function flagCell(flags: readonly string[]): string | null {
  return flags.length > 0 ? flags.join(' ') : null;
}

/** The newest year first, and then as they come. */
export function newestFigures(figures: Figure[]): Figure[] {
  return figures.sort((a, b) => parsePeriod(b.year).last - parsePeriod(a.year).last);
}

/** Filters start from the first of the figures. */
export function focusOf([{ population, sex, year, age }]: readonly Figure[]): Picks {
  return { population, sex, year, age: age ?? null };
}
