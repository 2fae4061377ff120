// A forecast continues the figure that an office publishes.
import { describe, expect, test } from 'vitest';
import { backtest } from '../../../../core/analyses/forecast/backtest/definition.ts';
import { forecast } from '../../../../core/analyses/forecast/definition.ts';
import { lifeTable } from '../../../../core/analyses/life-table/definition.ts';
import { sullivan } from '../../../../core/analyses/sullivan/definition.ts';
import { range } from '../../../../core/basics/collections.ts';
import { MODELS } from '../../../../core/forecast/models.ts';
import { Random } from '../../../../core/numerics/random.ts';
import { drawBinomial } from '../../../../core/numerics/sampling.ts';
import { mean, sum } from '../../../../core/numerics/summary.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../../support/analysis.ts';
import { dataOf, forecastOf, INDICATORS, seriesRows } from '../../../support/forecast.ts';
import {
  gompertz,
  labelsFrom,
  mortality,
  prevalence,
  rowsFrom,
  shareRows,
} from '../../../support/synthetic.ts';

const SHARE_MODELS = MODELS.filter(({ needs }) => needs !== 'transitions').map(({ id }) => id);
const SMALL = { resamples: 10, paths: 20 };
const at = (report, year, indicator, more = {}) => rowOf(report, 'forecast', { year, indicator, ...more });

describe('the shared options', () => {
  const lives = [0, 1, ...range(1, 18).map((i) => 5 * i)];
  const groups = [16, 30, 50, 65, 80];
  const years = range(2008, 2016);
  const data = {
    mortality: mortality(
      ...years.map((year) => {
        const level = Math.exp(-0.02 * (year - 2008) + 0.01 * Math.sin(year));
        return rowsFrom(
          {
            age: labelsFrom(lives),
            deaths: lives.map((age) => 1e5 * gompertz(age + 2.5, level)),
            exposure: 1e5,
          },
          { year },
        );
      }),
    ),
    prevalence: prevalence(
      ...years.map((year) => {
        const severe = groups.map((age) => age / 400 + 0.004 * Math.sin(3 * year));
        const some = groups.map((age) => age / 300 - 0.002 * (year - 2008));
        return shareRows(
          groups,
          { none: severe.map((share, g) => 1 - share - some[g]), some, severe },
          { year },
        );
      }),
    ),
  };
  const weights = { none: 1, some: 0.6, severe: 0.2 };
  const cases = {
    'from birth': { preset: 'eurostat', institutions: { '80+': 0.1 }, stateWeights: weights },
    partial: { fromAge: 20, toAge: 65, variance: 'survey', stateWeights: weights },
  };

  describe.each(Object.entries(cases))('%s', (_, own) => {
    const options = { ...own, indicators: INDICATORS, sampleSize: 800 };

    test.each(SHARE_MODELS)("%s goes on from Sullivan's estimates and intervals", async (model) => {
      const estimates = await reportOf(sullivan, data, options);
      const { age, estimate: targetValue } = rowsOf(estimates, 'expectancies', {
        year: 2016,
        indicator: 'dfle',
      })[0];
      const report = await forecastOf(data, {
        ...options,
        model,
        targetValue,
        targetYear: 2020,
        jumpOff: 'observed',
        toYear: 2020,
      });
      const observed = rowsOf(report, 'forecast', { kind: 'observed' });
      expect(observed).toHaveLength(9 * 7);
      for (const { year, indicator, estimate, lower, upper } of observed)
        expect(rowOf(estimates, 'expectancies', { year, age, indicator })).toMatchObject({
          estimate,
          lower,
          upper,
        });
      for (const indicator of ['le', 'dfle', 'severe', 'hale'])
        expect(
          Math.abs(at(report, 2017, indicator).estimate - at(report, 2016, indicator).estimate),
        ).toBeLessThan(0.5);
      const hale = at(report, 2020, 'hale');
      expect(hale.estimate).toBeCloseTo(
        sum(Object.entries(weights).map(([state, weight]) => weight * at(report, 2020, state).estimate)),
        9,
      );
      expect(hale.lower).toBeLessThanOrEqual(hale.estimate);
      expect(hale.upper).toBeGreaterThanOrEqual(hale.estimate);
      expect(hale.upper).toBeLessThan(hale.estimate + 4);
      expect(at(report, 2020, 'le').upper).toBeLessThanOrEqual((own.toAge ?? 100) - age);
    });
  });

  test('a scenario can hold weighted years', async () => {
    const report = await forecastOf(data, {
      ...cases['from birth'],
      model: 'constant-healthy-years',
      scenarioIndicator: 'hale',
    });
    expect(at(report, 2026, 'hale').estimate).toBeCloseTo(at(report, 2016, 'hale').estimate, 9);
  });

  test('pooled years stand at their middle, and none reaches past the origin of a back-test', async () => {
    const options = { preset: 'ons', fromAge: 20, sampleSize: 800, ...SMALL };
    const [report, estimates, tested] = await Promise.all([
      reportOf(forecast, data, options),
      reportOf(sullivan, data, { preset: 'ons', fromAge: 20, sampleSize: 800 }),
      reportOf(backtest, data, { ...options, models: ['last-value'], origins: [2013] }),
    ]);
    const pooled = (year) => rowOf(estimates, 'expectancies', { year, age: 20, indicator: 'none' }).estimate;
    expect(at(report, 2015, 'none').estimate).toBe(pooled('2014-2016'));
    expect(noticesOf(report)).toContain('The periods overlap');
    expect(
      rowOf(tested, 'forecasts', { model: 'last-value', year: 2015, indicator: 'none' }).estimate,
    ).toBeCloseTo(pooled('2011-2013'), 9);
  });
});

