import { CHAINS, WARM_UP } from '../../forecast/best-performance/gibbs.ts';
import { SMALLEST_STEP_SD, type Model } from '../../forecast/best-performance/model.ts';
import { listOfRuns } from '../../basics/text.ts';
import { RECORD_METHOD } from './describe.ts';
import type { ModelOptions } from './options.ts';

function lagMethod({ name }: { name: string }, { lag, halfLife }: ModelOptions): string {
  const rule =
    lag === 'drift'
      ? 'is a random walk with drift'
      : `reverts to an estimated mean with an assumed half-life of ${halfLife} years`;
  return `A country's lag behind the record ${rule}. Each country is fitted on its own with the two records, and the record's figures come from the fit of ${name}.`;
}

export function modelMethod({ life, healthy, country }: Model, options: ModelOptions): string[] {
  return [
    RECORD_METHOD,
    `Following Li (2024), yearly changes in the record life expectancy (${listOfRuns(life.years)}) are a first-order vector autoregression for women and men. Its gap to the record healthy life expectancy (${listOfRuns(healthy.years)}) is a random walk with drift. The errors of the two sexes are correlated within each equation.`,
    ...(country ? [lagMethod(country, options)] : []),
    `The coefficients are N(M, Ω), with M ~ N(0, I) and Ω⁻¹ ~ Wishart(12·I, 12), and the autoregression is kept stationary. Each error precision is Wishart with 4 degrees of freedom, centred on ${options.priorScale} times the series' own yearly step variance, which is taken as at least ${SMALLEST_STEP_SD}². The paper does not print its priors; these are Halecast's.`,
    `A Gibbs sampler ran ${CHAINS} chains of ${Math.ceil(options.draws / CHAINS)} draws, each after ${WARM_UP} of warm-up, with seed ${options.seed}. Years between observations are bridged, and years before the first are backcast by the reversed walk. Estimates are posterior means and intervals are equal-tailed. Published figures count as exact.`,
  ];
}
