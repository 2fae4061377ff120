// Synthetic time series for the forecast models.
import { forecast } from '../../core/analyses/forecast/definition.ts';
import { range } from '../../core/basics/collections.ts';
import { Random } from '../../core/numerics/random.ts';
import { drawMultinomial } from '../../core/numerics/sampling.ts';
import { reportOf } from './analysis.ts';
import { gompertz, labelsFrom, mortality, prevalence, rowsFrom, shareRows } from './synthetic.ts';

export const STARTS = range(10, 17).map((i) => 5 * i);
export const INDICATORS = { dfle: ['none'], sdfle: ['none', 'some'] };

const logistic = (x) => 1 / (1 + Math.exp(-x));

/**
 * Rows for one population. Death rates fall by `decline` a year and the log-odds of health rise by `trend`, plus
 * `shift(year)`. With `respondents` in each age group, the shares are a sample and the rates are noisy too.
 */
export function seriesRows({
  years = range(2004, 2016),
  decline = 0.02,
  trend = 0,
  shift = (_year) => 0,
  crisis = (_year) => 1,
  respondents = 0,
  seed = 1,
  ...key
} = {}) {
  const rows = { mortality: [], prevalence: [] };
  for (const year of years) {
    const random = new Random(seed, JSON.stringify(key), year);
    const level =
      crisis(year) * Math.exp(-decline * (year - 2004) + (respondents ? 0.015 * random.normal() : 0));
    const deaths = STARTS.map((age) => 1e5 * gompertz(age + (age < 85 ? 2.5 : 6), level));
    rows.mortality.push(...rowsFrom({ age: labelsFrom(STARTS), deaths, exposure: 1e5 }, { ...key, year }));
    const shares = STARTS.map((age) => {
      const logOdds = 1.2 - 0.05 * (age - 50) + trend * (year - 2004) + shift(year);
      const exact = [
        logistic(logOdds),
        logistic(logOdds + 1.4) - logistic(logOdds),
        logistic(-logOdds - 1.4),
      ];
      return respondents
        ? drawMultinomial(random, respondents, exact).map((count) => count / respondents)
        : exact;
    });
    const byState = Object.fromEntries(
      ['none', 'some', 'severe'].map((state, s) => [state, shares.map((own) => own[s])]),
    );
    rows.prevalence.push(...shareRows(STARTS, byState, { ...key, year }));
  }
  return rows;
}

export function dataOf(...series) {
  return {
    mortality: mortality(...series.map((rows) => rows.mortality)),
    prevalence: prevalence(...series.map((rows) => rows.prevalence)),
  };
}

/** A forecast with a small simulation. */
export function forecastOf(data, options = {}, select = {}) {
  return reportOf(forecast, data, { indicators: INDICATORS, resamples: 20, paths: 20, ...options }, select);
}
