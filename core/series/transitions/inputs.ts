import { groupBy, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { peopleId, type SeriesKey } from '../../basics/keys.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import type { Smoothing } from '../../demography/multistate/smoothing.ts';
import type { MultistateInput } from '../../demography/multistate/table.ts';
import type { Transitions } from '../../demography/multistate/transitions.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import type { Break, People } from '../breaks/breaks.ts';
import {
  allIrregularities,
  irregularityFinder,
  noteDoubts,
  type Irregularities,
} from '../breaks/in-health.ts';
import type { SeriesContext } from '../context.ts';
import { noteIdleBreaks } from '../idle-options.ts';
import { byPopulation } from '../life-tables.ts';
import { mortalitySource } from '../mortality.ts';
import { institutionsOf } from '../observations.ts';
import { indicatorsOf, mergedStates, noteMisnamed, orderStates } from '../states.ts';
import { firstAgeOf, keysOf, upTo } from './ages.ts';
import { checkInput } from './checks.ts';
import { givenRadix } from './radix.ts';
import type { TransitionOptions } from './options.ts';
import { checkOwnDeaths, noteIdleLifeTable } from './own-deaths.ts';
import { crossesBreak } from './panel-notes.ts';
import { panelSource } from './panel-source.ts';
import type { StateMap, TransitionSource } from './source.ts';
import { tableSource } from './table-source.ts';

type Context = SeriesContext<TransitionOptions>;

export interface MultistateSeries extends SeriesKey {
  input: MultistateInput;
  exposure?: number[];
  flags: string[];
  /** Whether a finding on the data's quality makes every figure unreliable. */
  doubtful: boolean;
  /** Those that part it from the result's period before, or lie within its own. */
  breaks: Break[];
  /** Whether a panel's moves run from before a break to after it. */
  crossesBreak: boolean;
}

export interface MultistateInputs {
  /** From best to worst. */
  states: string[];
  indicators: Indicator[];
  /** For each population and sex, its periods in order. */
  groups: MultistateSeries[][];
  /** In the whole series up to `last`, whatever is selected. */
  irregularities(people: People, last?: number): Irregularities;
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

/** With more zero counts than this, unsmoothed transitions are of no use to a forecast. */
const MOST_ZEROS = 0.25;

const SMOOTHED = note(
  'transitions-smoothed',
  msg('Over a quarter of the transition counts are zero, so they are smoothed linearly in age.'),
  { advice: msg('To choose otherwise, set {option}.', { option: optionRef('smoothing') }) },
  'tenths',
);

const PRESET_IN_PART = note(
  'preset-in-part',
  msg(
    "For the multistate life table, the preset sets only the ordinary life table and the years pooled. The publisher uses Sullivan's method, so its figures will differ.",
  ),
  undefined,
  'years',
);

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
  noteMisnamed(states, options, notices);
  const institutions = institutionsOf(context, states);
  const radix = givenRadix(options.radix, states);
  const defaultSmoothing = purpose === 'forecast' ? smoothingWhenThin() : (): Smoothing => 'none';
  const ownDeaths = ({ population }: People): boolean =>
    options.mortalityFrom === 'transitions' && source.hasDeaths(population);
  const mortality = data.mortality && mortalitySource(context);
  const keys = keysOf(context, source, ownDeaths);
  const findInShares = irregularityFinder(source.all, source.shares);
  const irregularities = (people: People, last = Infinity): Irregularities => {
    const datasets = {
      mortality: ownDeaths(people) ? undefined : data.mortality,
      health: data.transitions ?? data.survey,
    };
    return allIrregularities(findInShares(people, last), datasets, options, people, last);
  };
  noteIdleBreaks(options, data.transitions ? keys : source.all, notices);
  if (options.preset) notices.add(PRESET_IN_PART);
  if (purpose === 'estimate' && keys.every(ownDeaths)) noteIdleLifeTable(options, notices);

  function observe(key: SeriesKey): Omit<MultistateSeries, 'breaks'> {
    const notify = notices.at(key);
    const withDeaths = ownDeaths(key);
    const starts = source.startsOf(key.population);
    const firstAge = firstAgeOf(
      starts,
      withDeaths ? starts : (mortality?.startsOf(key, options.abridged) ?? []),
      options,
    );
    const { transitions, flags, doubtful } = source.read(key, { firstAge, withDeaths }, notify);
    const life = withDeaths
      ? undefined
      : mortality?.lifeTable(key, { ...options, fromAge: firstAge }, notices);
    const smoothing = options.smoothing ?? defaultSmoothing(key, transitions);
    if (!options.smoothing && smoothing !== 'none') notify(SMOOTHED);
    const input: MultistateInput = {
      ...(withDeaths ? upTo(transitions, options.toAge) : transitions),
      smoothing,
      givenRadix: radix,
      lifeTable: life?.table,
      deaths: options.variance === 'survey' ? undefined : life?.deaths,
      toAge: options.toAge,
      institutions: institutions(key.sex),
    };
    checkInput(input, states, notify);
    const isImplausible = withDeaths && checkOwnDeaths(key, input, mortality, options, notify);
    const crosses =
      Boolean(input.panel) && crossesBreak(key, input.layout.step, irregularities(key).breaks, notify);
    return {
      population: key.population,
      sex: key.sex,
      period: key.period,
      input,
      exposure: life?.exposure,
      flags: unique([...flags, ...(life?.flags ?? [])]),
      doubtful: doubtful || isImplausible || crosses || Boolean(life?.doubtful),
      crossesBreak: crosses,
    };
  }

  const series = [...byPopulation(keys, notices, observe, (people) => irregularities(people).breaks)].flat();
  for (const own of series) noteDoubts(own, findInShares(own), notices);
  const groups = [...groupBy(series, peopleId).values()];
  return { states, indicators, groups, irregularities };
}
