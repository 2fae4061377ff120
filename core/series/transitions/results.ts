import { range } from '../../basics/collections.ts';
import { msg, optionRef, percent } from '../../basics/message.ts';
import { note, warning, type Notify } from '../../basics/notices.ts';
import type { Runtime } from '../../basics/runtime.ts';
import { unhealthyWeights, verdictOf } from '../../demography/morbidity.ts';
import { ignoresHealth, type Indicator } from '../../demography/prevalence.ts';
import type { Difference } from '../../numerics/difference.ts';
import type { Reliability } from '../../report/report.ts';
import { estimateTask, type Estimate, type Measure, type PeriodEstimates } from '../../survey/bootstrap.ts';
import { EVERYONE } from '../../survey/resampled-tables.ts';
import { reliabilityFrom } from '../../survey/transitions.ts';
import { bearsOn } from '../breaks/breaks.ts';
import type { SeriesContext } from '../context.ts';
import { worseOf } from '../expectancies.ts';
import type { Reading } from '../morbidity-change.ts';
import type { HealthOptions } from '../options.ts';
import { noteGrouping } from '../quality/grouping.ts';
import { healthyIndicators } from '../states.ts';
import type { MultistateInputs, MultistateSeries } from './inputs.ts';

export const WHOLE_POPULATION = 'all';

export interface Point extends Omit<Estimate, 'start' | 'indicator'> {
  /** `all`, or the state at that age. */
  start: string;
  indicator: Indicator;
  reliability?: Reliability;
  /** Whether a break parts it from the period before. */
  broken: boolean;
}

interface Marks {
  reliability?: Reliability;
  /** Whether a break lies between the two periods. */
  broken: boolean;
}

/** A period of the multistate life table, and the whole population's changes since the `first` period. */
export interface MultistateResult {
  series: MultistateSeries;
  points: Point[];
  first: MultistateSeries;
  changes: (Difference & Marks & { age: number; indicator: Indicator })[];
  readings: (Reading & Marks)[];
}

const NO_COUNTS = warning(
  'no-intervals',
  'intervals',
  msg('The multistate estimates have no intervals, since the transitions are probabilities.'),
  { advice: msg('Add the counts.') },
);

const NO_DEATHS = note(
  'no-deaths',
  msg(
    'The multistate intervals cover the transitions alone, since the mortality data do not give the numbers of deaths.',
  ),
  undefined,
  'intervals',
);

const STARTS_IN_HOUSEHOLDS = note(
  'institutions-by-start',
  msg(
    'The figures by starting state leave out life in institutions, since the transitions do not tell who moves there.',
  ),
  undefined,
  'tenths',
);

function noteIntervals(
  { input }: MultistateSeries,
  failed: number,
  options: HealthOptions,
  notify: Notify,
): void {
  if (!input.counted) notify(NO_COUNTS);
  else if (input.lifeTable && !input.deaths && options.variance !== 'survey') notify(NO_DEATHS);
  else if (input.lifeTable) noteGrouping({ table: input.lifeTable, deaths: input.deaths }, options, notify);
  if (input.institutions) notify(STARTS_IN_HOUSEHOLDS);
  if (failed === 0) return;
  const message = msg(
    'Up to {share} of the resamples gave no table and are left out, so the intervals are too narrow.',
    { share: percent(failed, 1) },
  );
  const advice = msg('Consider pooling years ({option}).', { option: optionRef('poolYears') });
  notify({ ...warning('resamples-failed', 'intervals', message, { advice }), size: failed });
}

/** Life expectancy rests on the transitions only where they hold the deaths. */
function restsOnMoves({ input }: MultistateSeries, weights: readonly number[]): boolean {
  return !input.lifeTable || !ignoresHealth(weights);
}

function isBroken(series: MultistateSeries, weights: readonly number[]): boolean {
  return series.breaks.some((found) => restsOnMoves(series, weights) || bearsOn(found, weights));
}

