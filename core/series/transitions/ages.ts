// The periods and ages that a multistate result covers.
import { InputError } from '../../basics/errors.ts';
import type { SeriesKey } from '../../basics/keys.ts';
import { msg, optionRef, place } from '../../basics/message.ts';
import { emptyValues } from '../../demography/multistate/layout.ts';
import type { Transitions } from '../../demography/multistate/transitions.ts';
import type { SeriesContext } from '../context.ts';
import { mortalitySource } from '../mortality.ts';
import { sharedKeys } from '../pairing.ts';
import { candidateKeys, SeriesIndex } from '../periods.ts';
import { isPresetValue } from '../presets.ts';
import type { TransitionOptions } from './options.ts';
import { TRANSITIONS, type TransitionSource } from './source.ts';

/** Transitions with their own deaths need no mortality data. */
export function keysOf(
  context: SeriesContext<TransitionOptions>,
  source: TransitionSource,
  ownDeaths: (key: SeriesKey) => boolean,
): SeriesKey[] {
  const { data, options, notices, select } = context;
  const [complete, survivors] = [
    source.series.filter(ownDeaths),
    source.series.filter((key) => !ownDeaths(key)),
  ];
  const index = new SeriesIndex(complete);
  const keys = candidateKeys(complete, options.poolYears).filter((key) => index.partsOf(key).length > 0);
  if (survivors.length === 0) {
    if (keys.length > 0) return keys;
    throw new InputError(
      msg('The selection has no {count} years in a row to pool. Select more years or lower {option}.', {
        count: options.poolYears ?? 1,
        option: optionRef('poolYears'),
      }),
    );
  }
  if (!data.mortality) {
    throw new InputError(
      options.mortalityFrom === 'life-table'
        ? msg('data: {option} asks for a life table. Add "mortality".', {
            option: optionRef('mortalityFrom'),
          })
        : msg('data: the transitions of {population} hold no deaths. Add "mortality".', {
            population: place(survivors[0].population),
          }),
    );
  }
  const mortality = mortalitySource(context)
    .select(select)
    .filter((key) => !complete.some((own) => own.population === key.population));
  return [
    ...keys,
    ...sharedKeys(mortality, { series: survivors, name: TRANSITIONS }, options.poolYears, notices),
  ];
}

/** `starts` are the transitions' ages, and `tableStarts` those at which the table of all the living begins a group. */
export function firstAgeOf(starts: number[], tableStarts: number[], options: TransitionOptions): number {
  // A preset's start at birth rests on its rule for children's shares, which has no match in transitions.
  const asked = isPresetValue(options, 'fromAge') ? undefined : options.fromAge;
  const firstAge = asked ?? starts.find((age) => tableStarts.includes(age));
  if (firstAge === undefined)
    throw new InputError(
      msg(
        'The transitions and the mortality data never begin an age group at the same age. Give both by single ages.',
      ),
    );
  if (firstAge < starts[0])
    throw new InputError(
      msg('The transitions begin at age {age}. Set {option} to {age} or above.', {
        age: starts[0],
        option: optionRef('fromAge'),
      }),
    );
  return firstAge;
}

/** Transitions with deaths that reach `toAge`. Where they end just there, an empty age takes the place of the closing one. */
export function upTo(transitions: Transitions, toAge: number | undefined): Transitions {
  if (toAge === undefined) return transitions;
  const { firstAge, step, ages } = transitions.layout;
  const steps = (toAge - firstAge) / step;
  if (!Number.isInteger(steps) || steps < 1 || steps > ages) {
    throw new InputError(
      msg(
        'The transitions run from age {first} to {last}, in steps of {step, plural, one {# year} other {# years}}. Set {option} to the end of one of these steps.',
        { first: firstAge, last: firstAge + step * ages, step, option: optionRef('toAge') },
      ),
    );
  }
  const layout = { ...transitions.layout, ages: Math.max(ages, steps + 1) };
  const counts = emptyValues(layout);
  counts.set(transitions.counts);
  return { ...transitions, layout, counts };
}
