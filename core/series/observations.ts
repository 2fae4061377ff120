import { unique } from '../basics/collections.ts';
import { ageLabel, isOpen, type AgeGroup } from '../basics/ages.ts';
import type { SeriesKey } from '../basics/keys.ts';
import type { Indicator, Prevalence } from '../demography/prevalence.ts';
import { mixByAge, type AgeMix, type MixSettings } from '../demography/share-map.ts';
import type { Notify } from '../basics/notices.ts';
import { forEachSeries } from '../basics/batch.ts';
import type { RunContext } from '../analyses/definition.ts';
import { healthSource, type HealthOptions } from './health.ts';
import { mortalitySource, type MortalityObservation } from './mortality.ts';
import { firstSharedAge, noteLastGroup, sharedKeys } from './pairing.ts';
import { indicatorsOf } from './states.ts';

/** A life table, and the health of the same people. */
export interface Observation extends MortalityObservation {
  prevalence: Prevalence;
  /** For each life-table age, how its shares follow from the survey groups. */
  mixes: AgeMix[];
}

export interface Observations {
  /** From best to worst. */
  states: string[];
  /** Life expectancy, each state, then the named ones. */
  indicators: Indicator[];
  /** By population, sex and period. */
  observations: Observation[];
}

export interface ObservationSettings {
  mixFor?(key: SeriesKey, youngestGroup: AgeGroup): MixSettings;
  /** Narrows the series that both inputs cover to those that the analysis needs. */
  narrow?(keys: SeriesKey[]): SeriesKey[];
}

function noteAgeMatching({ table, prevalence, mixes }: Observation, notify: Notify): void {
  noteLastGroup(table, prevalence.groups, 'health data', notify);
  table.ages.forEach((group, i) => {
    if (mixes[i].groups.filter((weight) => weight > 0).length < 2) return;
    notify(
      'info',
      isOpen(group)
        ? `The open group ${ageLabel(group)} spans several survey groups. It takes their mean, weighted by the years lived in each under a constant hazard.`
        : 'A life-table age group that spans several survey groups takes their mean, weighted by width.',
    );
  });
}

/** Pairs mortality with health for each selected population, sex and period that both cover. */
export function loadObservations(
  context: RunContext<HealthOptions & { stateWeights?: Record<string, number> }>,
  { mixFor, narrow = (keys) => keys }: ObservationSettings = {},
): Observations {
  const { options, notices } = context;
  const mortality = mortalitySource(context);
  const mortalitySeries = mortality.select(context.select);
  const populations = new Set(mortalitySeries.map((series) => series.population));
  const health = healthSource(context, (key) => populations.has(key.population));
  const indicators = indicatorsOf(health.states, options);
  const keys = narrow(
    sharedKeys(mortalitySeries, { series: health.series, name: 'health data' }, options.poolYears, notices),
  );

  const observations = forEachSeries(keys, notices, (key) => {
    const notify = notices.at(key);
    const end = options.toAge ?? Infinity;
    const starts = mortality.startsOf(key, options.abridged);
    const read = (start: number): ReturnType<typeof health.read> => health.read(key, { start, end }, notify);
    let healthy = read(options.fromAge ?? starts[0]);
    const fromAge = options.fromAge ?? firstSharedAge(starts, healthy.prevalence.groups[0].start, notify);
    if (healthy.prevalence.groups[0].end <= fromAge) healthy = read(fromAge);
    const life = mortality.lifeTable(key, { ...options, fromAge }, notices);
    const observation = {
      ...life,
      flags: unique([...life.flags, ...healthy.flags]),
      prevalence: healthy.prevalence,
      mixes: mixByAge(life.table, healthy.prevalence.groups, mixFor?.(key, healthy.prevalence.groups[0])),
    };
    noteAgeMatching(observation, notify);
    return observation;
  });
  return { states: health.states, indicators, observations };
}
