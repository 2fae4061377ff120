import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backtest } from '../../../core/analyses/forecast/backtest/definition.ts';
import { multistate } from '../../../core/analyses/multistate/definition.ts';
import { sideBySide } from '../../../core/analyses/multistate/beside/definition.ts';
import { sullivan } from '../../../core/analyses/sullivan/definition.ts';
import { range } from '../../../core/basics/collections.ts';
import { normalise } from '../../../core/demography/multistate/probabilities.ts';
import { fitTransitions, logRatioRows, probabilitiesFromLogs } from '../../../core/forecast/codam/fit.ts';
import { fitParafac, outer } from '../../../core/forecast/codam/parafac.ts';
import { axisOf, interpolatedSurface } from '../../../core/forecast/codam/surface.ts';
import { addScaled } from '../../../core/forecast/components/fit.ts';
import { forecastIndex } from '../../../core/forecast/time-index.ts';
import { Random } from '../../../core/numerics/random.ts';
import { dot, mean } from '../../../core/numerics/summary.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../support/analysis.ts';
import { forecastOf } from '../../support/forecast.ts';
import { gompertzRows, mortality, prevalence, shareRows } from '../../support/synthetic.ts';
import { moveRows, sampled, transitions, trueMoves } from '../../support/transitions.ts';

describe('PARAFAC', () => {
  const cosine = (a, b) => Math.abs(dot(a, b)) / Math.sqrt(dot(a, a) * dot(b, b));

  test('recovers a planted component through noise, in three ways or four', () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom([12, 30, 3], [12, 10, 3, 4]), (seed, sizes) => {
        const random = new Random(seed);
        const planted = sizes.map((size) =>
          range(1, size).map(() => Math.sign(random.normal()) * (0.5 + random.uniform())),
        );
        const values = outer(planted).map((value) => value + 0.2 * random.normal());
        const { factors, converged } = fitParafac({ values, sizes });
        expect(converged).toBe(true);
        factors.forEach((factor, way) => expect(cosine(factor, planted[way])).toBeGreaterThan(0.99));
      }),
      { numRuns: 30 },
    );
  });

  test('says when it has not converged', () => {
    // Two components of almost the same size: each sweep gains next to nothing.
    const [a, b] = [Math.cos(0.5), Math.sin(0.5)];
    const values = addScaled(outer([[a, b], [a, b], [1]]), outer([[-b, a], [-b, a], [1]]), 0.9999);
    expect(fitParafac({ values, sizes: [2, 2, 1] }).converged).toBe(false);
  });
});

test.each([
  [3, [0.89112823, 0.71990557, 0.87354488, 0.68767687, 0.85525354, 0.66300678]],
  [4, [0.89280398, 0.71888507, 0.872725, 0.68814907, 0.8538952, 0.6637472]],
])('forecast probabilities in %i ways agree with an R implementation', (ways, expected) => {
  const layout = { firstAge: 1, step: 1, ages: 3, states: 2, destinations: 2 };
  const years = range(1, 7);
  const counts = years.map((t) =>
    range(1, 3).flatMap((x) =>
      [1, 2].flatMap((i) => [300 / i ** 2 + 8 * t + 10 * Math.sin(t * x + i), 40 * i + 10 * x]),
    ),
  );
  const rows = logRatioRows(
    counts.map((own) => normalise(Float64Array.from(own), layout)),
    layout,
    years,
    [],
  );
  const { base, components } = fitTransitions(years, rows, layout, ways, {
    indexModel: 'arima110',
    jumpOff: 'fitted',
  });
  const ahead = probabilitiesFromLogs(
    addScaled(base, components[0].beta, forecastIndex(components[0].index, [5])[0]),
    layout,
  );
  expected.forEach((p, cell) => expect(ahead[2 * cell]).toBeCloseTo(p, 5));
});

