import type { Sex } from '../basics/keys.ts';
import {
  populationTable,
  probabilitiesOf,
  radixOf,
  startExpectancies,
  type MultistateInput,
} from '../demography/multistate/table.ts';
import type { Indicator } from '../demography/prevalence.ts';
import { attempt } from '../basics/errors.ts';
import { healthExpectancies } from '../demography/sullivan.ts';
import { centralInterval } from '../numerics/quantile.ts';
import { Random } from '../numerics/random.ts';
import { dot, variance } from '../numerics/summary.ts';
import { resampleCounts } from './transitions.ts';

/** One indicator at one age, for the whole population or by starting state. NaN stands for "unknown". */
export interface Estimate {
  age: number;
  /** The index of the state at that age, or −1 for everyone alive. */
  start: number;
  indicator: number;
  estimate: number;
  error: number;
  lower: number;
  upper: number;
}

export const EVERYONE = -1;

/** The periods of one population and sex. */
export interface EstimateJob {
  population: string;
  sex: Sex;
  inputs: MultistateInput[];
  indicators: Indicator[];
  resamples: number;
  level: number;
  seed: number;
}

export interface GroupEstimates {
  /** By period. */
  estimates: Estimate[][];
  /** How many resamples of a period gave no table, at most. */
  failed: number;
}

interface Line {
  age: number;
  start: number;
  stateYears: number[];
}

/** The lines by starting state come first: the whole population's may end sooner in one resample than in another. */
function linesOf(input: MultistateInput, radix: number[]): (counts: Float64Array) => Line[] {
  const [tableOf, byStart] = [populationTable(input, radix), startExpectancies(input)];
  return (counts) => {
    const probabilities = probabilitiesOf(input, counts);
    const { table, shares } = tableOf(probabilities);
    const byState = radix.map((_, s) =>
      healthExpectancies(
        table,
        shares.map((own) => own[s]),
      ),
    );
    return [
      ...byStart(probabilities).flatMap(({ age, years }) =>
        years.map((stateYears, start) => ({ age, start, stateYears })),
      ),
      ...table.ages.map(({ start: age }, i) => ({
        age,
        start: EVERYONE,
        stateYears: byState.map((years) => years[i]),
      })),
    ];
  };
}

function spreadOf(draws: Float32Array, level: number): Pick<Estimate, 'error' | 'lower' | 'upper'> {
  const known = draws.filter((value) => !Number.isNaN(value));
  if (known.length < 2) return { error: NaN, lower: NaN, upper: NaN };
  return { error: Math.sqrt(variance(known)), ...centralInterval(known, level) };
}

function estimateGroup({
  population,
  sex,
  inputs,
  indicators,
  level,
  seed,
  ...job
}: EstimateJob): GroupEstimates {
  const radix = radixOf(inputs);
  const resamples = inputs[0].counted ? job.resamples : 0;
  const periods = inputs.map((input) => {
    const linesFrom = linesOf(input, radix);
    const lines = linesFrom(input.counts);
    const draws = lines.map(() => indicators.map(() => new Float32Array(resamples).fill(NaN)));
    return { input, linesFrom, lines, draws, failed: 0 };
  });
  for (let resample = 0; resample < resamples; resample++) {
    resampleCounts(inputs, new Random(seed, population, sex, resample)).forEach((counts, t) => {
      const { linesFrom, draws } = periods[t];
      const drawn = attempt(() => linesFrom(counts));
      if (!drawn.ok) periods[t].failed++;
      for (let i = 0; drawn.ok && i < Math.min(draws.length, drawn.value.length); i++)
        for (let k = 0; k < indicators.length; k++)
          draws[i][k][resample] = dot(drawn.value[i].stateYears, indicators[k].weights);
    });
  }
  const estimates = periods.map(({ input, lines, draws }) =>
    lines
      .flatMap(({ age, start, stateYears }, i) =>
        indicators.map(({ weights }, indicator) => {
          // A life table that is taken as exact leaves life expectancy nothing to resample.
          const exact = input.lifeTable !== undefined && !weights.includes(0);
          const spread = spreadOf(draws[i][indicator].subarray(0, exact ? 0 : resamples), level);
          return { age, start, indicator, estimate: dot(stateYears, weights), ...spread };
        }),
      )
      .sort((a, b) => a.age - b.age || a.start - b.start),
  );
  return { estimates, failed: Math.max(...periods.map(({ failed }) => failed)) };
}

export const estimateTask = { name: 'multistate.estimate', run: estimateGroup };
