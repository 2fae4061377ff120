import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inlineRuntime, runAnalysis } from '../../../core/analyses/run.ts';
import { sullivan } from '../../../core/analyses/sullivan/definition.ts';
import { range } from '../../../core/basics/collections.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../support/analysis.ts';
import {
  gompertzRows,
  labelsFrom,
  mortality,
  prevalence,
  rowsFrom,
  shareRows,
  skane,
} from '../../support/synthetic.ts';

/** 5 years for everyone at 60-64, then 10 more. */
const SIMPLE = rowsFrom({ age: ['60-64', '65+'], deaths: [0, 100], exposure: 1000 });
const TWO_STATES = { healthy: [0.8, 0.5], limited: [0.2, 0.5] };

/** With the survey's variance alone unless said, since that can be worked out by hand. */
async function run(lifeRows, healthRows, options = {}) {
  const report = await reportOf(
    sullivan,
    { mortality: mortality(lifeRows), prevalence: prevalence(healthRows) },
    { variance: 'survey', ...options },
  );
  const at = (indicator, where = {}) => rowsOf(report, 'expectancies', { indicator, ...where })[0];
  return { report, at, notices: noticesOf(report) };
}

describe('Sullivan', () => {
  it("gives the Skåne thesis's figure for 2004", async () => {
    const report = await reportOf(sullivan, skane(), {
      toAge: 80,
      indicators: { dfle: ['healthy', 'short-term'] },
    });
    expect(
      rowOf(report, 'expectancies', { sex: 'female', year: 2004, age: 20, indicator: 'dfle' }).estimate,
    ).toBeCloseTo(49.77, 1);
    expect(report.headline).toMatch(
      /^In 2004, disability-free life expectancy between ages 20 and 80 in Skåne was 49.8 years \(95% interval 49.4 to 50.1\) for women and 50.6 years .* for men/,
    );
  });

  it('tells how far it has come, population by population', async () => {
    const inEach = (rows) =>
      ['A', 'B', 'C', 'D'].flatMap((population) => rows.map((row) => ({ ...row, population })));
    const shares = rowsFrom({ age: ['60+', '60+'], state: ['healthy', 'limited'], share: [0.8, 0.2] });
    const data = { mortality: mortality(inEach(SIMPLE)), prevalence: prevalence(inEach(shares)) };
    const told = [];
    await runAnalysis(
      sullivan,
      { data },
      inlineRuntime((fraction) => told.push(fraction)),
    );
    expect(told).toEqual([0, 0.25, 0.5, 0.75]);
  });

  it('weights person-years by shares, with the binomial variance', async () => {
    const { at } = await run(SIMPLE, shareRows([60, 65], TWO_STATES, { n: 100 }), { deff: 2, level: 0.9 });
    const se = Math.sqrt((2 * (25 * 0.16 + 100 * 0.25)) / 100);
    expect(at('healthy')).toMatchObject({
      estimate: expect.closeTo(9, 12),
      se: expect.closeTo(se, 12),
      upper: expect.closeTo(9 + 1.644853627 * se, 8),
    });
    expect(at('le')).toMatchObject({ estimate: 15, se: null });
  });

  it('sums the ages of one survey group before squaring', async () => {
    const { at } = await run(gompertzRows({ from: 50 }), shareRows([50], { healthy: 0.7, limited: 0.3 }), {
      sampleSize: 400,
    });
    expect(at('healthy').se).toBeCloseTo(at('le').estimate * Math.sqrt(0.21 / 400), 10);
  });

  it('prefers given standard errors, also for the complement of a state', async () => {
    const rows = [
      ['none', 0.6, 0.03],
      ['some', 0.3, 0.02],
      ['severe', 0.1, 0.01],
    ].flatMap(([state, share, se]) => rowsFrom({ age: ['60+'], state, share, se, n: 5 }));
    const { at } = await run(SIMPLE, rows, { indicators: { sdfle: ['none', 'some'] } });
    expect([at('none').se, at('sdfle').se]).toEqual([expect.closeTo(0.45, 12), expect.closeTo(0.15, 12)]);
  });

  it("adds mortality's variance as the derivative of H by each q gives it", async () => {
    const ages = ['60-64', '65-69', '70+'];
    const [deaths, qx] = [
      [30, 80, 400],
      [0.15 / 1.075, 0.4 / 1.2, 1],
    ];
    const health = shareRows(
      [60, 65, 70],
      { healthy: [0.9, 0.7, 0.4], limited: [0.1, 0.3, 0.6] },
      { n: 200 },
    );
    const expectancy = ([a, b]) =>
      5 * (1 - a / 2) * 0.9 + (1 - a) * (5 * (1 - b / 2) * 0.7 + (1 - b) * 2.5 * 0.4);
    const terms = [0, 1].map((i) => {
      const slope = (expectancy(qx.with(i, qx[i] + 0.01)) - expectancy(qx)) / 0.01;
      return (slope ** 2 * qx[i] ** 2 * (1 - qx[i])) / deaths[i];
    });
    const open = ((1 - qx[0]) * (1 - qx[1]) * 2.5 * 0.4) ** 2 / deaths[2];
    const variance = async (kind) =>
      (await run(rowsFrom({ age: ages, deaths, exposure: 1000 }), health, { variance: kind })).at('healthy')
        .se ** 2;
    expect((await variance('total')) - (await variance('survey'))).toBeCloseTo(
      terms[0] + terms[1] + open,
      10,
    );
  });

  it('gives no interval without a sample size, and says why', async () => {
    const { at, notices } = await run(SIMPLE, shareRows([60, 65], TWO_STATES));
    expect(at('healthy')).toMatchObject({ se: null, lower: null });
    expect(notices).toContain('sampleSize');
  });

  it('implies the complement of a single state, and puts it in its place', async () => {
    const { at, report } = await run(SIMPLE, shareRows([60, 65], { disabled: [0.2, 0.5] }));
    expect(at('not disabled').estimate).toBeCloseTo(9, 12);
    expect(report.figures[0].indicator).toBe('not disabled');
  });

  it('rescales shares that nearly sum to 1', async () => {
    const { at, notices } = await run(SIMPLE, shareRows([60], { healthy: 0.6, limited: 0.39 }));
    expect(at('healthy').estimate).toBeCloseTo((15 * 0.6) / 0.99, 12);
    expect(notices).toContain('rescaled');
  });

  it('averages the survey groups within one life-table group by width, and lets the last serve older ages', async () => {
    const rows = rowsFrom({ age: ['60', '61-64'], state: 'healthy', share: [1, 0.5] });
    const { at, notices } = await run(SIMPLE, rows);
    expect(at('healthy').estimate).toBeCloseTo(5 * 0.6 + 10 * 0.5, 12);
    expect(notices).toContain('serves all older ages');
  });

  it('counts people in institutions in the worst state', async () => {
    const { at } = await run(SIMPLE, shareRows([60, 65], TWO_STATES, { n: 100 }), {
      institutions: { '65+': 0.2 },
    });
    expect([at('healthy').estimate, at('limited').estimate]).toEqual([
      expect.closeTo(8, 12),
      expect.closeTo(7, 12),
    ]);
    expect(at('healthy', { age: 65 }).se).toBeCloseTo(8 * 0.05, 12);
  });

  it('weights states', async () => {
    const { at } = await run(SIMPLE, shareRows([60, 65], TWO_STATES, { n: 100 }), {
      stateWeights: { healthy: 1, limited: 0.25 },
    });
    expect(at('hale').estimate).toBeCloseTo(9 + 6 / 4, 12);
    expect(at('hale').se).toBeCloseTo(0.75 * at('healthy').se, 12);
  });

  it('merges states', async () => {
    const rows = shareRows([60], { none: 0.5, some: 0.3, severe: 0.2 }, { n: 100 });
    const { at } = await run(SIMPLE, rows, { mergeStates: { limited: ['some', 'severe'] } });
    expect(at('limited')).toMatchObject({ estimate: expect.closeTo(7.5, 12), se: expect.closeTo(0.75, 12) });
  });

  it("follows Eurostat's rule for children, whose error is that of the youngest group", async () => {
    const life = rowsFrom({
      age: labelsFrom(range(0, 90)),
      deaths: range(0, 90).map((age) => (age < 85 ? 0 : 20)),
      exposure: 100,
    });
    const { at, report } = await run(
      life,
      shareRows([16, 20], { none: [0.8, 1], some: [0.2, 0] }, { n: 100 }),
      { preset: 'eurostat' },
    );
    expect(at('some')).toMatchObject({
      age: 0,
      estimate: expect.closeTo(15 * 0.1 + 5 * 0.2, 12),
      se: expect.closeTo(12.5 * 0.04, 12),
    });
    expect(rowsOf(report, 'expectancies').at(-1).age).toBe(85);
  });

  it("follows the ONS's ages and pools three years of both inputs", async () => {
    const years = [2018, 2019, 2020];
    const health = years.flatMap((year, i) =>
      shareRows([0], { healthy: 0.5 + i / 10 }, { year, n: 100 * (i + 1) }),
    );
    const { at, report } = await run(
      years.flatMap((year) => gompertzRows({ year })),
      health,
      { preset: 'ons' },
    );
    expect(rowsOf(report, 'expectancies', { indicator: 'le' }).map((row) => row.age)).toEqual([
      0,
      1,
      ...range(1, 18).map((k) => 5 * k),
    ]);
    expect(at('healthy').year).toBe('2018-2020');
    expect(at('healthy').estimate / at('le').estimate).toBeCloseTo((50 + 120 + 210) / 600, 12);
    expect(rowsOf(report, 'working')[0].ax).toBe(0.1);
  });

  it('has states that sum to life expectancy, and a working table that leads to each', async () => {
    const cells = fc.array(fc.tuple(fc.nat(50), fc.nat(50), fc.integer({ min: 1, max: 50 })), {
      minLength: 1,
      maxLength: 5,
    });
    await fc.assert(
      fc.asyncProperty(cells, async (counts) => {
        const age = labelsFrom(counts.map((_, g) => 70 + 4 * g));
        const rows = ['a', 'b', 'c'].flatMap((state, s) =>
          rowsFrom({ age, state, count: counts.map((cell) => cell[s]) }),
        );
        const { at, report } = await run(gompertzRows({ from: 70 }), rows);
        expect(at('a').estimate + at('b').estimate + at('c').estimate).toBeCloseTo(at('le').estimate, 10);
        const working = rowsOf(report, 'working', { indicator: 'b' });
        expect(working.reduce((total, row) => total + row.Lx * row.share, 0) / working[0].lx).toBeCloseTo(
          at('b').estimate,
          10,
        );
      }),
      { numRuns: 30 },
    );
  });

  it('names the years that only one input has', async () => {
    const life = [2017, 2018, 2020].flatMap((year) => SIMPLE.map((row) => ({ ...row, year })));
    const { notices } = await run(life, shareRows([60, 65], TWO_STATES));
    expect(notices).toMatch(/no health data match.*\[Testland, female, 2017-2018\]/);
  });

  it.each([
    [
      shareRows([60, 65], { healthy: [0.8, 0.5], limited: [0.2, 0.4] }),
      {},
      /Testland, female, 2020: The shares at age 65\+ sum to 0.9/,
    ],
    [shareRows([60, 65], TWO_STATES, { year: 1999 }), {}, /2020.*1999.*share no population, sex and year/],
    [shareRows([60, 65], TWO_STATES, { population: 'Elsewhere' }), {}, /Testland.*Elsewhere/],
    [rowsFrom({ age: ['60-61', '65+'], state: 'healthy', share: 0.5 }), {}, /age 62-64 is missing/],
    [shareRows([65], { healthy: 0.5 }), { fromAge: 60 }, /begin at age 65/],
    [
      shareRows([60, 65], TWO_STATES),
      { indicators: { dfle: ['helthy'] } },
      /indicators.dfle.*Did you mean "healthy"/,
    ],
    [shareRows([60, 65], TWO_STATES), { indicators: { le: ['healthy'] } }, /"le" already means/],
    [shareRows([60, 65], TWO_STATES), { stateWeights: { healthy: 1, limited: 1.2 } }, /stateWeights.limited/],
    [shareRows([60, 65], TWO_STATES), { stateOrder: ['healthy'] }, /stateOrder: give each/],
  ])('names the fault in case %#', async (rows, options, message) => {
    await expect(run(SIMPLE, rows, options)).rejects.toThrow(message);
  });
});
