import { describe, expect, test } from 'vitest';
import { groupsFromStarts } from '../../../core/basics/ages.ts';
import { lastOf, range } from '../../../core/basics/collections.ts';
import { spell } from '../../../core/basics/spelling.ts';
import { hazardFromRate, lifeTableFromHazards } from '../../../core/demography/life-table.ts';
import { angleOf, healthSeries, sharesBetween } from '../../../core/forecast/recommended/health.ts';
import { recommended } from '../../../core/forecast/recommended/index.ts';
import { mortalitySeries } from '../../../core/forecast/recommended/life.ts';
import { calibrated } from '../../../core/forecast/recommended/pattern.ts';
import { centralInterval } from '../../../core/numerics/quantile.ts';
import { Random } from '../../../core/numerics/random.ts';
import { drawBinomial } from '../../../core/numerics/sampling.ts';
import { differences, dot, mean, sum, variance } from '../../../core/numerics/summary.ts';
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
    // The prior's slower decline still counts a little, and so do the shocks of an average year.
    const last = valueIn(report, 2016, 'le');
    const followed = (ahead - last) / ((await truthOf({}, 'le')) - last);
    expect(followed).toSatisfy((part) => part > 0.85 && part < 1);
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
        // Noise hides this trend at the oldest ages, whose path bends as it gives way to the first age's.
        expect(Math.max(...bends.map(Math.abs))).toBeLessThan(age === 50 ? 0.03 : 0.06);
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
  expect(sharesBetween([cut(0.5, 0.55), cut(0.8, 0.78)])).toEqual(
    [0.55, 0.23, 0.22].map((p) => expect.closeTo(p, 9)),
  );
  const shares = sharesBetween([cut(0.5, 0.7), cut(0.6, 0.5)]);
  expect(Math.min(...shares)).toBeGreaterThan(0);
  expect(sum(shares)).toBeCloseTo(1, 12);
});

const tableOf = (report, where) => rowsOf(report, 'forecast', { kind: 'forecast', ...where });

test('selecting one sex changes no figure, and the result says what it borrowed from', async () => {
  const noisy = { respondents: 300, years: range(2009, 2016) };
  const data = dataOf(
    seriesRows(noisy),
    seriesRows({ ...noisy, sex: 'male' }),
    seriesRows({ ...noisy, population: 'Otherland' }),
  );
  const women = { population: 'Testland', sex: 'female' };
  const all = await forecastOf(data, { toYear: 2020 });
  const one = await forecastOf(data, { toYear: 2020 }, { populations: ['Testland'], sexes: ['female'] });
  expect(tableOf(one, women)).toEqual(tableOf(all, women));
  expect(noticesOf(one)).toMatch(/mortality borrows from the other sex/);
  expect(noticesOf(all)).toMatch(/health borrows from no other sex or population.*Otherland/);
});

test('the forecast at 65 does not depend on the first age', async () => {
  const data = dataOf(seriesRows({ respondents: 2000 }));
  const [from50, from65] = await Promise.all(
    [50, 65].map((fromAge) => forecastOf(data, { toYear: 2021, fromAge, reportAges: [65] })),
  );
  for (const key of ['estimate', 'lower', 'upper']) {
    const column = (report) => tableOf(report, {}).map((row) => row[key]);
    expect(column(from50)).toEqual(column(from65).map((value) => expect.closeTo(value, 4)));
  }
});

test.each([1.12, 1.6])(
  'death rates %f times the usual in the last year are taken for a shock',
  async (size) => {
    const world = { years: range(1997, 2016), respondents: 2000 };
    const calm = await forecastOf(dataOf(seriesRows(world)), { toYear: 2020 });
    const crisis = (year) => (year === 2016 ? size : 1);
    const shocked = await forecastOf(dataOf(seriesRows({ ...world, crisis })), { toYear: 2020 });
    const loss = (year) => valueIn(calm, year, 'le') - valueIn(shocked, year, 'le');
    expect(loss(2017) / loss(2016)).toSatisfy((part) => part > 0.4 && part < 0.9);
    expect(loss(2020) / loss(2016)).toBeLessThan(0.45);
    expect(noticesOf(shocked)).toContain('mortality in 2016 to lie above its trend');
    expect(noticesOf(calm)).not.toContain('because of a shock');
  },
);

