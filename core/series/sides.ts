import { z } from 'zod';
import { InputError } from '../basics/errors.ts';
import { keyId, parsePeriod, SEXES, type SeriesKey } from '../basics/keys.ts';
import { msg, optionRef } from '../basics/message.ts';
import { failure, warning, type Place } from '../basics/notices.ts';
import { option } from '../basics/option.ts';
import { populationName } from '../dataset/populations.ts';
import type { SeriesContext } from './context.ts';
import { yearSchema, type OptionsOf } from './options.ts';
import { describeCoverage } from './selection.ts';
const sideSchema = z
  .strictObject({
    year: z
      .union([yearSchema, z.string().regex(/^\d{4}(-\d{4})?$/, 'write 2019 or "2018-2020".')])
      .optional(),
    sex: z.enum(SEXES).optional(),
    population: z.string().optional(),
  })
  .refine(
    (side) => Object.values(side).filter((value) => value !== undefined).length === 1,
    'give exactly one of year, sex and population.',
  );

export const sideOptions = {
  base: option(sideSchema, {
    label: 'Compare from',
    help: 'The year, sex or population to start from. Everything else in the selection repeats.',
    control: 'side',
  }),
  other: option(sideSchema, {
    label: 'Compare to',
    help: 'Another of the same kind. Differences are this side less the first.',
    control: 'side',
  }),
};

export type Side = z.output<typeof sideSchema>;
export type Dimension = keyof Side;

export function dimensionOf(side: Side): Dimension {
  return side.year !== undefined ? 'year' : side.sex ? 'sex' : 'population';
}

/** Moves a key to the given side. */
function placer({ year, sex, population }: Side, known: readonly SeriesKey[]): (key: SeriesKey) => SeriesKey {
  const name =
    population &&
    (known.some((key) => key.population === population) ? population : populationName(population));
  return (key) => ({
    population: name ?? key.population,
    sex: sex ?? key.sex,
    period: year === undefined ? key.period : parsePeriod(year),
  });
}

/** Whether a cell of the data lies on the given side. */
export function concerns(side: Side, known: readonly SeriesKey[]): (cell: Place) => boolean {
  const { population, sex, period } = placer(side, known)(known[0]);
  return (cell) =>
    ({
      population: cell.population === population,
      sex: cell.sex === sex,
      year: !cell.period || (cell.period.first <= period.last && cell.period.last >= period.first),
    })[dimensionOf(side)];
}

/** The two sides' keys, for each combination of the dimensions that repeat. */
export function pairKeys(
  keys: SeriesKey[],
  { options, notices }: SeriesContext<OptionsOf<typeof sideOptions>>,
): [SeriesKey, SeriesKey][] {
  const present = new Set(keys.map(keyId));
  const names = ['base', 'other'] as const;
  const placers = names.map((name) => placer(options[name], keys));
  if (keyId(placers[0](keys[0])) === keyId(placers[1](keys[0]))) {
    notices.add(
      warning(
        'same-sides',
        'whole',
        msg('Both sides of the comparison are the same, so every difference is zero.'),
      ),
    );
  }
  const candidates = new Map(keys.map((key) => [keyId(placers[1](key)), placers.map((place) => place(key))]));
  const pairs = [...candidates.values()].flatMap(([base, other]): [SeriesKey, SeriesKey][] => {
    const missing = [base, other].filter((key) => !present.has(keyId(key)));
    for (const key of missing)
      notices.add(
        failure(
          'side-missing',
          msg('Left out of the comparison, since the data lack this side of the pair.'),
        ),
        key,
      );
    return missing.length === 0 ? [[base, other]] : [];
  });
  if (pairs.length > 0) return pairs;
  const absent = names.find((_, i) => !keys.some((key) => present.has(keyId(placers[i](key))))) ?? 'other';
  throw new InputError(
    msg(
      '{option}: nothing can be paired with {side}. Together, the selected data cover {coverage}. Choose two sides from these.',
      {
        option: optionRef(`options.${absent}`),
        side: Object.values(options[absent]).join(''),
        coverage: describeCoverage(keys),
      },
    ),
  );
}