describe('mortality after the last survey', () => {
  const rows = seriesRows({
    years: range(2004, 2021),
    respondents: 500,
    crisis: (year) => (year === 2020 ? 1.25 : 1),
  });
  const data = dataOf({ ...rows, prevalence: rows.prevalence.filter(({ year }) => year <= 2016) });

  test.each([[[]], [[2020]]])('keeps its life expectancy, with %j left out', async (excludeYears) => {
    const [report, tables] = await Promise.all([
      forecastOf(data, { excludeYears }),
      reportOf(lifeTable, { mortality: data.mortality }),
    ]);
    for (const year of [2017, 2020, 2021]) {
      const life = at(report, year, 'le');
      expect(life.kind).toBe('observed');
      expect(life.estimate).toBe(rowsOf(tables, 'life-table', { year })[0].ex);
      expect(life.upper).toBeGreaterThan(life.estimate);
      expect(at(report, year, 'dfle').kind).toBe('forecast');
      expect(sum(['none', 'some', 'severe'].map((state) => at(report, year, state).estimate))).toBeCloseTo(
        life.estimate,
        9,
      );
    }
    expect(at(report, 2022, 'le').kind).toBe('forecast');
    expect(noticesOf(report)).not.toContain('no health data match');
  });

  test('contradicts a model that cannot use it, unless it is not selected', async () => {
    const warnings = async (select) =>
      noticesOf(await forecastOf(data, { compareWith: ['lee-carter'] }, select));
    expect(await warnings({})).toMatch(/Lee-Carter cannot use the mortality observed.*2020/);
    expect(await warnings({ years: { to: 2016 } })).not.toContain('the mortality observed');
  });
});