test('interpolation in two indices errs by less than 0.001 years', () => {
  const years = (a, b) => 40 / (1 + Math.exp(-a)) / (1 + Math.exp(b));
  const join = (a, b) => ({ closed: Float64Array.of(years(a, b)), open: Float64Array.of(a / 10) });
  const surface = interpolatedSurface(
    axisOf(4, (a) => a),
    axisOf(4, (b) => b),
    join,
  );
  const random = new Random(1);
  for (const spread of [1, 100]) {
    const [first, second, draws] = range(1, 3).map(() =>
      new Float64Array(500).map(() => spread * random.normal()),
    );
    surface(first, second, 2, [draws]);
    expect(
      Math.max(...draws.map((value, i) => Math.abs(value - years(first[i], second[i]) - first[i] / 5))),
    ).toBeLessThan(0.001);
  }
});

const YEARS = range(2005, 2016);
const AGES = range(80, 95);

/** Health and mortality improve each year, by steps that are `uneven`. */
function world({ years = YEARS, mortal = false, size = 0, uneven = 0, seed = 1, jump = 0, ...key } = {}) {
  const random = new Random(seed);
  let [health, life] = [0, 0];
  const rows = years.map((year) => {
    health += 0.03 * (1 + uneven * random.normal());
    life += 0.02 * (1 + uneven * random.normal());
    const movesAt = (age) => trueMoves(age, health + (year > 2012 ? jump : 0), mortal);
    return {
      moves: size
        ? moveRows(AGES, (age) => sampled(movesAt(age), size, random), { ...key, year })
        : moveRows(AGES, movesAt, { ...key, year, column: 'probability' }),
      life: gompertzRows({ ...key, year, from: 80, level: Math.exp(-life) }),
    };
  });
  return { moves: rows.flatMap(({ moves }) => moves), life: rows.flatMap(({ life }) => life) };
}

const dataOf = (...worlds) => ({
  transitions: transitions(...worlds.map(({ moves }) => moves)),
  mortality: mortality(...worlds.map(({ life }) => life)),
});
const OPTIONS = { indicators: {}, radix: { healthy: 0.7, ill: 0.3 } };
const at = (report, year, indicator, age = 80) => rowOf(report, 'forecast', { year, indicator, age });

describe.each(['codam', 'codam-4d'])('%s', (model) => {
  test('continues an exact trend in the moves of survivors, at every reported age', async () => {
    const report = await forecastOf(dataOf(world()), { ...OPTIONS, model, reportAges: [80, 90] });
    const truth = await reportOf(multistate, dataOf(world({ years: range(2005, 2021) })), OPTIONS);
    for (const age of [80, 90]) {
      const then = (indicator, year) =>
        rowOf(truth, 'expectancies', { year, age, start: 'all', indicator }).estimate;
      expect(at(report, 2016, 'healthy', age).estimate).toBeCloseTo(then('healthy', 2016), 10);
      expect(at(report, 2021, 'healthy', age).estimate / at(report, 2021, 'le', age).estimate).toBeCloseTo(
        then('healthy', 2021) / then('le', 2021),
        2,
      );
    }
    expect(rowOf(report, 'index-models', { part: 'Transitions' }).explained).toBeCloseTo(1, 8);
    expect(rowOf(report, 'destination-loadings', { state: 'healthy' }).beta).toBeCloseTo(Math.SQRT1_2, 8);
    expect(report.charts.some(({ id }) => id === 'origin-loadings')).toBe(model === 'codam-4d');
  });

  test('needs no life table when the transitions hold deaths', async () => {
    const data = { transitions: dataOf(world({ mortal: true, size: 2000 })).transitions };
    const report = await forecastOf(data, { ...OPTIONS, model });
    const { lower, estimate, upper } = at(report, 2021, 'healthy');
    const truth = await reportOf(
      multistate,
      dataOf(world({ mortal: true, years: range(2005, 2021) })),
      OPTIONS,
    );
    const then = rowOf(truth, 'summary', { year: 2021, start: 'all', indicator: 'healthy' }).estimate;
    expect(Math.abs(estimate - then)).toBeLessThan(0.25);
    expect(lower < then && then < upper).toBe(true);
  });
});

