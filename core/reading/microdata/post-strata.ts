import { unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import type { Notify } from '../../basics/notices.ts';
import type { PostStratum } from '../../survey/weights.ts';
import { parseAge } from '../labels/age.ts';
import { OPEN_AGE } from '../../basics/ages.ts';
import { namesField } from '../labels/column-names.ts';
import { isTotal } from '../../dataset/words.ts';
import type { SourceObject } from '../source.ts';
import { codesFor, identifierColumn, populationColumn, sexColumn, yearColumn } from './fields.ts';
import { assemble } from './join.ts';
import { columnOf, type Coded, type Part } from './records.ts';

/** The survey's column that a column of the population counts is about: a field, or a variable of the same name. */
function surveyColumnOf(source: SourceObject, name: string): string {
  const mapped = Object.entries(source.columns ?? {}).find(
    ([, variable]) => variable?.toLowerCase() === name.toLowerCase(),
  );
  if (mapped) return mapped[0];
  return ['sex', 'age', 'year'].find((field) => namesField(name, field)) ?? name;
}

/** The variables that the dataset keeps beside its fields. */
export function keptVariables(source: SourceObject): string[] {
  const fields = ['population', 'sex', 'year', 'age', ...Object.keys(source.columns ?? {})];
  const cells = (source.postStratify?.by ?? []).map((name) => surveyColumnOf(source, name));
  return unique([...(source.keep ?? []), ...cells.filter((name) => !fields.includes(name))]);
}

/** The tidy label of each value; null for a total, which is no cell. */
function cellLabels(source: SourceObject, field: string, column: Coded): (string | null)[] {
  if (field === 'age') {
    return column.labels.map((text, code) => {
      const age = parseAge(column.variable.valueLabels.get(text) ?? text);
      if (age !== undefined && age !== OPEN_AGE) return age;
      throw new InputError(
        `${column.placeOf(column.codes.indexOf(code))}, ${column.variable.name}: "${text}" is not an age group. Write it as 65, 65-69 or 85+.`,
      );
    });
  }
  const read =
    field === 'sex'
      ? sexColumn
      : field === 'year'
        ? yearColumn
        : field === 'population'
          ? populationColumn
          : identifierColumn;
  return read(column, codesFor(source, field)).labels.map((label) => (isTotal(label) ? null : label));
}

/** The cells in a file of population counts. */
export async function readPostStrata(
  source: SourceObject,
  parts: readonly Part[],
  notify: Notify,
): Promise<PostStratum[]> {
  if (!source.postStratify) return [];
  const { by, count } = source.postStratify;
  const table = await assemble(
    parts,
    { coded: by, measured: new Map([[count, new Map()]]), join: [] },
    { notify, onBatch: () => undefined },
  );
  const columns = by.map((name) => {
    const [field, column] = [surveyColumnOf(source, name), columnOf(table.coded, name)];
    return { field, codes: column.codes, labels: cellLabels(source, field, column) };
  });
  const { values, placeOf } = columnOf(table.measured, count);
  const strata = [...values].flatMap((population, row) => {
    const cell = columns.map(({ field, codes, labels }) => [field, labels[codes[row]]]);
    if (cell.some(([, label]) => label === null)) return [];
    if (!(population >= 0))
      throw new InputError(
        `${placeOf(row)}, ${count}: the population is missing or negative. Give a count of people.`,
      );
    return [{ cell: Object.fromEntries(cell), population }];
  });
  if (strata.length === 0)
    throw new InputError(`${parts[0].file.name} holds only totals. Give a row for each cell.`);
  return strata;
}
