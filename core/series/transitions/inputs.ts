import { forEachSeries } from '../../basics/batch.ts';
import { groupBy } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import type { SeriesKey } from '../../basics/keys.ts';
import { msg, optionRef, place } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import type { Smoothing } from '../../demography/multistate/smoothing.ts';
import type { MultistateInput } from '../../demography/multistate/table.ts';
import type { Transitions } from '../../demography/multistate/transitions.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import type { SeriesContext } from '../context.ts';
import { mortalitySource } from '../mortality.ts';
import { sharedKeys } from '../pairing.ts';
import { candidateKeys, SeriesIndex } from '../periods.ts';
import { indicatorsOf, mergedStates, orderStates } from '../states.ts';
import { checkInput, givenRadix, noteBorrowing } from './checks.ts';
import type { TransitionOptions } from './options.ts';
import { panelSource } from './panel-source.ts';
import type { StateMap, TransitionSource } from './source.ts';
import { tableSource } from './table-source.ts';

type Context = SeriesContext<TransitionOptions>;

export interface MultistateSeries extends SeriesKey {
  input: MultistateInput;
  exposure?: number[];
  flags: string[];
}

export interface MultistateInputs {
  /** From best to worst. */
  states: string[];
  indicators: Indicator[];
  /** For each population and sex, its periods in order. */
  groups: MultistateSeries[][];
}

function sourceOf(context: Context): TransitionSource {
  const { data, options, notices, select } = context;
  const mapStates = (found: string[]): StateMap => {
    if (found.length < 2)
      throw new InputError(
        msg(
          'The transitions have fewer than two living states. Check the columns of origin and destination.',
        ),
      );
    const given = orderStates(found, options.stateOrder, notices.at());
    const { states, members } = mergedStates(given, options.mergeStates);
    return { states, given, places: given.map((_, s) => members.findIndex((own) => own.includes(s))) };
  };
  if (data.transitions) return tableSource(data.transitions, select, mapStates);
  if (data.survey) return panelSource(data.survey, context, mapStates);
  throw new InputError(
    msg('data: this needs moves between health states. Add "transitions", or a panel as "survey".'),
  );
}

function keysOf(
  context: Context,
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
    ...sharedKeys(mortality, { series: survivors, name: 'transitions' }, options.poolYears, notices),
  ];
}

/** With more zero counts than this, unsmoothed transitions are of no use to a forecast. */
const MOST_ZEROS = 0.25;

/** The first period of a population and sex decides for all, so that no later year reaches a back-test's fit. */
function smoothingWhenThin(): (key: SeriesKey, transitions: Transitions) => Smoothing {
  const chosen = new Map<string, Smoothing>();
  return ({ population, sex }, { counts, counted }) => {
    const id = JSON.stringify([population, sex]);
    const thin = counted && counts.filter((count) => count === 0).length > MOST_ZEROS * counts.length;
    const smoothing = chosen.get(id) ?? (thin ? 'linear' : 'none');
    chosen.set(id, smoothing);
    return smoothing;
  };
}

/** For each selected population, sex and period: its transitions and, if they hold no deaths, its life table. */
export function loadMultistateInputs(context: Context, purpose: 'estimate' | 'forecast'): MultistateInputs {
  const { data, options, notices } = context;
  const source = sourceOf(context);
  const { states } = source;
  const indicators = indicatorsOf(states, options);
  const radix = givenRadix(options.radix, states);
  const defaultSmoothing = purpose === 'forecast' ? smoothingWhenThin() : (): Smoothing => 'none';
  const ownDeaths = ({ population }: SeriesKey): boolean =>
    options.mortalityFrom === 'transitions' && source.hasDeaths(population);
  const mortality = data.mortality && mortalitySource(context);

  const series = forEachSeries(keysOf(context, source, ownDeaths), notices, (key): MultistateSeries => {
    const notify = notices.at(key);
    const withDeaths = ownDeaths(key);
    const starts = source.startsOf(key.population);
    const tableStarts = withDeaths ? starts : (mortality?.startsOf(key, options.abridged) ?? []);
    const firstAge = options.fromAge ?? starts.find((age) => tableStarts.includes(age));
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
    if (withDeaths && mortality)
      notify(
        note(
          'own-deaths',
          msg(
            'The transitions hold deaths, so the multistate life table takes its mortality from them, and not from the mortality data.',
          ),
        ),
      );
    const { transitions, flags } = source.read(key, { firstAge, withDeaths }, notify);
    const life = withDeaths
      ? undefined
      : mortality?.lifeTable(key, { ...options, fromAge: firstAge }, notices);
    const smoothing = options.smoothing ?? defaultSmoothing(key, transitions);
    if (!options.smoothing && smoothing !== 'none')
      notify(
        note(
          'transitions-smoothed',
          msg('Over a quarter of the transition counts are zero, so they are smoothed linearly in age.'),
          { advice: msg('To choose otherwise, set {option}.', { option: optionRef('smoothing') }) },
          'tenths',
        ),
      );
    const input = { ...transitions, smoothing, givenRadix: radix, lifeTable: life?.table };
    checkInput(input, states, Boolean(mortality), notify);
    return {
      population: key.population,
      sex: key.sex,
      period: key.period,
      input,
      exposure: life?.exposure,
      flags,
    };
  });
  const groups = groupBy(series, ({ population, sex }) => JSON.stringify([population, sex]));
  for (const group of groups.values()) {
    const { population, sex } = group[0];
    noteBorrowing(
      group.map(({ input }) => input),
      states,
      notices.at({ population, sex }),
    );
  }
  return { states, indicators, groups: [...groups.values()] };
}