/** By starting state, and last for everyone: the mark at each age. */
function markerOf(
  series: MultistateSeries,
): (age: number, weights: readonly number[], start?: number) => Reliability | undefined {
  const { input, doubtful } = series;
  const byStart = new Map(
    range(EVERYONE, input.layout.states - 1).map((start) => [
      start,
      reliabilityFrom(input, start === EVERYONE ? undefined : start),
    ]),
  );
  return (age, weights, start = EVERYONE) =>
    worseOf(
      restsOnMoves(series, weights) ? byStart.get(start)?.(age) : undefined,
      doubtful ? 'unreliable' : undefined,
    );
}

/** Each indicator in years; then the unhealthy years and their severe part, in years and as shares of life. */
function measuresOf({ indicators, states }: MultistateInputs): Measure[] {
  const { all, severe = all } = unhealthyWeights(healthyIndicators(indicators, states)[0].weights);
  return [
    ...indicators.map(({ weights }): Measure => ({ weights, scale: 'years' })),
    ...SCALES.flatMap((scale) => [all, severe].map((weights) => ({ weights, scale }))),
  ];
}

const SCALES = ['years', 'share'] as const;

function resultOf(
  group: MultistateSeries[],
  t: number,
  found: PeriodEstimates,
  { indicators, states }: MultistateInputs,
): MultistateResult {
  const [first, series] = [group[0], group[t]];
  const [markFirst, mark] = [first, series].map(markerOf);
  const marksOf = (age: number, weights: readonly number[]): Marks => ({
    reliability: worseOf(markFirst(age, weights), mark(age, weights)),
    broken: group
      .slice(0, t + 1)
      .some((own) => isBroken(own, weights) || (own.crossesBreak && restsOnMoves(own, weights))),
  });
  const [{ weights: healthy }] = healthyIndicators(indicators, states);
  const hasSevere = Boolean(unhealthyWeights(healthy).severe);
  // Periods that share a year are no evidence of change.
  const changes = first.period.last < series.period.first ? found.changes : [];
  return {
    series,
    first,
    points: found.estimates.map((one) => {
      const indicator = indicators[one.indicator];
      return {
        ...one,
        start: states[one.start] ?? WHOLE_POPULATION,
        indicator,
        reliability: mark(one.age, indicator.weights, one.start),
        broken: isBroken(series, indicator.weights),
      };
    }),
    changes: changes.flatMap(({ age, differences }) =>
      indicators.map((indicator, k) => ({
        ...differences[k],
        ...marksOf(age, indicator.weights),
        age,
        indicator,
      })),
    ),
    readings: changes.flatMap(({ age, differences }) =>
      SCALES.map((scale, i) => {
        const [unhealthy, ofSevere] = differences.slice(indicators.length + 2 * i);
        const severe = hasSevere ? ofSevere : undefined;
        return {
          age,
          scale,
          unhealthy,
          severe,
          verdict: verdictOf(unhealthy, severe),
          ...marksOf(age, healthy),
        };
      }),
    ),
  };
}

/** Every expectancy with its bootstrap interval, by population, sex and period. */
export async function estimateMultistate(
  context: SeriesContext<{ resamples: number; level: number; seed: number } & HealthOptions> & Runtime,
  loaded: MultistateInputs,
): Promise<MultistateResult[]> {
  const { resamples, level, seed } = context.options;
  const settings = { indicators: loaded.indicators, measures: measuresOf(loaded), resamples, level, seed };
  const jobs = loaded.groups.map((group) => ({
    ...settings,
    population: group[0].population,
    sex: group[0].sex,
    inputs: group.map(({ input }) => input),
  }));
  const found = await context.map(estimateTask, jobs, 'Resampling the transitions');
  return loaded.groups.flatMap((group, g) =>
    group.map((series, t) => {
      noteIntervals(series, found[g][t].failed, context.options, context.notices.at(series));
      return resultOf(group, t, found[g][t], loaded);
    }),
  );
}
