import { spellNotice } from '../basics/notice-text.ts';
import { z } from 'zod';
import { unique } from '../basics/collections.ts';
import { BREAK_FLAG } from '../dataset/kinds.ts';
import { populationName } from '../dataset/populations.ts';
import { seriesOf } from '../dataset/series.ts';
import {
  describePeople,
  keyId,
  parsePeriod,
  PEOPLE,
  periodCell,
  SEXES,
  type SeriesKey,
} from '../basics/keys.ts';
import type { Indicator } from '../demography/prevalence.ts';
import { InputError } from '../basics/errors.ts';
import type { Notify } from '../basics/notices.ts';
import { listOf, quoted } from '../basics/text.ts';
import type { RunContext } from '../analyses/definition.ts';
import { option } from '../basics/option.ts';
import { describeCoverage } from './selection.ts';
import { yearSchema, type OptionsOf } from './options.ts';
import { loadExpectancyInputs, type ExpectancyOptions } from '../analyses/sullivan/options.ts';
import { flagsOf } from './flags.ts';
import type { Observation, Observations } from './observations.ts';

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

type Side = z.output<typeof sideSchema>;
export type Dimension = keyof Side;

export interface Pair extends SeriesKey {
  base: Observation;
  other: Observation;
  /** Those that mean the same on both sides. */
  indicators: Indicator[];
}

/** What the two sides are called in headings. */
export interface SideNames {
  base: string;
  other: string;
}

export interface Pairs extends Omit<Observations, 'observations'> {
  dimension: Dimension;
  names: SideNames;
  /** Each carries the keys of its `other` side. */
  pairs: Pair[];
}

function dimensionOf(side: Side): Dimension {
  return side.year !== undefined ? 'year' : side.sex ? 'sex' : 'population';
}

function sideName(key: SeriesKey, dimension: Dimension): string {
  return dimension === 'year'
    ? String(periodCell(key.period))
    : dimension === 'sex'
      ? PEOPLE[key.sex]
      : key.population;
}

