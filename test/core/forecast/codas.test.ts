import { describe, expect, test } from 'vitest';
import { inlineRuntime } from '../../../core/analyses/run.ts';
import { range } from '../../../core/basics/collections.ts';
import { codas, deathsByState } from '../../../core/forecast/codas.ts';
import { exactCurve, interpolatedCurve } from '../../../core/forecast/components/curve.ts';
import { fitComponents } from '../../../core/forecast/components/fit.ts';
import { deathsLink } from '../../../core/forecast/components/link.ts';
import { stateExpectancies } from '../../../core/forecast/history.ts';
import { allDraws } from '../../../core/forecast/running/draws.ts';
import { runJobs } from '../../../core/forecast/running/run.ts';
import { fitTask } from '../../../core/forecast/running/tasks.ts';
import { BINS } from '../../../core/numerics/histogram.ts';
import { centralInterval } from '../../../core/numerics/quantile.ts';
import { Random } from '../../../core/numerics/random.ts';
import { dot, mean } from '../../../core/numerics/summary.ts';
import { rowOf } from '../../support/analysis.ts';
import { codasRecords, requestFor } from '../../support/codas-world.ts';
import { dataOf, forecastOf, STARTS } from '../../support/forecast.ts';
import { labelsFrom, rowsFrom, shareRows } from '../../support/synthetic.ts';

describe('against an R implementation with svd and forecast::Arima', () => {
  const data = dataOf(
    ...range(0, 7).map((t) => {
      const key = { year: 2001 + t };
      const mx = STARTS.map(
        (age) => 0.004 * Math.exp(0.095 * (age - 50) - 0.02 * t + 0.03 * Math.sin(t * t + age)),
      );
      const counts = STARTS.map((age) => [
        0.7 - 0.008 * (age - 50) + 0.01 * t + 0.02 * Math.cos(3 * t + age),
        0.2,
        0.1 + 0.005 * (age - 50),
      ]);
      const [none, some, severe] = [0, 1, 2].map((s) =>
        counts.map((own) => own[s] / (own[0] + own[1] + own[2])),
      );
      return {
        mortality: rowsFrom({ age: labelsFrom(STARTS), mx }, key),
        prevalence: shareRows(STARTS, { none, some, severe }, key),
      };
    }),
  );

  test.each([
    ['fitted', [24.0534007, 6.4177523, 6.04156984]],
    ['observed', [24.1027246, 6.40598928, 6.02747035]],
  ])('jump-off %s', async (jumpOff, expected) => {
    const report = await forecastOf(data, { model: 'codas', jumpOff });
    ['none', 'some', 'severe'].forEach((indicator, s) =>
      expect(rowOf(report, 'forecast', { year: 2018, indicator }).estimate).toBeCloseTo(expected[s], 4),
    );
    expect(rowOf(report, 'variance-explained', { component: 1 }).explained).toBeCloseTo(0.677096105, 8);
  });
});

test('as many components as the years allow give the data back', () => {
  const records = codasRecords(new Random(1), { count: 6, noise: 0.05 });
  const rows = records.map(({ table, shares }) => deathsByState(table, shares));
  const fit = fitComponents(range(1, 6), rows, { rank: 5, indexModel: 'drift', jumpOff: 'fitted' });
  expect(Math.max(...fit.residuals.flatMap((row) => [...row].map(Math.abs)))).toBeLessThan(1e-9);
  for (const { kappa } of fit.components) expect(kappa.at(-1)).toBeGreaterThan(kappa[0]);
});

test('interpolation in κ errs by less than 0.001 years, near the data and far from them', () => {
  let worst = 0;
  for (const seed of range(1, 20)) {
    const random = new Random(seed);
    const records = codasRecords(random, { count: 10, noise: seed / 50 });
    const rows = records.map(({ table, shares }) => deathsByState(table, shares));
    const fit = fitComponents(range(1, 10), rows, { rank: 1, indexModel: 'drift', jumpOff: 'fitted' });
    const link = deathsLink(records[0].table, 3, [0, 3, 7]);
    for (const spread of [1, 20, 1e4]) {
      const kappa = new Float64Array(200).map(() => spread * random.normal());
      const [fast, exact] = [interpolatedCurve, exactCurve].map((curve) => {
        const draws = range(1, 9).map(() => new Float64Array(kappa.length));
        curve(fit, link)([kappa], 6, draws);
        return draws.flatMap((values) => [...values]);
      });
      worst = Math.max(worst, ...fast.map((value, i) => Math.abs(value - exact[i])));
    }
  }
  expect(worst).toBeGreaterThan(0);
  expect(worst).toBeLessThan(0.001);
});

