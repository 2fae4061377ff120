import { expect, test } from 'vitest';
import { readData, readPair } from '../../build/skill/data.ts';
import { backtest } from '../../core/analyses/forecast/backtest/definition.ts';
import { forecast } from '../../core/analyses/forecast/definition.ts';
import { noticesOf, reportOf, rowOf } from '../support/analysis.ts';
import { INDICATORS } from '../support/forecast.ts';
import { realFile } from '../support/paths.ts';

const DATA = realFile('.');
const europe = await readPair(DATA, 'tidy/europe');
const sweden = {
  ...europe,
  mortality: await readData('mortality', DATA, 'hmd/SWE_Deaths_1x1.txt', 'hmd/SWE_Exposures_1x1.txt'),
};

test("CoDAS for Swedish women agrees with R's, within the simulation error of the bounds", async () => {
  const options = {
    model: 'codas',
    fromAge: 50,
    toYear: 2030,
    indicators: INDICATORS,
    intervals: 'published',
    sampleSize: 400,
    resamples: 1000,
  };
  const report = await reportOf(forecast, sweden, options, { sexes: ['female'] });
  expect(rowOf(report, 'forecast', { year: 2027, indicator: 'le' }).estimate).toBeCloseTo(36.2499748, 5);
  const { lower, upper } = rowOf(report, 'forecast', { year: 2030, indicator: 'dfle' });
  expect(Math.abs(lower - 29.237501)).toBeLessThan(0.15);
  expect(Math.abs(upper - 36.212411)).toBeLessThan(0.15);
});

test('the recommended model has the errors and coverage that the manual gives for 360 European forecasts', async () => {
  const options = {
    models: ['last-value', 'recommended'],
    origins: [2011, 2012, 2013],
    fromAge: 50,
    indicators: INDICATORS,
  };
  const report = await reportOf(backtest, europe, options);
  for (const [indicator, lastValue, most, coverage] of [
    ['le', 0.39612078, 0.7, 0.99],
    ['dfle', 1.41502218, 1, 0.93],
    ['sdfle', 0.68706058, 0.9, 0.97],
  ]) {
    const [naive, own] = options.models.map((model) =>
      rowOf(report, 'overall-accuracy', { model, indicator }),
    );
    expect(naive.mae).toBeCloseTo(lastValue, 6);
    expect(own.count).toBe(360);
    expect(own.mae / naive.mae).toBeLessThan(most);
    expect(own.coverage).toBeCloseTo(coverage, 2);
  }
  expect(noticesOf(report)).toMatch(/"severe" is zero at every age.*Denmark, female and male, 2004-2007/);
  expect(rowOf(report, 'proposed-years', { population: 'Germany', sex: 'female', year: 2015 }).option).toBe(
    'breaks',
  );
});
