import { z } from 'zod';
import { unique } from '../basics/collections.ts';
import { populationName } from '../dataset/populations.ts';
import { SEXES, type SeriesKey } from '../basics/keys.ts';
import { InputError } from '../basics/errors.ts';
import { listOf, listOfRuns, quoted, suggestion } from '../basics/text.ts';
import { yearSchema } from './options.ts';

export const selectionSchema = z.strictObject({
  populations: z.array(z.string()).min(1).optional(),
  sexes: z.array(z.enum(SEXES)).min(1).optional(),
  years: z
    .strictObject({ from: yearSchema.optional(), to: yearSchema.optional() })
    .refine(({ from = 0, to = Infinity }) => from <= to, '"from" is after "to". Swap them.')
    .optional(),
});

export type Selection = z.output<typeof selectionSchema>;

/** "Spain and Sweden; female and male; 2004-2016". */
export function describeCoverage(keys: readonly SeriesKey[]): string {
  return [
    listOf(unique(keys.map((key) => key.population))),
    listOf(unique(keys.map((key) => key.sex))),
    listOfRuns(keys.flatMap(({ period }) => [period.first, period.last])),
  ].join('; ');
}

/** The selected series. Throws when a named population or sex is absent, or when nothing is left. */
export function selectSeries<S extends SeriesKey>(all: readonly S[], select: Selection, what: string): S[] {
  const known = unique(all.map((series) => series.population));
  const populations = select.populations?.map((name) => (known.includes(name) ? name : populationName(name)));
  const unknown = populations?.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`The ${what} hold no population ${quoted(unknown)}. ${suggestion(unknown, known)}`);
  }
  const absentSex = select.sexes?.find((sex) => !all.some((series) => series.sex === sex));
  const { from = -Infinity, to = Infinity } = select.years ?? {};
  const selected = all.filter(
    ({ population, sex, period }) =>
      (populations?.includes(population) ?? true) &&
      (select.sexes?.includes(sex) ?? true) &&
      period.first >= from &&
      period.last <= to,
  );
  if (selected.length === 0 || absentSex) {
    throw new InputError(
      `The ${what} hold nothing for ${absentSex ? `the sex ${quoted(absentSex)}` : 'this selection'}. They cover ${describeCoverage(all)}. Change the selection or add data.`,
    );
  }
  return selected;
}