/** "women in Spain in 2016 than in 2004", for the end of a comparative sentence. */
export function describePair({ base, other }: Pair, dimension: Dimension): string {
  const than = dimension === 'year' ? `in ${periodCell(base.period)}` : `for ${describePeople(base)}`;
  return `${describePeople(other)} in ${periodCell(other.period)} than ${than}`;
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

function pairKeys(
  keys: SeriesKey[],
  { options, notices }: RunContext<OptionsOf<typeof sideOptions>>,
): [SeriesKey, SeriesKey][] {
  const present = new Set(keys.map(keyId));
  const names = ['base', 'other'] as const;
  const placers = names.map((name) => placer(options[name], keys));
  if (keyId(placers[0](keys[0])) === keyId(placers[1](keys[0]))) {
    notices.add('warning', 'Both sides of the comparison are the same, so every difference is zero.');
  }
  const candidates = new Map(keys.map((key) => [keyId(placers[1](key)), placers.map((place) => place(key))]));
  const pairs = [...candidates.values()].flatMap(([base, other]): [SeriesKey, SeriesKey][] => {
    const missing = [base, other].filter((key) => !present.has(keyId(key)));
    for (const key of missing)
      notices.add('failure', 'Left out of the comparison, since the data lack this side of the pair.', key);
    return missing.length === 0 ? [[base, other]] : [];
  });
  if (pairs.length > 0) return pairs;
  const absent = names.find((_, i) => !keys.some((key) => present.has(keyId(placers[i](key))))) ?? 'other';
  throw new InputError(
    `options.${absent}: nothing can be paired with ${Object.values(options[absent]).join('')}. Together, the selected data cover ${describeCoverage(keys)}. Choose two sides from these.`,
  );
}

/**
 * Where one side's question lacks a level, its people are in the next better one. An indicator still means
 * the same on both sides if it treats all the states concerned alike.
 */
function comparable(indicators: Indicator[], sides: Observation[], notify: Notify): Indicator[] {
  const { states } = sides[0].prevalence;
  const [base, other] = sides.map(({ prevalence }) =>
    states.filter((state) => prevalence.unasked?.includes(state)),
  );
  const own = [
    base.filter((state) => !other.includes(state)),
    other.filter((state) => !base.includes(state)),
  ];
  const unshared = own.flat().map((state) => states.indexOf(state));
  for (const [s, state] of states.entries()) {
    const empty = sides.map(({ prevalence }) => prevalence.shares.every((shares) => shares[s] === 0));
    if (empty[0] === empty[1] || unshared.includes(s)) continue;
    notify(
      'warning',
      `Nobody is in the state ${quoted(state)} on one side. If the question changed, merge it with its neighbour (mergeStates).`,
    );
  }
  if (unshared.length === 0) return indicators;
  const best = Math.min(...unshared);
  const concerned = own.every((lacking) => lacking.length > 0)
    ? unshared
    : [...unshared, best > 0 ? best - 1 : Math.max(...unshared) + 1];
  const kept = indicators.filter(({ weights }) => unique(concerned.map((s) => weights[s])).length === 1);
  notify(
    'warning',
    `The two sides have different states: only one has ${listOf(own.flat().map(quoted))}. Only ${listOf(kept.map(({ name }) => name))} can be compared. To compare more, merge the states that differ (mergeStates).`,
  );
  return kept;
}

/** A break is flagged on the first year of the new series, which may lie between the two that are compared. */
function breakFinder({ data }: Pick<RunContext, 'data'>): (base: SeriesKey, other: SeriesKey) => boolean {
  const broken = [data.mortality, data.prevalence].flatMap((dataset) =>
    dataset?.columns.flag
      ? seriesOf(dataset).filter((series) => flagsOf(dataset, [series]).includes(BREAK_FLAG))
      : [],
  );
  return (base, other) => {
    const years = [base.period.first, other.period.first, base.period.last, other.period.last];
    return broken.some(
      ({ population, sex, period }) =>
        population === base.population &&
        sex === base.sex &&
        period.first > Math.min(...years) &&
        period.first <= Math.max(...years),
    );
  };
}

/** The two sides of a comparison, for each combination of the dimensions that repeat. */
export function loadPairs(context: RunContext<ExpectancyOptions & OptionsOf<typeof sideOptions>>): Pairs {
  const { options, notices } = context;
  const dimension = dimensionOf(options.base);
  if (dimensionOf(options.other) !== dimension) {
    throw new InputError(`options.other: base names a ${dimension}, so other must name a ${dimension} too.`);
  }
  let wanted: [SeriesKey, SeriesKey][] = [];
  const { observations, ...loaded } = loadExpectancyInputs(context, (keys) => {
    wanted = pairKeys(keys, context);
    const ids = new Set(wanted.flat().map(keyId));
    return keys.filter((key) => ids.has(keyId(key)));
  });
  const byId = new Map(observations.map((observation) => [keyId(observation), observation]));
  const hasBreak = breakFinder(context);
  const pairs = wanted.flatMap(([baseKey, key]) => {
    const [base, other] = [byId.get(keyId(baseKey)), byId.get(keyId(key))];
    if (!base || !other) return [];
    if (dimension === 'year' && hasBreak(base, other)) {
      notices.add(
        'warning',
        'The publisher flags a break in the series, so the change may not be real.',
        key,
      );
    }
    return [
      { ...key, base, other, indicators: comparable(loaded.indicators, [base, other], notices.at(key)) },
    ];
  });
  if (pairs.length === 0) {
    throw new InputError(`No pair has usable data on both sides. ${spellNotice(notices.list()[0])}`);
  }
  const names = { base: sideName(pairs[0].base, dimension), other: sideName(pairs[0].other, dimension) };
  return { ...loaded, dimension, names, pairs };
}
