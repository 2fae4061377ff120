import { describe, expect, it } from 'vitest';
import { bestPerformance } from '../../../core/analyses/best-performance/definition.ts';
import { recordTrends } from '../../../core/analyses/best-performance/record-trends.ts';
import { runAnalysis } from '../../../core/analyses/run.ts';
import { range } from '../../../core/basics/collections.ts';
import { spell } from '../../../core/basics/spelling.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { Random } from '../../../core/numerics/random.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../support/analysis.ts';

/** Synthetic. C0 leads, and each country after it is two years behind the one before. */
const NAMES = range(0, 11).map((c) => `C${c}`);

function world(change = () => ({}), { names = NAMES, lifeTo = 2019 } = {}) {
  const random = new Random(3);
  const rows = (measure, years, start, slope) =>
    names.flatMap((population, c) =>
      ['female', 'male'].flatMap((sex) =>
        years.map((year) => {
          const value = start - 2 * c + slope * (year - 2000) + 0.03 * random.normal();
          const row = { population, sex, year, measure, value };
          return { ...row, ...change(row) };
        }),
      ),
    );
  return {
    life: datasetFromRows('expectancy', rows('le', range(1960, lifeTo), 82, 0.2)),
    healthy: datasetFromRows('expectancy', rows('hale', range(2000, 2019), 72, 0.15)),
  };
}

/** Changes the healthy life expectancy of some rows. */
const where = (test, change) => (row) => (row.measure === 'hale' && test(row) ? change(row) : {});
const tilted = (name, slope) =>
  where(
    (row) => row.population === name,
    ({ value, year }) => ({ value: value + slope * (year - 2000) }),
  );
const flagged = (name, year, flag) =>
  where(
    (row) => row.population === name && row.year === year && row.sex === 'female',
    () => ({ flag }),
  );
const forecast = (data, options) => reportOf(bestPerformance, data, { draws: 2000, ...options });
const notice = (report, code) => report.notices.find((one) => one.code === code);
const warnings = (report) => report.notices.filter(({ level }) => level !== 'info').map(({ code }) => code);

describe('breaks and quality in published expectancies', () => {
  it('finds nothing to warn of in clean data', async () => {
    expect(warnings(await forecast(world(), { countries: ['C3'] }))).toEqual([]);
    expect(warnings(await reportOf(recordTrends, world()))).toEqual([]);
  });

  it.each(['b', 'break'])(
    "reads no trend across the holder's break, flagged %s, for that sex alone",
    async (flag) => {
      const report = await reportOf(recordTrends, world(flagged('C0', 2008, flag)));
      expect(report.headline).toMatch(/For women, no trend can be read.*For men, the record .* rose/);
      expect(notice(report, 'break-in-record').message).toContain('female, 2008');
      expect(rowsOf(report, 'record-series', { break: 'break' })).toMatchObject([
        { sex: 'female', year: 2008, indicator: 'bphale' },
      ]);
    },
  );

  it('keeps the trend where the break is in another country, or before the selected years', async () => {
    const other = await reportOf(recordTrends, world(flagged('C5', 2008, 'b')));
    expect(warnings(other)).toEqual(['break-flag']);
    expect(rowsOf(other, 'morbidity-change', { break: 'break' })).toHaveLength(12);
    const later = await reportOf(
      recordTrends,
      world(flagged('C0', 2008, 'b')),
      {},
      { years: { from: 2008 } },
    );
    expect(warnings(later)).toEqual([]);
  });

  it('takes listed years, and lasting jumps in the healthy share unless told not to', async () => {
    expect(warnings(await reportOf(recordTrends, world(), { breaks: [2010] }))).toContain('break-in-record');
    const data = world(
      where(
        (row) => row.population === 'C0' && row.year >= 2012,
        ({ value }) => ({ value: value + 2.8 }),
      ),
    );
    expect(notice(await reportOf(recordTrends, data), 'break-jump').message).toContain(
      'C0, female and male, 2012',
    );
    expect(warnings(await reportOf(recordTrends, data, { findBreaks: false }))).toEqual([]);
  });

  it('marks the forecasts of a country with a break, and no others', async () => {
    const report = await forecast(world(flagged('C3', 2008, 'b')), { countries: ['C3', 'C4'] });
    const marked = rowsOf(report, 'summary', { reliability: 'unreliable' });
    expect(new Set(marked.map((row) => row.population))).toEqual(new Set(['C3']));
    expect(rowsOf(report, 'forecast', { break: 'break' })).toMatchObject([{ population: 'C3', year: 2008 }]);
  });

  it('warns of a doubtful figure that a forecast rests on, and only notes another', async () => {
    const data = world(flagged('C3', 2010, 'u'));
    expect(notice(await forecast(data, { countries: ['C3'] }), 'low-reliability').level).toBe('warning');
    expect(notice(await forecast(data, { countries: ['C4'] }), 'low-reliability').level).toBe('info');
  });

  it('warns of a record of two countries, and of a lag that no country uses', async () => {
    const report = await forecast(world(undefined, { names: ['C0', 'C1'] }), { lag: 'mean-reverting' });
    expect(notice(report, 'record-few-countries').message).toContain('only 2 countries (C0 and C1)');
    expect(noticesOf(report)).toContain('lag has no effect');
  });
});

