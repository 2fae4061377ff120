import { groupBy, unique } from '../../basics/collections.ts';
import { attempt } from '../../basics/errors.ts';
import { periodCell, type Period, type SeriesKey, type Sex } from '../../basics/keys.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { warning, type Notices, type Remark } from '../../basics/notices.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { emptyStates, type Prevalence } from '../../demography/prevalence.ts';
import type { HealthOptions } from '../options.ts';
import { distinctBreaks, flaggedBreaks, listedBreaks, type Break, type People } from './breaks.ts';
import { findJumps, yearOfWave, type Wave } from './jumps.ts';

/** What the shares of one population and sex show of changes in measurement. */
export interface Irregularities {
  breaks: Break[];
  /** Years whose shares jump, and then return. */
  unusualYears: number[];
  /** What to say of those, and of a jump in a series too short to judge. */
  doubts: { year: number; remark: Remark }[];
}

const DOUBTS = {
  passing: warning(
    'unusual-year',
    'years',
    msg(
      'The health data of one year stand out: a share jumps by more than chance explains, and then returns. The survey may have differed in that year.',
    ),
  ),
  lone: warning(
    'lone-jump',
    'years',
    msg('The shares jump between the only two surveys, by more than health usually changes in that time.'),
    {
      advice: msg('If the question changed, list the later year in {option}.', {
        option: optionRef('breaks'),
      }),
    },
  ),
};

/** Adds the listed and the flagged breaks to what was `found` in the shares, up to the year `upTo`. */
export function allIrregularities(
  found: Irregularities,
  { mortality, health }: Partial<Record<Break['of'], Dataset>>,
  options: Pick<HealthOptions, 'breaks' | 'findBreaks'>,
  people: People,
  upTo: number,
): Irregularities {
  const breaks = distinctBreaks([
    ...listedBreaks(options, 'health'),
    ...flaggedBreaks(mortality, people, 'mortality'),
    ...flaggedBreaks(health, people, 'health'),
    ...found.breaks.filter(({ cause }) => cause !== 'jump' || options.findBreaks !== false),
  ]);
  return { ...found, breaks: breaks.filter(({ year }) => year <= upTo) };
}

/** Says what is doubtful about a period's years, unless it has a break there already. */
export function noteDoubts(
  own: SeriesKey & { breaks: Break[] },
  { doubts }: Irregularities,
  notices: Notices,
): void {
  const { first, last } = own.period;
  for (const { year, remark } of doubts)
    if (year >= first && year <= last && !own.breaks.some((found) => found.year === year))
      notices.add(remark, own);
}

/** With fewer expected answers, a state may be empty by chance. */
const SURELY_SEEN = 10;

function changesOfStates(waves: readonly Wave[]): Break[] {
  const empty = waves.map(({ prevalence }) => emptyStates(prevalence));
  return waves.slice(1).flatMap(({ prevalence: { states } }, t) =>
    states.flatMap((state, s): Break[] => {
      if (empty[t].includes(s) === empty[t + 1].includes(s)) return [];
      const [without, held] = (empty[t].includes(s) ? [t, t + 1] : [t + 1, t]).map(
        (u) => waves[u].prevalence,
      );
      const expected = held.shares.reduce((total, own, g) => total + own[s] * without.respondents[g], 0);
      return expected < SURELY_SEEN
        ? []
        : [{ year: yearOfWave(waves, t + 1), cause: 'state', of: 'health', state }];
    }),
  );
}

/** Where single years are given, they alone make the series. */
function timeline(keys: readonly SeriesKey[]): SeriesKey[] {
  const single = keys.filter(({ period }) => period.first === period.last);
  return single.length > 0 ? single : [...keys];
}

/**
 * Looks at whole series, whatever is selected. `all` are the dataset's series in order, and `read` gives the shares
 * of one at all ages. The finder sees nothing after `upTo`, as a back-test must not.
 */
export function irregularityFinder(
  all: readonly SeriesKey[],
  read: (key: SeriesKey) => Prevalence,
): (people: People, upTo?: number) => Irregularities {
  const byPopulation = groupBy(all, ({ population }) => population);
  let held: { population: string; sexes: Map<Sex, Wave[]> } | undefined;
  const known = new Map<string, Irregularities>();
  const wavesOf = (population: string): Map<Sex, Wave[]> => {
    if (held?.population === population) return held.sexes;
    const sexes = [...groupBy(byPopulation.get(population) ?? [], ({ sex }) => sex)].map(
      ([sex, keys]): [Sex, Wave[]] => [
        sex,
        timeline(keys).flatMap((key) => {
          const outcome = attempt(() => read(key));
          return outcome.ok ? [{ period: key.period, prevalence: outcome.value }] : [];
        }),
      ],
    );
    held = { population, sexes: new Map(sexes) };
    return held.sexes;
  };

  const find = ({ population, sex }: People, upTo: number): Irregularities => {
    const [own, women, men] = [sex, 'female' as const, 'male' as const].map((one) =>
      (wavesOf(population).get(one) ?? []).filter(({ period }) => period.last <= upTo),
    );
    const has = (waves: Wave[], period: Period): boolean =>
      waves.some((wave) => periodCell(wave.period) === periodCell(period));
    const both = [women, men].map((waves) =>
      waves.filter(({ period }) => has(women, period) && has(men, period)),
    );
    const shared = findJumps(both, all.length);
    const jumps = [
      ...shared,
      ...findJumps([own], all.length, both[0].length === own.length).filter(
        ({ year }) =>
          !shared.some((jump) => jump.year === year || (jump.kind === 'passing' && jump.year === year - 1)),
      ),
    ];
    return {
      breaks: [
        ...changesOfStates(own),
        ...jumps.flatMap(({ year, state, kind }): Break[] =>
          kind === 'lasting' ? [{ year, state, cause: 'jump', of: 'health' }] : [],
        ),
      ],
      unusualYears: jumps.flatMap(({ year, kind }) => (kind === 'passing' ? [year] : [])),
      doubts: jumps.flatMap(({ year, kind }) => (kind === 'lasting' ? [] : [{ year, remark: DOUBTS[kind] }])),
    };
  };

  return (people, upTo = Infinity) => {
    const id = `${people.sex} ${upTo} ${people.population}`;
    const years = unique((byPopulation.get(people.population) ?? []).map(({ period }) => period.first));
    const found =
      known.get(id) ?? (years.length > 1 ? find(people, upTo) : { breaks: [], unusualYears: [], doubts: [] });
    known.set(id, found);
    return found;
  };
}
