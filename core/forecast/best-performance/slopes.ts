import { studentCritical } from '../../numerics/student.ts';
import type { Interval } from '../../numerics/quantile.ts';
import type { Random } from '../../numerics/random.ts';
import { dot, mean, sum } from '../../numerics/summary.ts';

export interface Uncertain {
  value: number;
  sd: number;
}

/** A country this many standard errors behind the holder leads in under one draw in three million. */
const OUT_OF_REACH = 5;

/** The least-squares slope is the sum of the values times these. */
function slopeWeights(years: number[]): number[] {
  const centre = mean(years);
  const centred = years.map((year) => year - centre);
  const squares = dot(centred, centred);
  return centred.map((year) => year / squares);
}

/** With Student's interval, from the scatter around the line. */
export function leastSquaresSlope(
  years: number[],
  values: number[],
  level: number,
): Interval & { estimate: number } {
  const weights = slopeWeights(years);
  const estimate = dot(weights, values);
  const intercept = mean(values) - estimate * mean(years);
  const degrees = years.length - 2;
  const squares = sum(values.map((value, t) => (value - intercept - estimate * years[t]) ** 2));
  const margin = studentCritical(level, degrees) * Math.sqrt((squares / degrees) * dot(weights, weights));
  return { estimate, lower: estimate - margin, upper: estimate + margin };
}

/** Slopes of the yearly maximum of independent normal values. Each year's `fields` has its holder first. */
export function simulateSlopes(
  years: number[],
  fields: Uncertain[][],
  draws: number,
  random: Random,
): Float64Array {
  const slopes = new Float64Array(draws);
  slopeWeights(years).forEach((weight, t) => {
    const [holder] = fields[t];
    const rivals = fields[t].filter(
      ({ value, sd }) => holder.value - value <= OUT_OF_REACH * Math.hypot(sd, holder.sd),
    );
    for (let d = 0; d < draws; d++) {
      let best = -Infinity;
      for (const { value, sd } of rivals) best = Math.max(best, value + sd * random.normal());
      slopes[d] += weight * best;
    }
  });
  return slopes;
}
