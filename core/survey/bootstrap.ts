import type { Sex } from '../basics/keys.ts';
import type { Indicator } from '../demography/prevalence.ts';
import { differenceOf, type Bounded, type Difference } from '../numerics/difference.ts';
import { centralInterval } from '../numerics/quantile.ts';
import { dot, sum, variance } from '../numerics/summary.ts';
import { EVERYONE, resampleTables, type Line, type Resampling } from './resampled-tables.ts';

/** The years in some states, or their share of life. */
export interface Measure {
  weights: number[];
  scale: 'years' | 'share';
}

/** One indicator at one age, for the whole population or by starting state. NaN stands for "unknown". */
export interface Estimate extends Bounded, Pick<Line, 'age' | 'start'> {
  indicator: number;
  error: number;
  /** Of life. Only the whole population's has an interval. */
  share: Bounded;
}

/** The periods of one population and sex. */
export interface EstimateJob extends Resampling {
  population: string;
  sex: Sex;
  indicators: Indicator[];
  /** Those whose change since the first period is wanted. */
  measures: Measure[];
  level: number;
}

export interface PeriodEstimates {
  estimates: Estimate[];
  /** For the whole population at each age that the first period has too, by measure. */
  changes: { age: number; differences: Difference[] }[];
  /** The share of the resamples that gave no table. */
  failed: number;
}

function valueOf({ stateYears }: Line, { weights, scale }: Measure): number {
  return dot(stateYears, weights) / (scale === 'share' ? sum(stateYears) : 1);
}

function drawsOf({ draws }: Line, { weights, scale }: Measure): Float64Array {
  const values = new Float64Array(draws.length / weights.length);
  for (let resample = 0, at = 0; resample < values.length; resample++) {
    let life = 0;
    for (let s = 0; s < weights.length; s++, at++) {
      values[resample] += weights[s] * draws[at];
      life += draws[at];
    }
    if (scale === 'share') values[resample] /= life;
  }
  return values;
}

/** Below this, draws differ by rounding alone: the figure rests on nothing that was resampled. */
const NO_VARIANCE = 1e-16;

function known(draws: Float64Array): { values: Float64Array; spread: number } {
  const values = draws.includes(NaN) ? draws.filter((value) => !Number.isNaN(value)) : draws;
  const spread = values.length < 2 ? 0 : variance(values);
  return { values, spread: spread > NO_VARIANCE ? spread : NaN };
}

function estimateOf(line: Line, measure: Measure, level: number): Bounded & { error: number } {
  const { values, spread } = known(drawsOf(line, measure));
  const bounds = Number.isNaN(spread) ? { lower: NaN, upper: NaN } : centralInterval(values, level);
  return { estimate: valueOf(line, measure), error: Math.sqrt(spread), ...bounds };
}

/** The draws are paired, since periods share their radix and, in a panel, their people. */
function changeOf(first: Line, later: Line, measure: Measure, level: number): Difference {
  const before = drawsOf(first, measure);
  const { spread } = known(drawsOf(later, measure).map((value, resample) => value - before[resample]));
  return differenceOf(
    { estimate: valueOf(first, measure), variance: 0 },
    { estimate: valueOf(later, measure), variance: spread },
    { level },
  );
}

function estimatePeriods(job: EstimateJob): PeriodEstimates[] {
  const { population, sex, indicators, measures, level } = job;
  const periods = resampleTables(job, [population, sex]);
  const firsts = periods[0].lines.filter(({ start }) => start === EVERYONE);
  return periods.map(({ lines, failed }, t) => ({
    estimates: lines
      .flatMap((line) =>
        indicators.map(({ weights }, indicator) => {
          const share: Measure = { weights, scale: 'share' };
          return {
            age: line.age,
            start: line.start,
            indicator,
            ...estimateOf(line, { weights, scale: 'years' }, level),
            share:
              line.start === EVERYONE
                ? estimateOf(line, share, level)
                : { estimate: valueOf(line, share), lower: NaN, upper: NaN },
          };
        }),
      )
      .sort((a, b) => a.age - b.age || a.start - b.start),
    changes: (t > 0 ? firsts : []).flatMap((first) => {
      const later = lines.find(({ age, start }) => age === first.age && start === EVERYONE);
      return later
        ? [{ age: later.age, differences: measures.map((own) => changeOf(first, later, own, level)) }]
        : [];
    }),
    failed,
  }));
}

export const estimateTask = { name: 'multistate.estimate', run: estimatePeriods };
