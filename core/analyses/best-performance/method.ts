import { figure, msg, paragraph, place, runs, type Words } from '../../basics/message.ts';
import { CHAINS, WARM_UP } from '../../forecast/best-performance/gibbs.ts';
import { SMALLEST_STEP_SD, type Model } from '../../forecast/best-performance/model.ts';
import type { ModelOptions } from './options.ts';

export const REFERENCE =
  'Li J (2024). Bayesian modelling of best-performance healthy life expectancy. Journal of Population Research.';
export const RECORD_METHOD = msg(
  'The record (best performance) is the highest value for each sex and year among the countries in the data. Groups of countries never count. A record has a break in series where its holder, or the holder before, has one.',
);

export function modelMethod({ life, healthy, country }: Model, options: ModelOptions): Words[] {
  const { lag, halfLife, priorScale, seed } = options;
  return [
    RECORD_METHOD,
    paragraph(
      msg(
        'Following Li (2024), yearly changes in the record life expectancy ({life}) are a first-order vector autoregression for women and men. Its gap to the record healthy life expectancy ({healthy}) is a random walk with drift. The errors of the two sexes are correlated within each equation.',
        { life: runs(life.years), healthy: runs(healthy.years) },
      ),
      country &&
        msg(
          "{lag, select, drift {A country's lag behind the record is a random walk with drift.} other {A country's lag behind the record reverts to an estimated mean with an assumed half-life of {halfLife, plural, one {# year} other {# years}}.}} Each country is fitted on its own with the two records, and the record's figures come from the fit of {country}.",
          { lag, halfLife, country: place(country.name) },
        ),
    ),
    msg(
      "The coefficients are N(M, Ω), with M ~ N(0, I) and Ω⁻¹ ~ Wishart(12·I, 12), and the autoregression is kept stationary. Each error precision is Wishart with 4 degrees of freedom, centred on {priorScale, number} times the series' own yearly step variance, which is taken as at least {floor}². The paper does not print its priors; these are Halecast's.",
      { priorScale, floor: figure(SMALLEST_STEP_SD, 2) },
    ),
    msg(
      'A Gibbs sampler ran {chains} chains of {draws, number} draws, each after {warmUp, number} of warm-up, with seed {seed}. Years between observations are bridged, and years before the first are backcast by the reversed walk. Estimates are posterior means and intervals are equal-tailed. Published figures count as exact.',
      { chains: CHAINS, draws: Math.ceil(options.draws / CHAINS), warmUp: WARM_UP, seed },
    ),
  ];
}