test('a shock in the first year leaves the forecast and its interval much as they were', async () => {
  const [calm, shocked] = await Promise.all(
    [1, 1.3].map(async (size) => {
      const rows = seriesRows({ respondents: 2000, crisis: (year) => (year === 2004 ? size : 1) });
      return rowOf(await forecastOf(dataOf(rows), { toYear: 2021 }), 'forecast', {
        year: 2021,
        indicator: 'le',
      });
    }),
  );
  expect(Math.abs(shocked.estimate - calm.estimate)).toBeLessThan(0.35);
  expect((shocked.upper - shocked.lower) / (calm.upper - calm.lower)).toBeLessThan(2);
});

describe('a pattern by age', () => {
  const scaled = (weights, rows, [total]) =>
    rows.map(([value]) => [(value * total) / dot(weights, rows.flat())]);
  const moved = (goals) => calibrated([1, 2, 1], [[1], [2], [5]], [0, 2], goals, scaled).flat();

  test('meets the goal from each anchor', () => {
    expect(moved([[9], [4]])).toEqual([1, 2, 4]);
  });

  test('stays positive and meets the first goal when the goals contradict each other', () => {
    expect(dot([1, 2, 1], moved([[5], [6]]))).toBeCloseTo(5, 12);
    expect(Math.min(...moved([[5], [6]]))).toBeGreaterThan(0.1);
  });
});

