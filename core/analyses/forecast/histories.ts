import { groupBy, lastOf } from '../../basics/collections.ts';
import { midYear, type SeriesKey } from '../../basics/keys.ts';
import { populationTable, probabilitiesOf, radixOf } from '../../demography/multistate/table.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import { mixShares } from '../../demography/share-map.ts';
import { InputError } from '../../basics/errors.ts';
import type { History, YearRecord } from '../../forecast/history.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import type { Notices } from '../../basics/notices.ts';
import { isPanel } from '../../survey/records.ts';
import type { InputNeed, RunContext } from '../definition.ts';
import { HEALTH_NEED } from '../../series/health.ts';
import { MORTALITY_NEED } from '../../series/mortality.ts';
import { loadObservations, type Observation, type Observations } from '../../series/observations.ts';
import { reliabilityFrom } from '../../survey/transitions.ts';
import { loadMultistateInputs, type MultistateInputs } from '../../series/transitions/inputs.ts';
import { reliabilityByAge } from '../../series/expectancies.ts';
import type { ModelOptions } from './options.ts';

export const FORECAST_NEEDS: InputNeed[] = [
  { ...MORTALITY_NEED, unless: ['transitions', 'survey'] },
  { ...HEALTH_NEED, unless: ['transitions'] },
  {
    label: 'Health transitions',
    help: 'Moves between health states by age and year, for the CoDAM models.',
    roles: ['transitions'],
    optional: true,
  },
];

/** One history for each population and sex, from one kind of health data. */
export interface Histories {
  /** From best to worst. */
  states: string[];
  /** Life expectancy, each state, then the named ones. */
  indicators: Indicator[];
  /** Their `breaks` are empty: the options' are added when they are fitted. */
  histories: History[];
}

function recordOf(observation: Observation): Omit<YearRecord, 'year'> {
  const { table, exposure, prevalence, flags, mixes } = observation;
  const mix = mixes.map(({ groups }) => groups);
  return {
    table,
    exposure,
    shares: mixShares(mix, prevalence.shares),
    flags,
    reliability: prevalence.reliability && reliabilityByAge(observation),
    survey: { prevalence: { ...prevalence, covariance: undefined }, mix },
  };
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
    if (single.length === 0)
      notices.add('info', 'A period of several years stands at its middle year.', series);
    else if (!used.includes(series))
      notices.add('info', 'A period of several years is left out, since single years are given.', series);
  }
  if (used.some(({ period }, t) => t > 0 && period.first <= used[t - 1].period.last)) {
    const message =
      'The periods overlap, which makes the series look smoother than it is. The intervals are too narrow.';
    notices.add('warning', message, { population, sex });
  }
  const dated = used.map((series) => ({ ...recordFor(series), year: Math.floor(midYear(series.period)) }));
  const records = [...groupBy(dated, ({ year }) => year).values()].map((alike) => lastOf(alike));
  return { population, sex, states, records: records.sort((a, b) => a.year - b.year), breaks: [] };
}

export function prevalenceHistories(
  { states, indicators, observations }: Observations,
  notices: Notices,
): Histories {
  const groups = groupBy(observations, ({ population, sex }) => JSON.stringify([population, sex]));
  return {
    states,
    indicators,
    histories: [...groups.values()].map((own) => historyOf(own, states, notices, recordOf)),
  };
}

export function transitionHistories(
  { states, indicators, groups }: MultistateInputs,
  notices: Notices,
): Histories {
  const histories = groups.map((group) => {
    const radix = radixOf(group.map(({ input }) => input));
    return historyOf(group, states, notices, ({ input, exposure, flags }) => {
      const { table, shares } = populationTable(input, radix)(probabilitiesOf(input));
      const reliability = table.ages.map(({ start }) => start).map(reliabilityFrom(input));
      return { table, shares, exposure, flags, reliability, transitions: input };
    });
  });
  return { states, indicators, histories };
}

/** Gives each model the histories that it reads. Each kind of data is read once, and only if a model needs it. */
export function historiesFor(context: RunContext<ModelOptions>): (model: ForecastModel) => Histories {
  const hasShares = Boolean(context.data.prevalence ?? context.data.survey);
  const { mortality, transitions: moves, survey } = context.data;
  const byMoves = !hasShares || (!mortality && Boolean(moves ?? (survey && isPanel(survey))));
  let shares: Histories | undefined;
  let transitions: Histories | undefined;
  return ({ needs = byMoves ? 'transitions' : 'prevalence', label }) => {
    if (needs === 'transitions')
      return (transitions ??= transitionHistories(
        loadMultistateInputs(context, 'forecast'),
        context.notices,
      ));
    if (!hasShares)
      throw new InputError(
        `data: ${label} needs shares by age. Add "prevalence" or "survey", or choose another model.`,
      );
    return (shares ??= prevalenceHistories(loadObservations(context), context.notices));
  };
}
