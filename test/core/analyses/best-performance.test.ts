import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { bestPerformance } from '../../../core/analyses/best-performance/definition.ts';
import { recordTrends } from '../../../core/analyses/best-performance/record-trends.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../support/analysis.ts';
import { exampleFile } from '../../support/paths.ts';

const read = (name) =>
  Papa.parse(readFileSync(exampleFile(`synthetic-world/${name}.csv`), 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
const [LIFE, HEALTHY] = [read('life'), read('healthy')];

function run({ life = LIFE, healthy = HEALTHY, ...options } = {}) {
  const data = { life: datasetFromRows('expectancy', life), healthy: datasetFromRows('expectancy', healthy) };
  return reportOf(bestPerformance, data, { toYear: 2040, countries: ['Halcyon'], draws: 2000, ...options });
}

const path = (report, indicator) => rowsOf(report, 'forecast', { indicator, sex: 'female' });
const best = (rows, year) =>
  Math.max(...rows.filter((row) => row.year === year && row.sex === 'female').map((row) => row.value));

describe('best performance', () => {
  it('takes the record over countries, never over aggregates, and tells its stretches apart', async () => {
    const world = HEALTHY.filter((row) => row.population === 'Aurelia').map((row) => ({
      ...row,
      population: 'World',
      value: row.value + 3,
    }));
    const report = await run({ healthy: [...HEALTHY, ...world] });
    const record = path(report, 'bphale');
    expect(record.find((row) => row.year === 2010)).toMatchObject({
      kind: 'observed',
      estimate: best(HEALTHY, 2010),
      lower: null,
    });
    expect([1970, 2003, 2021].map((year) => record.find((row) => row.year === year).kind)).toEqual([
      'imputed',
      'imputed',
      'forecast',
    ]);
    expect(noticesOf(report)).toContain('Groups of countries are left out: World');
  });

  it('bridges a missing year by the straight line in the gap', async () => {
    const gap = (year) => best(LIFE, year) - best(HEALTHY, year);
    expect(path(await run(), 'gap').find((row) => row.year === 2012).estimate).toBeCloseTo(
      0.6 * gap(2010) + 0.4 * gap(2015),
      1,
    );
  });

  it('converges, repeats with its seed, and says how much rests on the prior', async () => {
    const report = await run();
    expect(noticesOf(await run({ draws: 5000 }))).toContain('The four chains agree');
    expect((await run({ draws: 200 })).notices).toContainEqual(
      expect.objectContaining({
        level: 'warning',
        message: expect.stringMatching(/effective size/),
      }),
    );
    expect(rowsOf(report, 'prior-weight')).toHaveLength(6);
    expect(await run()).toEqual(report);
    expect((await run({ seed: 2 })).figures).not.toEqual(report.figures);
  });

  it('lets a mean-reverting lag level off', async () => {
    const lagChange = async (options) => {
      const report = await run({ toYear: 2100, countries: ['Lacustra'], ...options });
      const lag = (year) =>
        path(report, 'hale').find((row) => row.year === year).estimate -
        path(report, 'bphale').find((row) => row.year === year).estimate;
      return Math.abs(lag(2100) - lag(2070));
    };
    expect(await lagChange({ lag: 'mean-reverting', halfLife: 5 })).toBeLessThan(0.1);
    expect(await lagChange({})).toBeGreaterThan(0.3);
  });

  it('forecasts the record holder itself, whose lag is zero', async () => {
    const only = (rows) => rows.filter((row) => ['Aurelia', 'Lacustra'].includes(row.population));
    const report = await run({ life: only(LIFE), healthy: only(HEALTHY), countries: ['Aurelia'] });
    expect(path(report, 'hale').at(-1).estimate).toBeCloseTo(path(report, 'bphale').at(-1).estimate, 1);
    expect(noticesOf(report)).toContain('its lag is zero');
  });

  it('imputes where healthy life expectancy ends early, for all or for one country', async () => {
    const report = await run({
      healthy: HEALTHY.filter((row) => row.year < (row.population === 'Halcyon' ? 2015 : 2020)),
    });
    expect(path(report, 'hale').find((row) => row.year === 2015).kind).toBe('imputed');
    expect(noticesOf(report)).toMatch(/ends in 2015[^]*end before the record's/);
  });

  it('back-tests by quartile, against a random walk whose error can be computed by hand', async () => {
    const report = await run({ backtestFitTo: 2015, draws: 400 });
    const errors = HEALTHY.filter((row) => row.year === 2020 && row.sex === 'male').map(
      ({ population, value }) => {
        const at = (year) =>
          HEALTHY.find((row) => row.population === population && row.sex === 'male' && row.year === year)
            .value;
        return Math.abs(at(2015) + (at(2015) - at(2000)) / 3 - value);
      },
    );
    const quartiles = rowsOf(report, 'backtest', { sex: 'male', method: 'random-walk' }).filter(
      (row) => row.countries === 3,
    );
    expect(quartiles.reduce((sum, row) => sum + 3 * row.mae, 0)).toBeCloseTo(
      errors.reduce((a, b) => a + b),
      8,
    );
  });

  it('warns of two releases joined end to end', async () => {
    const healthy = HEALTHY.map((row) => ({ ...row, value: row.value - (row.year >= 2015 ? 8 : 0) }));
    expect(noticesOf(await run({ healthy }))).toContain('two releases mixed');
  });

  it.each([
    [{ healthy: HEALTHY.filter((row) => row.sex === 'female') }, /no male healthy life expectancy/],
    [{ healthy: HEALTHY.filter((row) => row.year > 2010) }, /At least 3 years/],
    [{ life: LIFE.filter((row) => row.year !== 1985) }, /has a hole.*1985/],
    [
      { healthy: HEALTHY.with(0, { ...HEALTHY[0], value: 99 }) },
      /Aurelia, female, 2000.*above life expectancy/,
    ],
    [{ healthy: [...HEALTHY, { ...HEALTHY[0], value: 60 }] }, /Two releases may have been mixed/],
    [{ countries: ['Halcion'] }, /Did you mean "Halcyon"/],
  ])('explains bad input %#', async (input, message) => {
    await expect(run(input)).rejects.toThrow(message);
  });
});

describe('record trends', () => {
  it("gives the slope's normal interval for the holder, and a slope of the maximum when rivals are close", async () => {
    const rows = (population, value) =>
      [2000, 2010, 2020].map((year, t) => ({
        population,
        sex: 'female',
        year,
        measure: 'hale',
        value: value(t),
        lower: value(t) - 1,
        upper: value(t) + 1,
      }));
    const healthy = datasetFromRows('expectancy', [
      ...rows('A', (t) => 70 + 2 * t),
      ...rows('B', (t) => 60 + 7 * t),
    ]);
    const report = await reportOf(recordTrends, { healthy }, { draws: 100_000 });
    const slope = (method) => rowOf(report, 'slopes', { indicator: 'bphale', method });
    expect(slope('record')).toMatchObject({
      estimate: expect.closeTo(0.2, 3),
      upper: expect.closeTo(0.2 + (1.96 * 0.5) / Math.sqrt(200), 2),
    });
    // The larger of two equal normals is sd/√π above their mean.
    expect(slope('countries').estimate).toBeCloseTo(0.2 + 0.5 / Math.sqrt(Math.PI) / 20, 3);
  });
});

it('keeps distant means sane when the life expectancy series is short, and says so', async () => {
  const report = await run({ life: LIFE.filter(({ year }) => year >= 2010), toYear: 2080 });
  for (const { estimate, lower, upper } of path(report, 'bple').filter(({ kind }) => kind === 'forecast'))
    expect([estimate > lower, estimate < upper]).toEqual([true, true]);
  expect(noticesOf(report)).toContain('would have grown without limit');
});

it('warns when the gap between the records may turn negative', async () => {
  const jumpy = HEALTHY.map((row) => ({ ...row, value: row.value - (row.year % 10 ? 8 : 0) }));
  expect(noticesOf(await run())).not.toContain('exceed total years');
  expect(noticesOf(await run({ healthy: jumpy }))).toContain('exceed total years');
});
