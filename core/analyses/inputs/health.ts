import { rowsAt, type Dataset } from '../../data/dataset.ts';
import { seriesOf, type Series } from '../../data/series.ts';
import type { AgeGroup } from '../../demography/ages.ts';
import type { SeriesKey } from '../../demography/keys.ts';
import { mergeStates, type Prevalence } from '../../demography/prevalence.ts';
import { InputError } from '../../errors.ts';
import type { Notify } from '../../report/notices.ts';
import type { InputNeed, RunContext } from '../definition.ts';
import { selectSeries } from '../selection.ts';
import { lifeTableOptions, samplingOptions, stateOptions, type OptionsOf } from '../shared-options.ts';
import { flagsOf } from './flags.ts';
import { SeriesIndex } from './periods.ts';
import { poolPrevalence, publishedPrevalence } from './published-shares.ts';
import { givenStates, mergedStates, orderStates } from './states.ts';

export const HEALTH_NEED: InputNeed = {
  label: 'Health',
  help: 'The share of each age group in each health state, or the survey records to compute it from.',
  roles: ['prevalence', 'survey'],
};

/** The options of every analysis that combines a life table with shares in health states. */
export const healthOptions = { ...stateOptions, ...lifeTableOptions, ...samplingOptions };

export type HealthOptions = Omit<OptionsOf<typeof healthOptions>, 'deff'> & { deff?: number; toAge?: number };

/** Gives shares by state on demand, from published figures or from microdata. */
export interface HealthSource {
  /** From best to worst, after any merging. */
  states: string[];
  /** The selected series. */
  series: SeriesKey[];
  covers(key: SeriesKey): boolean;
  /** The groups that reach into `ages`, and the publisher's flags on them. */
  read(key: SeriesKey, ages: AgeGroup, notify: Notify): { prevalence: Prevalence; flags: string[] };
}

/** `inUse` tells which series will be read, so that the others' states stay out of the result. */
export function healthSource(
  context: RunContext<HealthOptions>,
  inUse: (key: SeriesKey) => boolean,
): HealthSource {
  const { data, options, notices } = context;
  const dataset: Dataset | undefined = data.prevalence ?? data.survey;
  if (!dataset) throw new InputError('data: this needs health data. Add "prevalence" or "survey".');
  const series = selectSeries(seriesOf(dataset), context.select, 'health data');
  const index = new SeriesIndex(series);
  const used = series.filter(inUse);
  const given = givenStates(dataset, used.length > 0 ? used : series);
  const states = orderStates(given, options.stateOrder, notices.at());
  const merged = mergedStates(states, options.mergeStates);
  const implied = states.find((state) => !given.includes(state));

  function published(
    prevalence: Dataset<'prevalence'>,
    parts: Series[],
    ages: AgeGroup,
    notify: Notify,
  ): Prevalence {
    const years = parts.map(({ rows }) =>
      publishedPrevalence(rowsAt(prevalence, rows), ages, { ...options, states, implied }, notify),
    );
    return years.length === 1 ? years[0] : poolPrevalence(years, notify);
  }

  return {
    states: merged.states,
    series,
    covers: (key) => index.partsOf(key).length > 0,
    read(key, ages, notify) {
      const parts = index.partsOf(key);
      const prevalence = published(dataset as Dataset<'prevalence'>, parts, ages, notify);
      return {
        prevalence: options.mergeStates ? mergeStates(prevalence, merged.states, merged.members) : prevalence,
        flags: flagsOf(dataset, parts, ages),
      };
    },
  };
}
