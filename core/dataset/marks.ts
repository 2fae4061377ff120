import { InputError } from '../basics/errors.ts';
import { singleYear, type Sex } from '../basics/keys.ts';
import { spellCells } from '../basics/notice-text.ts';
import { note } from '../basics/notices.ts';
import { quoted, suggestion } from '../basics/text.ts';
import { relabelRows, textOf } from './columns.ts';
import { labelsOf, type Dataset } from './dataset.ts';
import { MARKED_BREAK_FLAG } from './kinds.ts';
import { seriesOf, type Series } from './series.ts';

/** A break in series that the user has marked. `year` is the first after the break. */
export interface Mark {
  population: string;
  sex: Sex;
  year: number;
}

/** What is left out means every population, or every sex. */
export type Whose = Partial<Pick<Mark, 'population' | 'sex'>>;

export function markId({ population, sex, year }: Mark): string {
  return `${year} ${sex} ${population}`;
}

/** "Belgium, male, 2005". */
export function describeMarks(marks: readonly Mark[]): string {
  const cells = marks.map(({ population, sex, year }) => ({ population, sex, period: singleYear(year) }));
  return spellCells({ ...note('', ''), cells });
}

function markOf({ population, sex, period }: Series): Mark {
  return { population, sex, year: period.first };
}

export function markedBreaks(dataset: Dataset): Mark[] {
  if (!dataset.columns.flag) return [];
  const { codes, labels } = textOf(dataset, 'flag');
  const isMarked = labels.map((label) => label.split(' ').includes(MARKED_BREAK_FLAG));
  if (!isMarked.includes(true)) return [];
  const marks = seriesOf(dataset)
    .filter(({ rows }) => rows.some((row) => isMarked[codes[row]]))
    .map(markOf);
  return [...new Map(marks.map((mark) => [markId(mark), mark])).values()];
}

/** Sets or clears these marks, where the dataset has their series. The publisher's flags stay. */
export function withMarks(dataset: Dataset, marks: readonly Mark[], marked = true): Dataset {
  if (marks.length === 0) return dataset;
  const ids = new Set(marks.map(markId));
  const { codes, labels } = textOf(dataset, 'flag');
  const flags = ['', ...labels].map((label) =>
    [...label.split(' ').filter((flag) => flag !== MARKED_BREAK_FLAG), marked ? MARKED_BREAK_FLAG : '']
      .join(' ')
      .trim(),
  );
  const changes = new Map<number, string>();
  for (const series of seriesOf(dataset))
    if (ids.has(markId(markOf(series))))
      for (const row of series.rows) changes.set(row, flags[codes[row] + 1]);
  const result = relabelRows(dataset, 'flag', changes);
  if (labelsOf(result, 'flag').length === 0) delete result.columns.flag;
  return result;
}

/** The marks that a break in `year` takes. Where the data have no total, a break for both sexes is one for each. */
export function marksFor(dataset: Dataset, year: number, whose: readonly Whose[]): Mark[] {
  const populations = labelsOf(dataset, 'population');
  const ofYear = seriesOf(dataset)
    .map(markOf)
    .filter((mark) => mark.year === year);
  const marks = whose.flatMap(({ population, sex }) => {
    if (population !== undefined && !populations.includes(population))
      throw new InputError(
        `The dataset has no population ${quoted(population)}. ${suggestion(population, populations)}`,
      );
    const own = ofYear.filter((mark) => mark.population === (population ?? mark.population));
    const ofSex = own.filter((mark) => mark.sex === (sex ?? mark.sex));
    const found = sex === 'total' && ofSex.length === 0 ? own : ofSex;
    if (found.length > 0) return found;
    throw new InputError(
      `The dataset has no figures for ${[population, sex, year].filter(Boolean).join(', ')}. Name the first year that it has after the break.`,
    );
  });
  return [...new Map(marks.map((mark) => [markId(mark), mark])).values()];
}