test('a year can be left out of mortality or of health alone', async () => {
  const usual = { respondents: 500 };
  const [calm, deadly, sickly] = [
    {},
    { crisis: (year) => (year === 2016 ? 1.1 : 1) },
    { shift: (year) => (year === 2016 ? -0.3 : 0) },
  ].map((world) => dataOf(seriesRows({ ...usual, ...world })));
  const moves = async (data, excludeFrom, indicator) => {
    const [a, b] = await Promise.all(
      [calm, data].map((own) => forecastOf(own, { excludeYears: [2016], excludeFrom })),
    );
    return Math.abs(at(a, 2017, indicator).estimate - at(b, 2017, indicator).estimate) > 0.02;
  };
  expect([await moves(deadly, 'mortality', 'le'), await moves(deadly, 'health', 'le')]).toEqual([
    false,
    true,
  ]);
  expect([await moves(sickly, 'mortality', 'dfle'), await moves(sickly, 'health', 'dfle')]).toEqual([
    true,
    false,
  ]);
});

test('selecting fewer sexes or populations changes no figure', async () => {
  const data = dataOf(
    ...[{}, { sex: 'male' }, { population: 'Otherland' }].map((key) =>
      seriesRows({ respondents: 300, ...key }),
    ),
  );
  const men = async (select) =>
    rowsOf(await forecastOf(data, {}, select), 'forecast', { population: 'Testland', sex: 'male' });
  expect(await men({ populations: ['Testland'], sexes: ['male'] })).toEqual(await men({}));
});

describe('life expectancy alone', () => {
  const both = dataOf(seriesRows({ respondents: 500 }));
  const alone = { mortality: both.mortality };

  test.each(['recommended', 'lee-carter', 'drift', 'last-value', 'constant-prevalence'])(
    '%s gives what it gives beside health',
    async (model) => {
      const [report, whole] = await Promise.all([
        reportOf(forecast, alone, { model, ...SMALL }),
        forecastOf(both, { model }),
      ]);
      expect(report.title).toBe('Forecast of life expectancy to 2026');
      expect(rowOf(report, 'forecast', { year: 2026 }).estimate).toBeCloseTo(
        at(whole, 2026, 'le').estimate,
        7,
      );
      expect(report.headline).not.toMatch(/health/);
    },
  );

  test('is back-tested, and has no scenario of health', async () => {
    expect(
      rowsOf(await reportOf(backtest, alone, SMALL), 'overall-accuracy').map(({ indicator, count }) => [
        indicator,
        count,
      ]),
    ).toEqual(Array(3).fill(['le', 12]));
    await expect(reportOf(forecast, alone, { model: 'constant-share' })).rejects.toThrow('needs health data');
  });

  test('reads no trend across a marked break', async () => {
    const stepped = {
      mortality: dataOf(seriesRows({ decline: 0, crisis: (year) => (year >= 2012 ? 0.8 : 1) })).mortality,
    };
    const gain = async (breaks) => {
      const report = await reportOf(forecast, stepped, { model: 'drift', breaks });
      return at(report, 2026, 'le').estimate - at(report, 2016, 'le').estimate;
    };
    expect(await gain([])).toBeGreaterThan(1);
    expect(await gain([2012])).toBeCloseTo(0, 6);
  });
});

test.each(['codas', 'lee-carter'])(
  "%s keeps a town's life expectancy, though most young ages have no deaths",
  async (model) => {
    const ages = range(0, 90);
    const gaps = await Promise.all(
      range(1, 6).map(async (seed) => {
        const random = new Random(seed);
        const rows = range(2005, 2016).map((year) =>
          rowsFrom(
            {
              age: labelsFrom(ages),
              deaths: ages.map((age) => drawBinomial(random, 150, gompertz(age < 90 ? age : 94))),
              exposure: 150,
            },
            { year },
          ),
        );
        const report = await reportOf(
          forecast,
          { mortality: mortality(...rows) },
          { model, resamples: 1, paths: 5, toYear: 2017, reportAges: [0, 65] },
        );
        return [0, 65].map(
          (age) =>
            at(report, 2017, 'le', { age }).estimate -
            mean(rowsOf(report, 'forecast', { age, kind: 'observed' }).map((row) => row.estimate)),
        );
      }),
    );
    for (const age of [0, 1]) expect(Math.abs(mean(gaps.map((own) => own[age])))).toBeLessThan(1);
  },
);
