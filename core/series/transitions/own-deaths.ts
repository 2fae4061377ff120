import { attempt } from '../../basics/errors.ts';
import { periodCell, type SeriesKey } from '../../basics/keys.ts';
import { figure, msg, optionRef, people } from '../../basics/message.ts';
import { note, Notices, warning, type Notify, type Remark, type Remedy } from '../../basics/notices.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { ageAt } from '../../demography/multistate/layout.ts';
import { countDeaths, FEWEST_MOVES, missesDeaths, OLD_AGE } from '../../demography/multistate/oldest-ages.ts';
import { estimateProbabilities } from '../../demography/multistate/probabilities.ts';
import { populationTable, radixOf, type MultistateInput } from '../../demography/multistate/table.ts';
import { sum } from '../../numerics/summary.ts';
import { idleOption } from '../idle-options.ts';
import type { MortalitySource } from '../mortality.ts';
import { isPresetValue } from '../presets.ts';
import { EARLY_CLOSING_AGE } from './checks.ts';
import type { TransitionOptions } from './options.ts';

/** In years of life expectancy. */
const LARGEST_GAP = 1;

/** With fewer, the intervals of life expectancy hold the truth under 92% of the time. */
const FEWEST_DEATHS = 50;
/** The years of life at the first age that may rest on raised mortality without a warning. */
const MOST_RAISED_YEARS = 0.5;

const option = optionRef('mortalityFrom');
const USE_LIFE_TABLE: Remedy = {
  advice: msg('Take mortality from the life table instead ({option}).', { option }),
  options: { mortalityFrom: 'life-table' },
};
const ADD_LIFE_TABLE: Remedy = {
  advice: msg('Supply a life table of the same people and years, and take mortality from it ({option}).', {
    option,
  }),
};

const NOT_COMPARED = note(
  'life-table-not-compared',
  msg(
    'The mortality data give no life table for these people, years and ages, so the deaths in the transitions are not checked against one.',
  ),
);

const AGREES = note(
  'own-deaths',
  msg(
    'Mortality comes from the deaths in the transitions. Their life expectancy lies within a year of that in the mortality data.',
  ),
  undefined,
  'tenths',
);

/** The life table that the mortality data give from the first of the ages at which they begin a group. */
function givenTable(
  key: SeriesKey,
  ages: number[],
  mortality: MortalitySource,
  options: TransitionOptions,
): LifeTable | undefined {
  if (mortality.partsOf(key).length === 0) return undefined;
  const outcome = attempt(() => {
    const starts = mortality.startsOf(key, options.abridged);
    const fromAge = ages.find((age) => starts.includes(age));
    return fromAge === undefined
      ? undefined
      : mortality.lifeTable(key, { ...options, fromAge }, new Notices()).table;
  });
  return outcome.ok ? outcome.value : undefined;
}

function comparison(key: SeriesKey, own: LifeTable, given: LifeTable | undefined): Remark {
  if (!given) return NOT_COMPARED;
  const age = given.ages[0].start;
  const [ownYears, givenYears] = [
    own.expectancies[own.ages.findIndex(({ start }) => start === age)],
    given.expectancies[0],
  ];
  const size = Math.abs(ownYears - givenYears);
  if (size <= LARGEST_GAP) return AGREES;
  const message = msg(
    'The deaths in the transitions contradict the life table by over a year. The widest gap is for {people} in {year}: life expectancy at age {age} is {own} years by the transitions, and {given} by the mortality data. The figures are marked unreliable.',
    {
      people: people(key),
      year: periodCell(key.period),
      age,
      own: figure(ownYears),
      given: figure(givenYears),
    },
  );
  return { ...warning('life-table-contradicted', 'whole', message, USE_LIFE_TABLE), size };
}

function raisingRemark({ ages, personYears }: LifeTable, from: number): Remark {
  const message = msg(
    'The oldest ages have under {count} moves each, and too few deaths to close the table. Their mortality is raised to about the lowest known in any population.',
    { count: FEWEST_MOVES },
  );
  return sum(personYears.filter((_, i) => ages[i].start >= from)) > MOST_RAISED_YEARS
    ? warning('old-age-mortality-raised', 'tenths', message)
    : note('old-age-mortality-raised', message, undefined, 'tenths');
}

/** Holds the transitions' own deaths against the mortality data, and against what is known of old age. Tells whether they fail. */
export function checkOwnDeaths(
  key: SeriesKey,
  input: MultistateInput,
  mortality: MortalitySource | undefined,
  options: TransitionOptions,
  notify: Notify,
): boolean {
  const { layout, counts, counted, toAge = Infinity } = input;
  const { probabilities, closedFrom, raisedFrom = Infinity } = estimateProbabilities(input, input.smoothing);
  const { table } = populationTable(input, radixOf([input]))(probabilities);
  const given =
    mortality &&
    givenTable(
      key,
      table.ages.map(({ start }) => start),
      mortality,
      options,
    );
  const compared = mortality && comparison(key, table, given);
  if (compared) notify(compared);

  const remedy = given ? USE_LIFE_TABLE : ADD_LIFE_TABLE;
  const lastAge = ageAt(layout, layout.ages - 1);
  const isMissing = toAge > OLD_AGE && counted && missesDeaths(counts, layout);
  if (isMissing)
    notify(
      warning(
        'deaths-missed',
        'years',
        msg(
          'Fewer old people die in these transitions than in any real population, so the expectancies are too high, and are marked unreliable. Panels often miss deaths.',
        ),
        remedy,
      ),
    );
  const isThin = counted && countDeaths(counts, layout) < FEWEST_DEATHS;
  if (isThin)
    notify(
      warning(
        'few-transition-deaths',
        'years',
        msg(
          'The transitions hold fewer than {count} deaths. The figures are marked unreliable, and their intervals are too narrow.',
          { count: FEWEST_DEATHS },
        ),
        remedy,
      ),
    );
  if (raisedFrom < toAge) notify(raisingRemark(table, raisedFrom));
  if (toAge === Infinity && closedFrom !== undefined)
    notify(
      warning(
        'closing-age-pooled',
        'tenths',
        msg(
          'At the closing age some people would never die, so the oldest ages are pooled to close the table.',
        ),
      ),
    );
  if (toAge === Infinity && lastAge < EARLY_CLOSING_AGE)
    notify(
      warning(
        'transitions-close-early',
        'years',
        msg(
          'The transitions of age {age} repeat for ever, though mortality rises with age. Unless they cover all older people, life expectancy is too high.',
          { age: lastAge },
        ),
        remedy,
      ),
    );
  return isMissing || isThin || compared?.level === 'warning';
}

/** For a result whose mortality all comes from its transitions. */
export function noteIdleLifeTable(options: TransitionOptions, notices: Notices): void {
  const reason = msg(
    'Mortality comes from the deaths in the transitions, and not from an ordinary life table.',
  );
  const set = (['openAge', 'a0', 'abridged'] as const).filter(
    (key) => options[key] !== undefined && !isPresetValue(options, key),
  );
  const changed = [
    options.exposureFrom === 'cohort-shifted' && 'exposureFrom',
    options.variance === 'survey' && 'variance',
  ];
  for (const key of [...set, ...changed]) if (key) notices.add(idleOption(key, reason));
}
