import { attempt } from '../basics/errors.ts';
import { hazardFromRate, lifeTableFromHazards, type LifeTable } from '../demography/life-table.ts';
import {
  populationTable,
  probabilitiesOf,
  radixOf,
  startExpectancies,
  type MultistateInput,
} from '../demography/multistate/table.ts';
import { healthExpectancies } from '../demography/sullivan.ts';
import { Random } from '../numerics/random.ts';
import { drawRate } from '../numerics/sampling.ts';
import { resampleCounts, resampleRadix } from './transitions.ts';

export const EVERYONE = -1;

/** The remaining years in each state from one age. */
export interface Line {
  age: number;
  /** The index of the state at that age, or `EVERYONE`. */
  start: number;
  stateYears: number[];
  /** By resample, then state. NaN where a resample gives none. */
  draws: Float64Array;
}

export interface Resampling {
  /** The periods of one population and sex. */
  inputs: MultistateInput[];
  resamples: number;
  seed: number;
}

type LinesFrom = (counts: Float64Array, radix: number[], life?: LifeTable) => Omit<Line, 'draws'>[];

/** The lines by starting state come first: the whole population's may end sooner in one resample than in another. */
function linesOf(input: MultistateInput, usualRadix: number[]): LinesFrom {
  const [tableOf, byStart] = [populationTable(input, usualRadix), startExpectancies(input)];
  return (counts, radix, life) => {
    const probabilities = probabilitiesOf(input, counts);
    const { table, shares } = tableOf(probabilities, radix, life);
    const byState = radix.map((_, s) =>
      healthExpectancies(
        table,
        shares.map((own) => own[s]),
      ),
    );
    const lines: ReturnType<LinesFrom> = [];
    for (const { age, years } of byStart(probabilities, life))
      years.forEach((stateYears, start) => lines.push({ age, start, stateYears }));
    table.ages.forEach(({ start: age }, i) =>
      lines.push({ age, start: EVERYONE, stateYears: byState.map((years) => years[i]) }),
    );
    return lines;
  };
}

function drawLifeTable({ lifeTable, deaths }: MultistateInput, random: Random): LifeTable | undefined {
  if (!lifeTable || !deaths) return lifeTable;
  const { ages, rates, yearsOfDying } = lifeTable;
  return lifeTableFromHazards(
    ages,
    ages.map((group, i) => hazardFromRate(group, drawRate(random, rates[i], deaths[i]), yearsOfDying[i])),
  );
}

/** Each period's multistate table, with bootstrap resamples of its moves, its observed radix and its life table's deaths. */
export function resampleTables(
  { inputs, seed, ...asked }: Resampling,
  stream: string[],
): { lines: Line[]; failed: number }[] {
  const radix = radixOf(inputs);
  const resamples = inputs[0].counted ? asked.resamples : 0;
  const periods = inputs.map((input) => {
    const linesFrom = linesOf(input, radix);
    const lines = linesFrom(input.counts, radix).map((line) => ({
      ...line,
      draws: new Float64Array(resamples * radix.length).fill(NaN),
    }));
    return { linesFrom, lines, failed: 0 };
  });
  for (let resample = 0; resample < resamples; resample++) {
    const random = new Random(seed, ...stream, resample);
    const counts = resampleCounts(inputs, random);
    const shares = inputs[0].givenRadix ?? resampleRadix(inputs, counts, random) ?? radix;
    periods.forEach((period, t) => {
      const drawn = attempt(() => period.linesFrom(counts[t], shares, drawLifeTable(inputs[t], random)));
      if (!drawn.ok) period.failed += 1 / resamples;
      for (let i = 0; drawn.ok && i < Math.min(period.lines.length, drawn.value.length); i++)
        for (let s = 0; s < radix.length; s++)
          period.lines[i].draws[resample * radix.length + s] = drawn.value[i].stateYears[s];
    });
  }
  return periods;
}