test.each(['published', 'full'])("%s intervals include mortality's uncertainty", async (intervals) => {
  const data = { ...dataOf(world()), mortality: dataOf(world({ uneven: 1 })).mortality };
  const options = { ...OPTIONS, intervals, resamples: 100, paths: 100 };
  const [own, alone] = await Promise.all(
    ['codam', 'constant-share'].map((model) => forecastOf(data, { ...options, model })),
  );
  const width = (report) => at(report, 2026, 'le').upper - at(report, 2026, 'le').lower;
  expect(at(own, 2026, 'le').estimate).toBeCloseTo(at(alone, 2026, 'le').estimate, 9);
  expect(width(own) / width(alone)).toBeGreaterThan(0.85);
  expect(width(own) / width(alone)).toBeLessThan(1.15);
});

test('full 95% intervals hold 90 to 98 outcomes in 100 on series simulated from the model', async () => {
  const worlds = range(1, 60).map((seed) =>
    world({ years: range(2005, 2021), size: 1000, uneven: 1, seed, population: `Land ${seed}` }),
  );
  const report = await reportOf(backtest, dataOf(...worlds), {
    ...OPTIONS,
    models: ['codam'],
    origins: [2016],
    resamples: 30,
    paths: 30,
  });
  const coverage = mean(rowsOf(report, 'overall-accuracy').map((row) => row.coverage));
  expect(coverage).toBeGreaterThanOrEqual(0.9);
  expect(coverage).toBeLessThanOrEqual(0.98);
});

test('a marked break takes a jump out of the transitions', async () => {
  const marked = await forecastOf(dataOf(world({ jump: 0.5 })), {
    ...OPTIONS,
    model: 'codam',
    breaks: [2013],
  });
  const smooth = await forecastOf(dataOf(world()), { ...OPTIONS, model: 'codam' });
  const drift = (report) => rowOf(report, 'index-models', { part: 'Transitions' }).drift;
  expect(drift(marked)).toBeCloseTo(drift(smooth), 8);
});

test('neither the moves nor the radix after an origin reach its forecasts', async () => {
  const own = world({ size: 300, uneven: 1 });
  const changed = own.moves.map((row) =>
    row.year > 2012 && row.from === 'ill' ? { ...row, count: 9 * row.count + 50 } : row,
  );
  const options = {
    models: ['codam', 'codam-4d', 'recommended', 'last-value'],
    origins: [2012],
    resamples: 5,
    paths: 20,
  };
  const [before, after] = await Promise.all(
    [own, { ...own, moves: changed }].map((one) => reportOf(backtest, dataOf(one), options)),
  );
  // The later jump is a break, which adds its column to the table.
  const forecastsOf = (report) =>
    rowsOf(report, 'forecasts', { kind: 'forecast' }).map((row) => ({ break: null, ...row }));
  expect(forecastsOf(after)).toEqual(forecastsOf(before));
  expect(rowsOf(after, 'overall-accuracy')).not.toEqual(rowsOf(before, 'overall-accuracy'));
});

test.each([false, true])(
  'a partial expectancy with institutions continues its own estimates; deaths in the moves: %s',
  async (mortal) => {
    // Nothing changes over the years but for a trace, so the forecast must equal the estimate.
    const moves = YEARS.flatMap((year) =>
      moveRows(AGES, (age) => trueMoves(age, 1e-5 * Math.sin(year), mortal), { year, column: 'probability' }),
    );
    const life = YEARS.flatMap((year) => gompertzRows({ year, from: 80, level: 1 + 1e-5 * Math.sin(year) }));
    const data = dataOf({ moves, life });
    const options = { ...OPTIONS, toAge: 90, institutions: { '85+': 0.3 } };
    const [estimate, forecast] = [
      await reportOf(multistate, data, options),
      await forecastOf(data, { ...options, model: 'codam' }),
    ];
    for (const indicator of ['le', 'healthy'])
      expect(at(forecast, 2020, indicator).estimate).toBeCloseTo(
        rowOf(estimate, 'summary', { year: 2016, start: 'all', indicator }).estimate,
        2,
      );
  },
);