describe('95% intervals on 12 years simulated from the model', () => {
  const HORIZONS = [1, 5, 10];

  /** For le, dfle and sdfle. */
  function coverage(world, settings) {
    const hits = range(1, 150).flatMap((seed) => {
      const records = codasRecords(new Random(seed), { count: 22, ...world });
      const request = requestFor(
        records.slice(0, 12),
        HORIZONS.map((h) => 2012 + h),
        { ...settings, seed },
      );
      const { intervals } = fitTask.run({ model: 'codas', request }).value;
      return HORIZONS.map((horizon, h) =>
        [0, 4, 5].map((i) => {
          const outcome = dot(
            stateExpectancies(records[11 + horizon], [0])[0],
            request.indicators[i].weights,
          );
          const { lower, upper } = intervals[6 * h + i];
          return Number(lower <= outcome && outcome <= upper);
        }),
      );
    });
    return [0, 1, 2].map((i) => mean(hits.map((own) => own[i])));
  }

  test.each([
    [{}, {}],
    [{ phi: 0.4 }, {}],
    [{ noise: 0.03 }, {}],
    [{ noise: 0.03 }, { jumpOff: 'observed' }],
    [{ respondents: 400 }, {}],
    [{ respondents: 400, phi: 0 }, { indexModel: 'drift' }],
  ])('full ones hold 90 to 98 outcomes in 100: %j %j', (world, settings) => {
    for (const share of coverage(world, settings)) {
      expect(share).toBeGreaterThanOrEqual(0.9);
      expect(share).toBeLessThanOrEqual(0.98);
    }
  });

  test('the published ones hold too few', () => {
    expect(Math.max(...coverage({ noise: 0.03 }, { intervals: 'published' }))).toBeLessThan(0.88);
  });
});

describe('a simulation that is shared out', () => {
  const records = codasRecords(new Random(1), { count: 10, respondents: 500 });
  const request = requestFor(records, range(2011, 2024), {
    intervals: 'published',
    resamples: 250,
    paths: 400,
  });
  const job = { model: 'codas', request };
  const { simulate } = codas.fit(request, () => undefined).uncertainty;
  const expected = allDraws(simulate, request, 250).map((draws) => centralInterval(draws, 0.95));

  async function check(runtime) {
    const [{ value }] = await runJobs(runtime, [job], '');
    value.intervals.forEach(({ lower, upper }, i) => {
      const oneBin = (2.5 * (expected[i].upper - expected[i].lower)) / BINS;
      expect(Math.abs(lower - expected[i].lower)).toBeLessThan(oneBin);
      expect(Math.abs(upper - expected[i].upper)).toBeLessThan(oneBin);
    });
    return value.intervals;
  }

  test('gives the quantiles of all its draws to within a bin, the same wherever the parts run', async () => {
    const sizes = [];
    const map = async (task, inputs) => {
      sizes.push(inputs.length);
      return [...inputs]
        .reverse()
        .map((input) => structuredClone(task.run(structuredClone(input))))
        .reverse();
    };
    expect(await check({ progress: () => undefined, map })).toEqual(await check(inlineRuntime()));
    expect(sizes).toEqual([1, 8]);
  });

  test('recovers from a pilot whose interval is far too narrow', async () => {
    const inline = inlineRuntime();
    const map = async (task, inputs) => {
      const outputs = await inline.map(task, inputs, '');
      const { lower, upper } = expected[5];
      if (task === fitTask)
        outputs[0].value.intervals[5] = {
          lower: (5 * lower + 3 * upper) / 8,
          upper: (3 * lower + 5 * upper) / 8,
        };
      return outputs;
    };
    await check({ ...inline, map });
  });
});
