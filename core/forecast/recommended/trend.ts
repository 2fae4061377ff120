import { dot, sum } from '../../numerics/summary.ts';
import { TUNING } from './constants.ts';
import type { Series } from './smoothing.ts';

/** A yearly change, as a posterior mean and variance. */
export interface Trend {
  drift: number;
  variance: number;
  /** That there is a steady trend at all. */
  probability: number;
}

/**
 * A series is a level that wanders, plus noise. `lasting` is the wandering's share of the two variances. Under a
 * steady trend the level wanders little; without one it mostly wanders a lot. Each column of weights sums to 1.
 */
const PRIOR = [
  { lasting: 0, withTrend: 0.6, without: 0.05 },
  { lasting: 0.1, withTrend: 0.25, without: 0.1 },
  { lasting: 0.5, withTrend: 0.1, without: 0.35 },
  { lasting: 1, withTrend: 0.05, without: 0.5 },
];

interface Innovations {
  /** Standardised one-step errors of the values, and of time, on which the drift is a regression. */
  ofValues: number[];
  ofTime: number[];
  logDeterminant: number;
}

/** The local-level Kalman filter, started from the first value. */
function innovations({ years, values }: Series, lasting: number): Innovations {
  const found: Innovations = { ofValues: [], ofTime: [], logDeterminant: 0 };
  let [level, time, variance] = [values[0], years[0], 1 - lasting];
  for (let t = 1; t < years.length; t++) {
    variance += lasting * (years[t] - years[t - 1]);
    const total = variance + 1 - lasting;
    const gain = variance / total;
    found.ofValues.push((values[t] - level) / Math.sqrt(total));
    found.ofTime.push((years[t] - time) / Math.sqrt(total));
    found.logDeterminant += Math.log(total);
    level += gain * (values[t] - level);
    time += gain * (years[t] - time);
    variance *= 1 - gain;
  }
  return found;
}

/** Keeps the likelihood finite for a series without any noise. */
const TINY = 1e-18;

/** The drift, averaged over the hypotheses with and without a steady trend by their posterior probabilities. */
export function steadyTrend(series: Series): Trend {
  const { trendProbability, trendVariance } = TUNING;
  const steps = series.years.length - 1;
  const hypotheses = PRIOR.flatMap(({ lasting, withTrend, without }) => {
    const { ofValues, ofTime, logDeterminant } = innovations(series, lasting);
    const evidence = (squares: number): number =>
      -(logDeterminant + steps * Math.log(Math.max(squares, TINY))) / 2;
    const precision = dot(ofTime, ofTime) + 1 / trendVariance;
    const drift = dot(ofTime, ofValues) / precision;
    const [total, left] = [dot(ofValues, ofValues), dot(ofValues, ofValues) - precision * drift ** 2];
    return [
      {
        log: Math.log((1 - trendProbability) * without) + evidence(total),
        drift: 0,
        variance: 0,
        probability: 0,
      },
      {
        log:
          Math.log(trendProbability * withTrend) + evidence(left) - Math.log(precision * trendVariance) / 2,
        drift,
        variance: Math.max(0, left) / steps / precision,
        probability: 1,
      },
    ];
  });
  const highest = Math.max(...hypotheses.map(({ log }) => log));
  const weights = hypotheses.map(({ log }) => Math.exp(log - highest));
  const expected = (of: (hypothesis: Trend) => number): number =>
    dot(weights, hypotheses.map(of)) / sum(weights);
  const drift = expected((one) => one.drift);
  return {
    drift,
    variance: expected((one) => one.variance + (one.drift - drift) ** 2),
    probability: expected((one) => one.probability),
  };
}