describe('findings on the record', () => {
  it('names a bound below zero, and offers a horizon that avoids it', async () => {
    const [data, options] = [world(tilted('C11', -1.2)), { countries: ['C11'], toYear: 2060 }];
    const report = await forecast(data, options);
    const lowest = Math.min(...rowsOf(report, 'forecast').map((row) => row.lower ?? 0));
    const { message, remedy } = notice(report, 'impossible-negative');
    expect(message).toContain(`${lowest.toFixed(1)} years for`);
    expect(report.headline).toContain('below zero, which is impossible');
    expect(warnings(await forecast(data, { ...options, toYear: remedy.options.toYear }))).toEqual([]);
  });

  it('gives the range and directions of many countries, and follows picks', async () => {
    const request = { data: world(tilted('C11', -0.5)), options: { allCountries: true, draws: 400 } };
    const { report, options } = await runAnalysis(bestPerformance, request);
    const finding = (picks) => spell(bestPerformance.finding({ ...report, options }, picks));
    expect(finding({})).toMatch(/women is forecast to range over 12 countries from .* in C11 to .* in C0\./);
    expect(finding({})).toContain(
      'For men, the forecast shows a rise in 11 countries and a fall in 1 country',
    );
    expect(finding({ population: 'C2', sex: 'male', year: 2030 })).toMatch(
      /^In 2030, .* in C2 is forecast at 72\.\d years \([^)]*\) for men\./,
    );
    expect(finding({ population: 'best performance', year: 2000 })).toMatch(
      /^In 2000, the record .* was 7[12]\.\d years for women/,
    );
  });

  it('names the years of each slope', async () => {
    const { headline } = await reportOf(recordTrends, world(undefined, { lifeTo: 2015 }));
    expect(headline).toMatch(/expectancy at birth rose from 2000 to 2019.*gap .* rose from 2000 to 2015/);
  });

  it('names no direction where narrow published intervals hide a wide scatter', async () => {
    const zigzag = ({ year }) => {
      const value = 74 + 0.01 * (year - 2000) + (year % 2);
      return { value, lower: value - 0.01, upper: value + 0.01 };
    };
    const report = await reportOf(recordTrends, {
      healthy: world(where((row) => row.population === 'C0', zigzag)).healthy,
    });
    expect(rowOf(report, 'slopes', { sex: 'male', method: 'record' }).lower).toBeGreaterThan(0);
    expect(report.headline).not.toContain('rose');
  });
});

describe("Li's exhibits", () => {
  it('sets years in morbidity against those of the first year', async () => {
    const row = rowOf(await reportOf(recordTrends, world()), 'morbidity-change', {
      population: 'C4',
      sex: 'male',
      year: 2019,
    });
    expect(row.earlier).toBeCloseTo(10, 0);
    expect(row.morbidity).toBeCloseTo(10 + 19 * 0.05, 0);
  });

  it('averages forecast gains by quartile of the covariate, and charts countries from top to bottom', async () => {
    const incomes = NAMES.map((population, c) => ({ population, sex: 'total', year: 2019, value: 100 - c }));
    const data = { ...world(tilted('C11', -0.5)), covariate: datasetFromRows('covariate', incomes) };
    const report = await forecast(data, { countries: ['C1'], allCountries: true, draws: 400 });
    const at = (population, year) => rowOf(report, 'forecast', { population, sex: 'male', year }).estimate;
    const gains = ['C9', 'C10', 'C11'].map((name) => at(name, 2039) - at(name, 2019));
    expect(rowOf(report, 'gain-quartiles', { sex: 'male', quartile: 1 })).toMatchObject({
      lowest: 89,
      highest: 91,
      gain: expect.closeTo((gains[0] + gains[1] + gains[2]) / 3, 10),
    });
    const lines = report.charts.find(({ id }) => id === 'countries').where.population;
    expect([lines.length, lines[1], lines[2], lines.at(-1)]).toEqual([8, 'C1', 'C0', 'C11']);
  });
});
