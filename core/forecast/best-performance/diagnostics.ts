import { convergenceOf, type Convergence } from '../../numerics/convergence.ts';
import { centralInterval, type Interval } from '../../numerics/quantile.ts';
import { dot, mean, variance } from '../../numerics/summary.ts';
import { CHAINS, type EquationDraws } from './gibbs.ts';
import { equationsOf, PAIRED_SEXES, PRIOR_DEGREES, type Model } from './model.ts';

const EQUATIONS = ['bple', 'gap', 'lag'] as const;
const TERMS = ['drift', 'on-female', 'on-male'];
/** 400 effective draws are a Monte Carlo error of 5% of the standard deviation, the limit that Li (2024) uses. */
export const CONVERGED = { rHat: 1.01, effectiveSize: 400 };

export interface Quantity {
  name: string;
  sex: number;
  draws: Float64Array;
}

export interface Diagnosis extends Convergence, Interval {
  name: string;
  sex: number;
  estimate: number;
  sd: number;
}

function errorSds({ errorRoot: [first, cross, second] }: EquationDraws): Float64Array[] {
  return [first, cross.map((value, d) => Math.sqrt(value * value + second[d] * second[d]))];
}

/** The coefficients and error standard deviations, named `gap-drift`, `bple-on-male`, `lag-sd` and so on. */
export function parametersOf(posterior: EquationDraws[]): Quantity[] {
  return posterior.flatMap((equation, e) => [
    ...equation.coefficients.map((draws, a) => ({
      name: `${EQUATIONS[e]}-${TERMS[a >> 1]}`,
      sex: a & 1,
      draws,
    })),
    ...errorSds(equation).map((draws, sex) => ({ name: `${EQUATIONS[e]}-sd`, sex, draws })),
  ]);
}

export function diagnose({ name, sex, draws }: Quantity, level: number): Diagnosis {
  return {
    name,
    sex,
    estimate: mean(draws),
    sd: Math.sqrt(variance(draws)),
    ...convergenceOf(draws, CHAINS),
    ...centralInterval(draws.slice(), level),
  };
}

export function isPoor({ rHat, effectiveSize }: Diagnosis): boolean {
  return rHat > CONVERGED.rHat || effectiveSize < CONVERGED.effectiveSize;
}

/** The posterior probability that the gap between the records grows. */
export function chanceOfWidening(posterior: EquationDraws[], sex: number): number {
  return mean(posterior[1].coefficients[sex].map((drift) => Number(drift > 0)));
}

export interface PriorWeight {
  equation: (typeof EQUATIONS)[number];
  sex: number;
  steps: number;
  share: number;
  /** Of the intervals, under four times the prior's scale. */
  widening: number;
}

/** An error variance has the posterior mean (prior rate + squared residuals)/(degrees − 3): the first term's share. */
export function priorWeights(model: Model, posterior: EquationDraws[]): PriorWeight[] {
  return equationsOf(model).flatMap(({ steps, priorRate }, e) => {
    const sds = errorSds(posterior[e]);
    return PAIRED_SEXES.map((_, sex) => {
      const errorVariance = dot(sds[sex], sds[sex]) / sds[sex].length;
      const share = Math.min(1, priorRate[sex] / (PRIOR_DEGREES + steps - 3) / errorVariance);
      return { equation: EQUATIONS[e], sex, steps, share, widening: Math.sqrt(1 + 3 * share) };
    });
  });
}
