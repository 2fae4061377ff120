import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
import { fitIndex, forecastIndex, indexChange } from '../../../core/forecast/time-index.ts';

const KAPPA = [-5.2, -3.1, -3.6, -1.2, -1.5, 0.3, 0.1, 1.9, 1.2, 3.4, 3.0, 4.7];
const YEARS = range(2001, 2012);

describe("against R's forecast::Arima(order = c(1, 1, 0), include.drift = TRUE, method = 'ML')", () => {
  test.each([
    ['a whole series', [], [-0.9718412, 0.80156852, 4.62843579, 7.88117124]],
    [
      'missing years, also just before the last',
      [2004, 2010, 2011],
      [-0.97124361, 0.79268138, 4.43534688, 7.66345999],
    ],
  ])('%s', (_, missing, expected) => {
    const years = YEARS.filter((year) => !missing.includes(year));
    const fit = fitIndex(
      years,
      years.map((year) => KAPPA[year - 2001]),
      'arima110',
    );
    [fit.phi, fit.drift, ...forecastIndex(fit, [1, 5])].forEach((value, i) =>
      expect(value).toBeCloseTo(expected[i], 4),
    );
  });
});

test('the first residual is scaled by √(1 − φ²)', () => {
  const { phi, drift, residuals } = fitIndex(YEARS, KAPPA, 'arima110');
  expect(residuals).toHaveLength(11);
  expect(residuals[0]).toBeCloseTo((2.1 - drift) * Math.sqrt(1 - phi ** 2), 10);
  expect(residuals[1]).toBeCloseTo(-0.5 - drift - phi * (2.1 - drift), 10);
});

test('a random walk takes the mean step, and its variance grows with the horizon', () => {
  const fit = fitIndex(YEARS, KAPPA, 'drift');
  expect(forecastIndex(fit, [5])[0]).toBeCloseTo(9.2, 10);
  expect(indexChange(fit, 5).fromShocks).toBeCloseTo(5, 10);
  expect(indexChange(fit, 5).fromDrift).toBeCloseTo(25 / 11, 10);
});

test('auto takes autocorrelation only where it pays for its parameter', () => {
  expect(fitIndex(YEARS, KAPPA, 'auto').model).toBe('arima110');
  expect(fitIndex(YEARS, [0, 1, 2, 5, 8, 9, 10, 13, 16, 17, 18, 21], 'auto').model).toBe('drift');
});

test('a straight line goes on, whatever its gaps', () => {
  fc.assert(
    fc.property(fc.integer({ min: -9, max: 9 }), fc.subarray(YEARS, { minLength: 5 }), (slope, years) => {
      const fit = fitIndex(
        years,
        years.map((year) => slope * (year - 2001)),
        'arima110',
      );
      expect(forecastIndex(fit, [7])[0]).toBeCloseTo(slope * (years.at(-1) - 1994), 6);
    }),
  );
});