describe('the series', () => {
  const ages = groupsFromStarts(range(0, 18).map((i) => 5 * i));
  const rates = ages.map(({ start }) => 3e-5 * Math.exp(0.095 * (start + 2.5)));
  const tableWith = (own) =>
    lifeTableFromHazards(
      ages,
      ages.map((group, i) => hazardFromRate(group, own[i], 2.5)),
    );
  const standard = tableWith(rates);
  const exposure = standard.personYears.map((years) => Math.round(40 * years));
  const townYear = (random, year) => ({
    year,
    exposure,
    table: tableWith(
      rates.map(
        (rate, i) =>
          Math.max(i === 18 ? 1 : 0, drawBinomial(random, 100 * exposure[i], rate / 100)) / exposure[i],
      ),
    ),
  });

  test('of mortality weighs each age by what it does to life expectancy', () => {
    const effects = [4, 12, 16, 18].map((age) => {
      const table = tableWith(rates.map((rate, i) => rate + (i === age ? 1e-6 : 0)));
      const [change] = mortalitySeries([{ year: 1, table }], standard, 0).values;
      return (standard.expectancies[0] - table.expectancies[0]) / change;
    });
    for (const effect of effects) expect(Math.abs(effect / effects[0] - 1)).toBeLessThan(0.1);
  });

  test("of a town's mortality has no bias, and the variance that it states", () => {
    const random = new Random(1);
    const { values, variances } = mortalitySeries(
      range(1, 4000).map((year) => townYear(random, year)),
      standard,
      0,
    );
    expect(Math.abs(mean(values))).toBeLessThan(0.012);
    expect(Math.abs(variance(values) / variances[0] - 1)).toBeLessThan(0.12);
  });

  test('of health has the variance 1/4n of an angle', () => {
    const prevalence = { groups: [{ start: 0, end: Infinity }], shares: [[0.7, 0.3]], effectiveSizes: [500] };
    const mixes = ages.map(() => ({ groups: [1], best: 0, worst: 0 }));
    const record = { year: 1, shares: ages.map(() => [0.7, 0.3]), survey: { prevalence, mixes } };
    const { values, variances } = healthSeries(
      [record, { ...record, survey: undefined }],
      standard,
      [1, 0],
    )(13);
    expect(Math.sin(values[0]) ** 2).toBeCloseTo(0.7, 12);
    expect(variances).toEqual([expect.closeTo(1 / 2000, 12), expect.closeTo(1 / 2000, 12)]);
  });

  const requestOf = (mortality, shares, years) => ({
    history: { records: mortality.slice(0, 10).map((own, t) => ({ ...own, shares: shares(t) })), mortality },
    years,
    ages: [0, 14],
    indicators: [
      [1, 1, 1],
      [1, 0, 0],
      [0, 0, 1],
    ].map((weights) => ({ weights })),
    settings: { level: 0.8, paths: 20000 },
  });

  test('of a town of 3,000 is forecast nearer its true life expectancy than its last year is, and within its intervals', () => {
    const random = new Random(2);
    const trials = range(1, 40).map(() => {
      const years = range(1, 11).map((year) => townYear(random, year));
      const request = {
        ...requestOf(years.slice(0, 10), () => ages.map(() => [1]), [11]),
        indicators: [{ weights: [1] }],
        ages: [0],
      };
      const { path, uncertainty } = recommended.fit(request, () => undefined);
      const [[[{ lower, upper }]]] = uncertainty.intervals;
      const [last, next] = years.slice(-2).map(({ table }) => table.expectancies[0]);
      return { own: path[0].table.expectancies[0], last, held: Number(lower < next && next < upper) };
    });
    const error = (key) => mean(trials.map((trial) => Math.abs(trial[key] - standard.expectancies[0])));
    expect(error('own')).toBeLessThan(0.7 * error('last'));
    expect(mean(trials.map(({ held }) => held))).toSatisfy((share) => share > 0.65 && share < 0.95);
  });

  test('keeps a known life table, bridges a missing one, and has draws that agree with its intervals', () => {
    const random = new Random(3);
    const mortality = [...range(1, 11), 13].map((year) => ({
      year,
      table: tableWith(rates.map((rate) => rate * Math.exp(-0.02 * year + 0.03 * Math.sin(2 * year)))),
    }));
    const shares = () => {
      const [none, severe] = [0.6 + 0.01 * random.normal(), 0.1 + 0.005 * random.normal()];
      return ages.map(() => [none, 1 - none - severe, severe]);
    };
    const request = requestOf(mortality, shares, range(11, 18));
    const { path, uncertainty } = recommended.fit(request, () => undefined);
    const widths = uncertainty.intervals.map(([[{ lower, upper }]]) => upper - lower);
    expect([path[0].table, path[2].table]).toEqual([mortality[10].table, mortality[11].table]);
    expect(widths.slice(0, 4).map(Math.sign)).toEqual([0, 1, 0, 1]);
    uncertainty.simulate(random, (h, draws) => {
      uncertainty.intervals[h].forEach((intervals, a) =>
        intervals.forEach(({ lower, upper }, i) => {
          const { weights } = request.indicators[i];
          const drawn = centralInterval(
            draws[0].map((_, p) => sum(weights.map((w, s) => w * draws[3 * a + s][p]))),
            0.8,
          );
          expect(Math.abs(drawn.lower - lower) + Math.abs(drawn.upper - upper)).toBeLessThan(
            0.12 * (upper - lower),
          );
        }),
      );
    });
    expect.assertions(8);
  });

  test('never draws negative years for a small middle state, whose cuts cross in some draws', () => {
    const random = new Random(4);
    const mortality = range(1, 10).map((year) => ({ year, table: standard }));
    const shares = () => {
      const [none, some] = [0.6 + 0.02 * random.normal(), 0.03 * random.uniform()];
      return ages.map(() => [none, some, 1 - none - some]);
    };
    const { uncertainty } = recommended.fit(requestOf(mortality, shares, [20]), () => undefined);
    uncertainty.simulate(random, (_, draws) => expect(Math.min(...draws[1])).toBeGreaterThanOrEqual(0));
    expect.assertions(1);
  });
});

test.each([
  [0.9, 'The 90% intervals'],
  [0.975, 'The 97.5% intervals'],
])('the method names the level %f', (level, words) => {
  expect(spell(lastOf(recommended.describe({ level }, { states: ['all'] })))).toContain(words);
});