test('many zero counts are smoothed by default, and draw a warning if they are not', async () => {
  const data = dataOf(world({ size: 2 }));
  expect(noticesOf(await forecastOf(data, { ...OPTIONS, model: 'codam' }))).toContain('so they are smoothed');
  expect(noticesOf(await forecastOf(data, { ...OPTIONS, model: 'codam', smoothing: 'none' }))).toContain(
    'Many transition counts are zero',
  );
  expect(
    noticesOf(await forecastOf(data, { ...OPTIONS, model: 'codam', smoothing: 'linear' })),
  ).not.toContain('zero');
});

describe('beside Sullivan', () => {
  const sharesOf = (names) =>
    prevalence(
      YEARS.flatMap((year) =>
        shareRows([80], { [names[0]]: [year / 100 - 19.6], [names[1]]: [20.6 - year / 100] }, { year }),
      ),
    );
  const data = { ...dataOf(world({ size: 300, uneven: 1 })), prevalence: sharesOf(['healthy', 'ill']) };
  const options = { sampleSize: 500, resamples: 20, paths: 20 };

  test("each method's figures are those of its own analyses", async () => {
    const report = await reportOf(sideBySide, data, options);
    const { transitions: _, ...byAge } = data;
    const figures = ({ estimate, lower, upper }) => ({ estimate, lower, upper });
    const [cell, ahead] = [2016, 2026].map((year) => ({ year, age: 80, indicator: 'healthy' }));
    const expected = [
      ['sullivan', cell, rowOf(await reportOf(sullivan, byAge, { sampleSize: 500 }), 'expectancies', cell)],
      [
        'multistate',
        cell,
        rowOf(await reportOf(multistate, data, { resamples: 20 }), 'summary', { ...cell, start: 'all' }),
      ],
      [
        'sullivan',
        ahead,
        rowOf(await forecastOf(data, { ...options, indicators: {}, model: 'codas' }), 'forecast', ahead),
      ],
      [
        'multistate',
        ahead,
        rowOf(await forecastOf(data, { ...options, indicators: {}, model: 'codam' }), 'forecast', ahead),
      ],
    ];
    for (const [method, where, row] of expected)
      expect(rowOf(report, 'summary', { ...where, method })).toMatchObject(figures(row));
    expect(new Set(rowsOf(report, 'summary').map(({ year }) => year))).toEqual(new Set([2005, 2016, 2026]));
  });

  test('the finding gives both methods, for the end of the forecast', async () => {
    expect((await reportOf(sideBySide, data, options)).headline).toMatch(
      /^By Sullivan's method, .* in 2026 is forecast .* By the multistate life table, .* in 2026 .* on the estimates of 2005-2016\.$/,
    );
  });

  test('mortality that either method can use is not called left out', async () => {
    const longer = mortality(
      range(2005, 2018).flatMap((year) => gompertzRows({ from: 80, year, level: 1 - (year - 2005) / 100 })),
    );
    const report = await reportOf(sideBySide, { ...data, mortality: longer }, options);
    expect(noticesOf(report)).not.toContain('mortality data are left out');
  });

  test('a back-test judges each model against its own method', async () => {
    const report = await reportOf(backtest, data, {
      ...options,
      models: ['codas', 'codam'],
      origins: [2015],
    });
    const value = (model) => rowOf(report, 'forecasts', { model, year: 2016, indicator: 'healthy' }).estimate;
    expect(rowOf(report, 'overall-accuracy', { model: 'codam', indicator: 'healthy' }).bias).toBeCloseTo(
      value('codam') - value('observed-transitions'),
      10,
    );
  });

  test('other states on the two sides are refused', async () => {
    await expect(
      reportOf(sideBySide, { ...data, prevalence: sharesOf(['none', 'some']) }, options),
    ).rejects.toThrow(/Give them the same states/);
  });
});
