import { groupBy, lastOf } from '../../collections.ts';
import { midYear } from '../../demography/keys.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import { InputError } from '../../errors.ts';
import { mixShares, type History, type YearRecord } from '../../forecast/history.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import type { Notices } from '../../report/notices.ts';
import type { InputNeed, RunContext } from '../definition.ts';
import { HEALTH_NEED } from '../inputs/health.ts';
import { MORTALITY_NEED } from '../inputs/mortality.ts';
import { loadObservations, type Observation } from '../inputs/observations.ts';
import { reliabilityByAge } from '../sullivan/estimate.ts';
import type { ModelOptions } from './options.ts';
import { loadTransitionHistories } from './transition-histories.ts';

export const FORECAST_NEEDS: InputNeed[] = [
  { ...MORTALITY_NEED, unless: ['transitions'] },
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

function recordOf(observation: Observation): YearRecord {
  const { period, table, exposure, prevalence, flags, mixes } = observation;
  const mix = mixes.map(({ groups }) => groups);
  return {
    year: Math.floor(midYear(period)),
    table,
    exposure,
    shares: mixShares(mix, prevalence.shares),
    flags,
    reliability: prevalence.reliability && reliabilityByAge(observation),
    survey: { prevalence: { ...prevalence, covariance: undefined }, mix },
  };
}

/** A period of several years stands at its middle. Where single years are given as well, they alone are used. */
function historyOf(observations: Observation[], states: string[], notices: Notices): History {
  const { population, sex } = observations[0];
  const single = observations.filter(({ period }) => period.first === period.last);
  const used = single.length > 0 ? single : observations;
  for (const observation of observations) {
    if (single.length === 0)
      notices.add('info', 'A period of several years stands at its middle year.', observation);
    else if (!used.includes(observation))
      notices.add(
        'info',
        'A period of several years is left out, since single years are given.',
        observation,
      );
  }
  if (used.some(({ period }, t) => t > 0 && period.first <= used[t - 1].period.last)) {
    const message =
      'The periods overlap, which makes the series look smoother than it is. The intervals are too narrow.';
    notices.add('warning', message, { population, sex });
  }
  const records = [...groupBy(used.map(recordOf), ({ year }) => year).values()].map((alike) => lastOf(alike));
  return { population, sex, states, records: records.sort((a, b) => a.year - b.year), breaks: [] };
}

function loadPrevalenceHistories(context: RunContext<ModelOptions>): Histories {
  const { states, indicators, observations } = loadObservations(context);
  const series = groupBy(observations, ({ population, sex }) => JSON.stringify([population, sex]));
  const histories = [...series.values()].map((own) => historyOf(own, states, context.notices));
  return { states, indicators, histories };
}

/** Gives each model the histories that it reads. Each kind of data is read once, and only if a model needs it. */
export function historiesFor(context: RunContext<ModelOptions>): (model: ForecastModel) => Histories {
  const hasShares = Boolean(context.data.prevalence ?? context.data.survey);
  let shares: Histories | undefined;
  let transitions: Histories | undefined;
  return ({ needs = hasShares ? 'prevalence' : 'transitions', label }) => {
    if (needs === 'transitions') return (transitions ??= loadTransitionHistories(context));
    if (!hasShares)
      throw new InputError(
        `data: ${label} needs shares by age. Add "prevalence" or "survey", or choose another model.`,
      );
    return (shares ??= loadPrevalenceHistories(context));
  };
}
