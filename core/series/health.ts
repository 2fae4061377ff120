import { rowsAt, type Dataset } from '../dataset/dataset.ts';
import { seriesOf } from '../dataset/series.ts';
import type { AgeGroup } from '../basics/ages.ts';
import type { SeriesKey } from '../basics/keys.ts';
import { mergeStates, type Prevalence } from '../demography/prevalence.ts';
import { InputError } from '../basics/errors.ts';
import type { Notify } from '../basics/notices.ts';
import { surveyKeys } from '../survey/records.ts';
import type { InputNeed, RunContext } from '../analyses/definition.ts';
import { selectSeries } from './selection.ts';
import { lifeTableOptions, samplingOptions, stateOptions, type OptionsOf } from './options.ts';
import { flagsOf } from './flags.ts';
import { SeriesIndex } from './periods.ts';
import { poolPrevalence, publishedPrevalence } from './published-shares.ts';
import { givenStates, mergedStates, orderStates } from './states.ts';
import { surveyOptions, surveyPrevalence } from './survey.ts';

export const HEALTH_NEED: InputNeed = {
  label: 'Health',
  help: 'The share of each age group in each health state, or the survey records to compute it from.',
  roles: ['prevalence', 'survey'],
};

/** The options of every analysis that combines a life table with shares in health states. */
export const healthOptions = { ...stateOptions, ...lifeTableOptions, ...samplingOptions, ...surveyOptions };

export type HealthOptions = Omit<OptionsOf<typeof healthOptions>, 'deff'> & { deff?: number; toAge?: number };

/** Gives shares by state on demand, from published figures or from microdata. */
export interface HealthSource {
  /** From best to worst, after any merging. */
  states: string[];
  /** The selected series. */
  series: SeriesKey[];
  /** The groups that reach into `ages`, and the publisher's flags on them. */
  read(key: SeriesKey, ages: AgeGroup, notify: Notify): { prevalence: Prevalence; flags: string[] };
}

const NAME = 'health data';

function publishedSource(
  dataset: Dataset<'prevalence'>,
  context: RunContext<HealthOptions>,
  inUse: (key: SeriesKey) => boolean,
): HealthSource {
  const { options, notices, select } = context;
  const series = selectSeries(seriesOf(dataset), select, NAME);
  const index = new SeriesIndex(series);
  const used = series.filter(inUse);
  const given = givenStates(dataset, used.length > 0 ? used : series);
  const states = orderStates(given, options.stateOrder, notices.at());
  const settings = { ...options, states, implied: states.find((state) => !given.includes(state)) };
  return {
    states,
    series,
    read(key, ages, notify) {
      const parts = index.partsOf(key);
      const years = parts.map(({ rows }) =>
        publishedPrevalence(rowsAt(dataset, rows), ages, settings, notify),
      );
      return {
        prevalence: years.length === 1 ? years[0] : poolPrevalence(years, notify),
        flags: flagsOf(dataset, parts, ages),
      };
    },
  };
}

function surveySource(
  survey: Dataset<'survey'>,
  { options, notices, select }: RunContext<HealthOptions>,
): HealthSource {
  const given = givenStates(survey);
  if (given.length === 1) {
    throw new InputError(
      `Every answer in the survey is in the state "${given[0]}". Add a rule for the other state: a record that matches no rule counts as no answer.`,
    );
  }
  const states = orderStates(given, options.stateOrder, notices.at());
  return {
    states,
    series: selectSeries(surveyKeys(survey), select, NAME),
    read: (key, ages, notify) => ({
      prevalence: surveyPrevalence(survey, key, states, options, notify, ages),
      flags: [],
    }),
  };
}

/** `inUse` tells which series will be read, so that the others' states stay out of the result. */
export function healthSource(
  context: RunContext<HealthOptions>,
  inUse: (key: SeriesKey) => boolean,
): HealthSource {
  const { prevalence, survey } = context.data;
  const source = prevalence
    ? publishedSource(prevalence, context, inUse)
    : survey && surveySource(survey, context);
  if (!source) throw new InputError('data: this needs health data. Add "prevalence" or "survey".');
  if (!context.options.mergeStates) return source;
  const { states, members } = mergedStates(source.states, context.options.mergeStates);
  return {
    ...source,
    states,
    read(key, ages, notify) {
      const own = source.read(key, ages, notify);
      return { ...own, prevalence: mergeStates(own.prevalence, states, members) };
    },
  };
}
