import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decomposition } from '../../../core/analyses/decomposition/definition.ts';
import { sullivan } from '../../../core/analyses/sullivan/definition.ts';
import { range } from '../../../core/basics/collections.ts';
import { sum } from '../../../core/numerics/summary.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../support/analysis.ts';
import {
  gompertzRows,
  labelsFrom,
  mortality,
  prevalence,
  rowsFrom,
  shareRows,
} from '../../support/synthetic.ts';

const YEARS = { base: { year: 2010 }, other: { year: 2020 } };
const STARTS = [60, 65, 70, 75, 80, 85];

/** The definition, plainly: six rates, then the shares of three survey groups of two ages each. */
function expectancy(vector) {
  let [alive, years] = [1, 0];
  STARTS.forEach((_, i) => {
    const rate = vector[i];
    const q = 5 * rate > 4 / 3 ? 1 - 0.2 * Math.exp(4 / 3 - 5 * rate) : (5 * rate) / (1 + 2.5 * rate);
    const dying = i < 5 ? alive * q : alive;
    years += (dying / rate) * vector[6 + (i >> 1)];
    alive -= dying;
  });
  return years;
}

const PLAIN = {
  stepwise(a, b) {
    const walk = (from, to, i) =>
      expectancy([...to.slice(0, i + 1), ...from.slice(i + 1)]) -
      expectancy([...to.slice(0, i), ...from.slice(i)]);
    return a.map((_, i) => (walk(a, b, i) - walk(b, a, i)) / 2);
  },
  continuous: (a, b) =>
    a.map((_, i) =>
      sum(
        range(0, 19).map((step) => {
          const at = (shift) =>
            expectancy(
              a.map((value, k) => value + ((step + 0.5 + (k === i ? shift : 0)) * (b[k] - value)) / 20),
            );
          return at(0.5) - at(-0.5);
        }),
      ),
    ),
};

function dataOf(vectors, extra = {}) {
  const years = [2010, 2020];
  return {
    mortality: mortality(
      ...years.map((year, k) => rowsFrom({ age: labelsFrom(STARTS), mx: vectors[k].slice(0, 6) }, { year })),
    ),
    prevalence: prevalence(
      ...years.map((year, k) =>
        shareRows([60, 70, 80], { healthy: vectors[k].slice(6) }, { year, ...extra }),
      ),
    ),
  };
}

const thousandths = (length, max) =>
  fc.array(
    fc.integer({ min: 1, max }).map((value) => value / 1000),
    { minLength: length, maxLength: length },
  );
const vector = fc.tuple(thousandths(6, 300), thousandths(3, 1000)).map((parts) => parts.flat());
const SOME = [0.01, 0.02, 0.03, 0.05, 0.09, 0.2, 0.8, 0.6, 0.4];

describe('decomposition', () => {
  it.each(['stepwise', 'continuous'])('gives every cell of the plain %s algorithm', async (method) => {
    await fc.assert(
      fc.asyncProperty(vector, vector, async (a, b) => {
        const report = await reportOf(decomposition, dataOf([a, b]), { ...YEARS, method });
        const plain = PLAIN[method](a, b);
        for (const [g, age] of [60, 70, 80].entries()) {
          const cell = (component) =>
            rowOf(report, 'contributions', { indicator: 'healthy', age, component }).estimate;
          expect(cell('mortality')).toBeCloseTo(plain[2 * g] + plain[2 * g + 1], 8);
          expect(cell('health')).toBeCloseTo(plain[6 + g], 8);
        }
        expect(rowOf(report, 'gaps', { indicator: 'healthy' }).residual).toBeCloseTo(
          expectancy(b) - expectancy(a) - sum(plain),
          8,
        );
      }),
      { numRuns: 25 },
    );
  });

  it('puts a change at one age at that age, with the whole share', async () => {
    const report = await reportOf(decomposition, dataOf([SOME, SOME.with(0, 0.005)]), YEARS);
    const rows = rowsOf(report, 'contributions', { indicator: 'le', component: 'mortality' });
    expect(rows.map((row) => [row.age, row.share])).toEqual([
      [60, 1],
      [70, 0],
      [80, 0],
    ]);
  });

  it('gives zeros and no shares for no gap', async () => {
    const report = await reportOf(decomposition, dataOf([SOME, SOME]), YEARS);
    for (const row of rowsOf(report, 'contributions'))
      expect(row).toMatchObject({ estimate: 0, share: null });
  });

  it("has intervals as wide as the gap's standard error implies", async () => {
    const data = dataOf([SOME, SOME], { n: 300 });
    const report = await reportOf(decomposition, data, { ...YEARS, resamples: 20_000 });
    const { lower, upper } = rowOf(report, 'components', { indicator: 'healthy', component: 'health' });
    const { se } = rowOf(await reportOf(sullivan, data), 'expectancies', {
      year: 2010,
      age: 60,
      indicator: 'healthy',
    });
    expect((upper - lower) / (2 * 1.96 * Math.SQRT2 * se)).toBeCloseTo(1, 1);
  });

  it('counts the chance in deaths, for life expectancy too', async () => {
    const town = (year) =>
      rowsFrom(
        { age: ['60-69', '70-79', '80+'], deaths: [60, 120, 300], exposure: [6000, 4000, 2500] },
        { year },
      );
    const data = {
      mortality: mortality(town(2010), town(2020)),
      prevalence: prevalence(
        ...[2010, 2020].map((year) => shareRows([60], { healthy: 0.7 }, { year, n: 300 })),
      ),
    };
    const report = await reportOf(decomposition, data, { ...YEARS, resamples: 5000 });
    const { se } = rowOf(await reportOf(sullivan, data), 'expectancies', {
      year: 2010,
      age: 60,
      indicator: 'le',
    });
    const { lower, upper } = rowOf(report, 'components', { indicator: 'le', component: 'mortality' });
    expect((upper - lower) / (2 * 1.96 * Math.SQRT2 * se)).toBeCloseTo(1, 1);
    expect(rowOf(report, 'gaps', { indicator: 'le' }).upper).toBeCloseTo(1.959964 * Math.SQRT2 * se, 5);
    const exact = await reportOf(decomposition, data, { ...YEARS, variance: 'survey' });
    expect(rowOf(exact, 'components', { indicator: 'le', component: 'mortality' }).lower).toBeNull();
  });

  it("sums to Sullivan's gap from birth when the sides have other age groups", async () => {
    const data = {
      mortality: mortality(gompertzRows({ open: 85, year: 2010 }), gompertzRows({ level: 0.7 })),
      prevalence: prevalence(
        shareRows([0, 50], { healthy: [0.9, 0.6] }, { year: 2010 }),
        shareRows([0, 65, 90], { healthy: [0.85, 0.6, 0.2] }),
      ),
    };
    const report = await reportOf(decomposition, data, YEARS);
    const [before, after] = rowsOf(await reportOf(sullivan, data, { openAge: 85 }), 'expectancies', {
      age: 0,
      indicator: 'healthy',
    });
    const rows = rowsOf(report, 'contributions', { indicator: 'healthy' });
    expect(rows.filter((row) => row.component === 'health').map((row) => row.age)).toEqual([0, 50, 65, 85]);
    expect(sum(rows.map((row) => row.estimate))).toBeCloseTo(after.estimate - before.estimate, 10);
    expect(noticesOf(report)).toContain('different survey age groups');
  });
});
