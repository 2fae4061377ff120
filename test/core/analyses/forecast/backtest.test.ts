import { describe, expect, test } from 'vitest';
import { backtest } from '../../../../core/analyses/forecast/backtest/definition.ts';
import { range } from '../../../../core/basics/collections.ts';
import { accuracyOf } from '../../../../core/forecast/accuracy.ts';
import { MODELS } from '../../../../core/forecast/models.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../../support/analysis.ts';
import { dataOf, forecastOf, INDICATORS, seriesRows } from '../../../support/forecast.ts';

const testOf = (data, options, select) =>
  reportOf(backtest, data, { indicators: INDICATORS, resamples: 10, paths: 20, ...options }, select);

const KEYS = [{}, { sex: 'male' }, { population: 'Otherland' }];
const series = (world = {}) =>
  KEYS.map((key) => seriesRows({ respondents: 400, trend: 0.01, ...key, ...world }));
const data = dataOf(...series());

test('the measures, by hand', () => {
  const trials = [
    { estimate: 10, lower: 9, upper: 11, outcome: 10.5 },
    { estimate: 10, lower: 8, upper: 12, outcome: 7 },
  ];
  const accuracy = accuracyOf(trials, 0.75);
  expect(accuracy).toEqual({
    count: 2,
    mae: 1.75,
    rmse: Math.sqrt(4.625),
    coverage: 0.5,
    width: 3,
    intervalScore: 7,
    bias: 1.25,
  });
});

test("nothing after an origin, in any population, changes that origin's forecasts", async () => {
  const models = MODELS.filter(({ needs }) => needs !== 'transitions').map(({ id }) => id);
  const options = {
    models,
    origins: [2012],
    targetValue: 22,
    targetYear: 2015,
    sampleSize: 400,
    applyProposedBreaks: true,
  };
  const later = series({ years: range(2013, 2016), seed: 9, shift: () => 1, crisis: () => 1.4 }).map(
    (rows) => ({
      // No deaths in the open group lowers these years' open age.
      mortality: rows.mortality.map((row) => (row.age === '85+' ? { ...row, deaths: 0 } : row)),
      prevalence: rows.prevalence.map((row) => ({ ...row, flag: 'b' })),
    }),
  );
  const before = await testOf(data, options);
  const after = await testOf(dataOf(...series({ years: range(2004, 2012) }), ...later), {
    ...options,
    breaks: [2014],
  });
  const forecasts = (report) =>
    rowsOf(report, 'forecasts', { kind: 'forecast' }).map(
      ({ flag: _, break: __, reliability: ___, ...row }) => row,
    );
  expect(forecasts(before)).toHaveLength(models.length * 3 * 4 * 6);
  expect(forecasts(after)).toEqual(forecasts(before));
  expect(rowsOf(after, 'overall-accuracy')).not.toEqual(rowsOf(before, 'overall-accuracy'));
});

test.each(['recommended', 'codas'])(
  "%s's past forecast is the one that an analyst would have made then",
  async (model) => {
    const tested = await testOf(data, { models: [model], origins: [2012] });
    const then = await forecastOf(data, { model, toYear: 2016, resamples: 10 }, { years: { to: 2012 } });
    const cell = { population: 'Testland', sex: 'male', year: 2015, indicator: 'dfle', kind: 'forecast' };
    expect(rowOf(tested, 'forecasts', cell)).toMatchObject(rowOf(then, 'forecast', cell));
  },
);

test('errors are by population, sex and horizon, and the models are ranked by them', async () => {
  const report = await testOf(data, {
    models: ['last-value', 'drift'],
    origins: [2011, 2013],
    excludeYears: [2016],
  });
  const cell = { population: 'Otherland', indicator: 'le' };
  const seen = (year) =>
    rowOf(report, 'forecasts', { ...cell, model: 'observed', origin: 2011, year }).estimate;
  const row = rowOf(report, 'accuracy', { ...cell, model: 'last-value', horizon: 2 });
  expect(row.count).toBe(2);
  expect(row.mae).toBeCloseTo(
    (Math.abs(seen(2013) - seen(2011)) + Math.abs(seen(2015) - seen(2013))) / 2,
    10,
  );
  expect(rowOf(report, 'overall-accuracy', { model: 'drift', indicator: 'le' }).count).toBe(18);
  expect(rowsOf(report, 'ranking', { indicator: 'le' }).map(({ model, rank }) => [model, rank])).toEqual([
    ['drift', 1],
    ['last-value', 2],
  ]);
});

test('by default the origins leave three to five years', async () => {
  const origins = rowsOf(await testOf(data, {}), 'forecasts').map(({ origin }) => origin);
  expect([...new Set(origins)]).toEqual([2011, 2012, 2013]);
});

describe('bad input', () => {
  test.each([
    [{ origins: [2005, 2012] }, {}, /Origin 2005.*needs at least 5 years to fit, and has 2 years up to 2005/],
    [{ origins: [1990] }, {}, /Origin 1990/],
    [{ origins: [2016] }, {}, /nothing after 2016/],
    [{}, { years: { from: 2013 } }, /needs more than 5 years/],
  ])('%j %j', async (options, select, message) => {
    await expect(testOf(data, options, select)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  test('a model that fails on one population is reported, and the ranking uses what all models forecast', async () => {
    const short = seriesRows({ population: 'Newland', years: range(2010, 2016) });
    const report = await testOf(dataOf(...series(), short), {
      models: ['codas', 'last-value'],
      origins: [2012],
    });
    expect(noticesOf(report)).toMatch(/CoDAS is left out at the origin 2012.*Newland/);
    expect(rowOf(report, 'overall-accuracy', { model: 'last-value', indicator: 'le' }).count).toBe(16);
    expect(rowOf(report, 'ranking', { model: 'last-value', indicator: 'le' }).count).toBe(12);
  });
});
