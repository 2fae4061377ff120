import { groupBy, lastOf } from '../basics/collections.ts';
import { attempt } from '../basics/errors.ts';
import { midYear, type SeriesKey } from '../basics/keys.ts';
import { msg } from '../basics/message.ts';
import { note, Notices, warning } from '../basics/notices.ts';
import { populationTable, probabilitiesOf, radixOf } from '../demography/multistate/table.ts';
import { sharesThrough, type Histories, type History, type YearRecord } from '../forecast/history.ts';
import { reliabilityFrom } from '../survey/transitions.ts';
import type { SeriesContext } from './context.ts';
import { reliabilityByAge } from './expectancies.ts';
import { loadLifeTables } from './life-tables.ts';
import { mortalitySource } from './mortality.ts';
import { loadObservations, type Observation } from './observations.ts';
import type { HealthOptions, MortalityOptions } from './options.ts';
import { indicatorsOf } from './states.ts';
import { loadMultistateInputs } from './transitions/inputs.ts';
import type { TransitionOptions } from './transitions/options.ts';

const PERIOD_AT_MIDDLE = note(
  'period-at-middle',
  msg('A period of several years stands at its middle year.'),
);
const PERIOD_LEFT_OUT = note(
  'period-left-out',
  msg('A period of several years is left out, since single years are given.'),
);
const PERIODS_OVERLAP = warning(
  'periods-overlap',
  'intervals',
  msg('The periods overlap, which makes the series look smoother than it is. The intervals are too narrow.'),
);

function peopleId({ population, sex }: Pick<SeriesKey, 'population' | 'sex'>): string {
  return `${sex} ${population}`;
}

/** A period of several years stands at its middle. Where single years are given as well, they alone are used. */
function historyOf<S extends SeriesKey>(
  all: S[],
  states: string[],
  notices: Notices,
  recordFor: (series: S) => Omit<YearRecord, 'year'>,
): History {
  const { population, sex } = all[0];
  const single = all.filter(({ period }) => period.first === period.last);
  const used = single.length > 0 ? single : all;
  for (const series of all) {
    if (single.length === 0) notices.add(PERIOD_AT_MIDDLE, series);
    else if (!used.includes(series)) notices.add(PERIOD_LEFT_OUT, series);
  }
  if (used.some(({ period }, t) => t > 0 && period.first <= used[t - 1].period.last))
    notices.add(PERIODS_OVERLAP, { population, sex });
  const dated = used.map((series) => ({ ...recordFor(series), year: Math.floor(midYear(series.period)) }));
  const records = [...groupBy(dated, ({ year }) => year).values()]
    .map((alike) => lastOf(alike))
    .sort((a, b) => a.year - b.year);
  return { population, sex, states, records, mortality: records, breaks: [] };
}

/** No model reads further back than this many years before the first health data. */
const EARLIER_YEARS = 30;

/** Adds the selected years whose mortality alone is known. One that gives no life table stays a gap. */
function withAllMortality(context: SeriesContext<MortalityOptions>, histories: History[]): History[] {
  if (!context.data.mortality) return histories;
  const source = mortalitySource(context);
  const known = groupBy(attemptedSeries(context), peopleId);
  return histories.map((history) => {
    const { records } = history;
    const { table, transitions } = lastOf(records);
    if (transitions && !transitions.lifeTable) return history;
    const options = { ...context.options, fromAge: table.ages[0].start };
    const further = (known.get(peopleId(history)) ?? []).flatMap((key) => {
      const { first: year, last } = key.period;
      if (year !== last || year < records[0].year - EARLIER_YEARS || records.some((own) => own.year === year))
        return [];
      const life = attempt(() =>
        source.lifeTable(key, options, year > lastOf(records).year ? context.notices : new Notices()),
      );
      return life.ok
        ? [{ year, table: life.value.table, exposure: life.value.exposure, deaths: life.value.deaths }]
        : [];
    });
    return { ...history, mortality: [...records, ...further].sort((a, b) => a.year - b.year) };
  });
}

function attemptedSeries(context: SeriesContext<MortalityOptions>): SeriesKey[] {
  const outcome = attempt(() => mortalitySource(context).select(context.select));
  return outcome.ok ? outcome.value : [];
}

type Loaded = Omit<Histories, 'otherSexOf'>;

/** The other sex comes from the data, selected or not, so that selecting one sex changes no figure. */
function withOtherSex<Context extends SeriesContext>(
  load: (context: Context) => Loaded,
): (context: Context) => Histories {
  return (context) => {
    const loaded = load(context);
    const { select } = context;
    const byPeople = ({ histories }: Loaded): Map<string, History> =>
      new Map(histories.map((own) => [peopleId(own), own]));
    const selected = byPeople(loaded);
    let unselected: Map<string, History> | undefined;
    return {
      ...loaded,
      otherSexOf({ population, sex: own }) {
        if (own === 'total') return undefined;
        const sex = own === 'female' ? 'male' : 'female';
        if (select.sexes?.includes(sex) ?? true) return selected.get(peopleId({ population, sex }));
        if (!unselected) {
          const other = attempt(() =>
            load({ ...context, select: { ...select, sexes: [sex] }, notices: new Notices() }),
          );
          unselected =
            other.ok && other.value.states.join() === loaded.states.join()
              ? byPeople(other.value)
              : new Map();
        }
        return unselected.get(peopleId({ population, sex }));
      },
    };
  };
}

function recordOf(observation: Observation): Omit<YearRecord, 'year'> {
  const { table, exposure, deaths, prevalence, flags, mixes } = observation;
  return {
    table,
    exposure,
    deaths,
    shares: sharesThrough(mixes, prevalence.shares),
    flags,
    reliability: prevalence.reliability && reliabilityByAge(observation),
    survey: { prevalence, mixes },
  };
}

/** From shares by age, by Sullivan's method. */
export const prevalenceHistories = withOtherSex((context: SeriesContext<HealthOptions>) => {
  const { states, indicators, observations } = loadObservations(context);
  const histories = [...groupBy(observations, peopleId).values()].map((own) =>
    historyOf(own, states, context.notices, recordOf),
  );
  return { states, indicators, histories: withAllMortality(context, histories) };
});

/** From transitions, by the multistate life table. */
export const transitionHistories = withOtherSex((context: SeriesContext<TransitionOptions>) => {
  const { states, indicators, groups } = loadMultistateInputs(context, 'forecast');
  const histories = groups.map((group) => {
    const radix = radixOf(group.map(({ input }) => input));
    return historyOf(group, states, context.notices, ({ input, exposure, flags }) => {
      const { table, shares } = populationTable(input, radix)(probabilitiesOf(input));
      const reliability = table.ages.map(({ start }) => start).map(reliabilityFrom(input));
      return { table, shares, exposure, flags, reliability, transitions: input };
    });
  });
  return { states, indicators, histories: withAllMortality(context, histories) };
});

/** From mortality alone. */
export const lifeHistories = withOtherSex((context: SeriesContext<MortalityOptions>) => {
  const states = ['all'];
  const histories = [...groupBy(loadLifeTables(context), peopleId).values()].map((own) =>
    historyOf(own, states, context.notices, ({ table, exposure, deaths, flags }) => ({
      table,
      exposure,
      deaths,
      flags,
      shares: table.ages.map(() => [1]),
    })),
  );
  return {
    states,
    indicators: indicatorsOf(states, { toAge: context.options.toAge }).slice(0, 1),
    histories,
  };
});
