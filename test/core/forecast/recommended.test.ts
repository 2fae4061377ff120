import { describe, expect, test } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
import { angleOf, sharesBetween } from '../../../core/forecast/recommended/health.ts';
import { differences, mean, sum } from '../../../core/numerics/summary.ts';
import { noticesOf, rowOf, rowsOf } from '../../support/analysis.ts';
import { dataOf, forecastOf, seriesRows } from '../../support/forecast.ts';

const TO_2031 = { toYear: 2031 };
const valueIn = (report, year, indicator, where = {}) =>
  rowOf(report, 'forecast', { year, indicator, ...where }).estimate;

/** What the same world, without noise, shows in 2031. */
async function truthOf(world, indicator) {
  return valueIn(
    await forecastOf(dataOf(seriesRows({ ...world, years: range(2027, 2031) }))),
    2031,
    indicator,
  );
}

describe('over 15 years', () => {
  test.each([0.03, 0, -0.03])('an exact trend of %f in the log-odds of health is followed', async (trend) => {
    const report = await forecastOf(dataOf(seriesRows({ trend })), TO_2031);
    const ahead = valueIn(report, 2031, 'le');
    // The central path allows for the shocks of an average year, which this world lacks.
    expect((await truthOf({}, 'le')) - ahead).toSatisfy((short) => short > 0 && short < 0.1);
    for (const indicator of ['dfle', 'sdfle']) {
      const share = (await truthOf({ trend }, indicator)) / (await truthOf({ trend }, 'le'));
      expect(Math.abs(valueIn(report, 2031, indicator) / ahead - share)).toBeLessThan(0.01);
    }
  });

  test('a steady trend is mostly followed through sampling noise, and none is made of noise alone', async () => {
    const meanForecast = async (trend) => {
      const reports = range(1, 12).map((seed) =>
        forecastOf(dataOf(seriesRows({ trend, respondents: 800, seed })), TO_2031),
      );
      return (await Promise.all(reports)).map((report) => valueIn(report, 2031, 'dfle'));
    };
    const [flat, rising] = [await truthOf({}, 'dfle'), await truthOf({ trend: 0.03 }, 'dfle')];
    const held = await truthOf({ shift: () => 0.03 * 12 }, 'dfle');
    expect((mean(await meanForecast(0.03)) - held) / (rising - held)).toBeGreaterThan(0.6);
    expect(mean((await meanForecast(0)).map((value) => Math.abs(value - flat)))).toBeLessThan(0.6);
  });

  test('each sex keeps its own trend', async () => {
    const data = dataOf(seriesRows({ trend: 0.03 }), seriesRows({ sex: 'male', decline: 0.01 }));
    const report = await forecastOf(data, TO_2031);
    expect(
      Math.abs(valueIn(report, 2031, 'dfle', { sex: 'female' }) - (await truthOf({ trend: 0.03 }, 'dfle'))),
    ).toBeLessThan(0.4);
    expect(
      Math.abs(valueIn(report, 2031, 'dfle', { sex: 'male' }) - (await truthOf({ decline: 0.01 }, 'dfle'))),
    ).toBeLessThan(0.4);
  });

  test('paths are smooth, states stay within life, and intervals widen', async () => {
    const data = dataOf(seriesRows({ trend: 0.1, respondents: 100 }));
    const report = await forecastOf(data, { ...TO_2031, reportAges: [50, 80] });
    for (const age of [50, 80]) {
      for (const indicator of ['le', 'none', 'some', 'severe', 'sdfle']) {
        const rows = rowsOf(report, 'forecast', { age, indicator, kind: 'forecast' });
        const bends = differences(differences(rows.map((row) => row.estimate)));
        expect(Math.max(...bends.map(Math.abs))).toBeLessThan(0.03);
        expect(
          rows.every(({ lower, estimate, upper }) => lower >= 0 && lower < estimate && estimate < upper),
        ).toBe(true);
        if (indicator !== 'some' && indicator !== 'severe')
          expect(Math.min(...differences(rows.map(({ lower, upper }) => upper - lower)))).toBeGreaterThan(0);
      }
    }
    expect(noticesOf(report)).toContain('finds a steady trend');
  });
});

test('no trend is drawn through a jump', async () => {
  const report = await forecastOf(dataOf(seriesRows({ shift: (year) => (year >= 2011 ? 0.6 : 0) })), TO_2031);
  expect(
    Math.abs(valueIn(report, 2031, 'dfle') - (await truthOf({ shift: () => 0.6 }, 'dfle'))),
  ).toBeLessThan(0.3);
});

test('cuts that converge never cross, and others are left as they are', () => {
  const cut = (recent, share) => ({ recent, nextYear: angleOf(share), thisYear: angleOf(share) });
  expect(sharesBetween([cut(0.5, 0.55), cut(0.8, 0.78)])).toEqual([0.55, 0.23, 0.22].map((p) => expect.closeTo(p, 9)));
  const shares = sharesBetween([cut(0.5, 0.7), cut(0.6, 0.5)]);
  expect(Math.min(...shares)).toBeGreaterThan(0);
  expect(sum(shares)).toBeCloseTo(1, 12);
});
