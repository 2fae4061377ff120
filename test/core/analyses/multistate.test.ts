import { describe, expect, test } from 'vitest';
import { multistate } from '../../../core/analyses/multistate/definition.ts';
import { range } from '../../../core/basics/collections.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { smoothProbabilities } from '../../../core/demography/multistate/smoothing.ts';
import { Random } from '../../../core/numerics/random.ts';
import { mean } from '../../../core/numerics/summary.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../support/analysis.ts';
import { gompertzRows, mortality, prevalence, rowsFrom, shareRows } from '../../support/synthetic.ts';
import { moveRows, panelRows, sampled, transitions, trueMoves } from '../../support/transitions.ts';

const run = (data, options = {}) => reportOf(multistate, data, { resamples: 20, ...options });
const runRows = (rows, options) => run({ transitions: transitions(rows) }, options);
const at = (report, age, start, indicator) => rowOf(report, 'expectancies', { age, start, indicator });
const survey = (rows) => ({ survey: datasetFromRows('survey', rows) });

const CONSTANT = { healthy: { healthy: 240, ill: 45, dead: 15 }, ill: { healthy: 20, ill: 60, dead: 20 } };

describe('with deaths', () => {
  // (I − Q)⁻¹ has the rows (8, 3) and (4, 4).
  test.each([1, 2])(
    'constant moves in steps of %i give the fundamental matrix, less half a step',
    async (step) => {
      const report = await runRows(moveRows([50, 50 + step, 50 + 2 * step], () => CONSTANT, { step }));
      for (const age of [50, 50 + 2 * step]) {
        expect(at(report, age, 'healthy', 'healthy').estimate).toBeCloseTo(7.5 * step, 10);
        expect(at(report, age, 'healthy', 'ill').estimate).toBeCloseTo(3 * step, 10);
        expect(at(report, age, 'ill', 'le').estimate).toBeCloseTo(7.5 * step, 10);
      }
      expect(at(report, 50, 'all', 'healthy').estimate).toBeCloseTo((0.75 * 7.5 + 0.25 * 4) * step, 10);
    },
  );

  test('the whole population, followed forwards, is the mean of the starting states, followed backwards', async () => {
    const rows = moveRows(range(50, 100), (age) => trueMoves(age, 0, true), { column: 'probability' });
    const report = await runRows(rows, { radix: { healthy: 0.9, ill: 0.1 } });
    const [all, healthy, ill] = ['all', 'healthy', 'ill'].map((start) => at(report, 50, start, 'ill'));
    expect(all.estimate).toBeCloseTo(0.9 * healthy.estimate + 0.1 * ill.estimate, 10);
    expect(all.lower).toBeNull();
    expect(noticesOf(report)).toContain('no intervals');
  });

  test('the radix is the mean over the years of the origins at the first age', async () => {
    const other = { ...CONSTANT, ill: { healthy: 60, ill: 180, dead: 60 } };
    const report = await runRows([
      ...moveRows([50], () => CONSTANT),
      ...moveRows([50], () => other, { year: 2021 }),
    ]);
    expect(rowOf(report, 'radix', { state: 'healthy' }).share).toBeCloseTo((0.75 + 0.5) / 2, 12);
  });

  test('pooled years add their counts, and merged states theirs', async () => {
    const split = {
      healthy: { healthy: 120, some: 15, severe: 7, dead: 8 },
      some: { healthy: 10, some: 20, dead: 5 },
      severe: { severe: 10, dead: 5 },
    };
    const later = { ...split, healthy: { healthy: 120, some: 15, severe: 8, dead: 7 } };
    const rows = [...moveRows([50], () => split), ...moveRows([50], () => later, { year: 2021 })];
    const report = await runRows(rows, { poolYears: 2, mergeStates: { ill: ['some', 'severe'] } });
    expect(at(report, 50, 'healthy', 'healthy')).toMatchObject({
      year: '2020-2021',
      estimate: expect.closeTo(7.5, 10),
    });
  });
});

describe('without deaths', () => {
  const moves = moveRows([50], () => ({ healthy: { healthy: 80, ill: 20 }, ill: { healthy: 50, ill: 50 } }));
  const life = mortality(rowsFrom({ age: ['50', '51+'], deaths: [0, 10], exposure: 100 }));

  test("the chain shares out the life table's years, and later ages keep its last shares", async () => {
    const report = await run({ transitions: transitions(moves), mortality: life });
    expect(at(report, 50, 'all', 'le').estimate).toBeCloseTo(11, 10);
    expect(at(report, 50, 'all', 'healthy').estimate).toBeCloseTo(0.575 + 6.5, 10);
    expect(at(report, 50, 'ill', 'healthy').estimate).toBeCloseTo(0.25 + 5, 10);
    expect(at(report, 51, 'all', 'healthy').estimate).toBeCloseTo(6.5, 10);
  });

  test('deaths in the transitions can give way to a life table', async () => {
    const dying = moveRows([50], () => ({ healthy: { dead: 3 }, ill: { dead: 9 } }));
    const report = await run(
      { transitions: transitions(moves, dying), mortality: life },
      { mortalityFrom: 'life-table' },
    );
    expect(at(report, 50, 'all', 'healthy').estimate).toBeCloseTo(7.075, 10);
  });

  test("observed shares are the origins', or the published ones", async () => {
    const data = { transitions: transitions(moves), mortality: life };
    const published = prevalence(shareRows([50], { healthy: [0.7], ill: [0.3] }));
    const share = (report, source) => rowOf(report, 'prevalence', { state: 'healthy', source }).share;
    expect(share(await run(data), 'observed')).toBe(0.5);
    expect(share(await run(data), 'implied')).toBeCloseTo(0.575, 12);
    expect(share(await run({ ...data, prevalence: published }), 'observed')).toBeCloseTo(0.7, 12);
  });
});

test('bootstrap intervals hold the truth about as often as they say', async () => {
  const options = { radix: { healthy: 0.8, ill: 0.2 }, resamples: 100 };
  const ages = range(90, 99);
  const exact = await runRows(
    moveRows(ages, (age) => trueMoves(age, 0, true), { column: 'probability' }),
    options,
  );
  const truth = at(exact, 90, 'all', 'healthy').estimate;
  const random = new Random(1);
  const rows = range(1901, 2100).flatMap((year) =>
    moveRows(ages, (age) => sampled(trueMoves(age, 0, true), 150, random), { year }),
  );
  const found = rowsOf(await runRows(rows, options), 'summary', { start: 'all', indicator: 'healthy' });
  const coverage = mean(found.map(({ lower, upper }) => Number(lower <= truth && truth <= upper)));
  expect(coverage).toBeGreaterThan(0.9);
  expect(coverage).toBeLessThan(0.98);
});

test.each([
  ['linear', [0.81443215, 0.16775423, 0.01781362, 0.50288576, 0.39103051, 0.10608373]],
  ['quadratic', [0.80965299, 0.17566073, 0.01468628, 0.49843346, 0.40399384, 0.0975727]],
])("%s smoothing agrees with R's nnet::multinom", (smoothing, expected) => {
  const counts = range(0, 9).flatMap((age) => [
    50 - 3 * age + 4 * (age % 3),
    10 + age + 3 * (age % 2),
    1 + (age >> 1),
  ]);
  const layout = { firstAge: 0, step: 1, ages: 10, states: 1, destinations: 3 };
  const fitted = [...smoothProbabilities(Float64Array.from(counts), layout, smoothing)];
  [...fitted.slice(0, 3), ...fitted.slice(-3)].forEach((p, i) => expect(p).toBeCloseTo(expected[i], 4));
});

test('a smoothing that cannot converge says so', () => {
  const layout = { firstAge: 0, step: 1, ages: 2, states: 1, destinations: 2 };
  expect(() => smoothProbabilities(Float64Array.of(1, Infinity, 1, 1), layout, 'linear')).toThrow(
    /does not converge/,
  );
});

describe('from a panel', () => {
  test('the estimates are those of its counts', async () => {
    const rows = panelRows();
    const counted = range(70, 100).flatMap((age) =>
      moveRows([age], () => {
        const moves = { healthy: {}, ill: {} };
        rows.forEach((row, i) => {
          if (row.year === 2020 && row.age === age)
            moves[row.state][rows[i + 1].state] = 1 + (moves[row.state][rows[i + 1].state] ?? 0);
        });
        return moves;
      }),
    );
    const [fromPanel, fromCounts] = [await run(survey(rows), { panelAges: 'exact' }), await runRows(counted)];
    expect(at(fromPanel, 70, 'all', 'healthy').estimate).toBeCloseTo(
      at(fromCounts, 70, 'all', 'healthy').estimate,
      10,
    );
    expect(at(fromPanel, 100, 'all', 'healthy').reliability).toBe('unreliable');
  });

  test('households of four that move alike double the standard error', async () => {
    const rows = panelRows({ size: 80, household: 4 });
    const errorOf = async (own) => at(await run(survey(own), { resamples: 300 }), 70, 'all', 'healthy').se;
    const ratio = (await errorOf(rows)) / (await errorOf(rows.map(({ cluster: _, ...row }) => row)));
    expect(ratio).toBeGreaterThan(1.6);
    expect(ratio).toBeLessThan(2.5);
  });

  test('waves two years apart make steps of two years', async () => {
    const report = await run(survey(panelRows({ years: [2020, 2022] })));
    expect(
      rowsOf(report, 'expectancies', { start: 'ill', indicator: 'le' })
        .map(({ age }) => age)
        .slice(0, 3),
    ).toEqual([70, 72, 74]);
  });

  const rows = panelRows({ ages: [70, 71] });
  test.each([
    ['a person twice in a wave', [...rows, rows[0]], /70 healthy 1 1/],
    ['waves at uneven distances', [...rows, { ...rows[0], year: 2024, age: 74 }], /2024/],
    ['waves three years apart', panelRows({ years: [2020, 2023] }), /only steps of one or two/],
    ['no person', rows.map(({ person: _, ...row }) => row), /does not follow people/],
  ])('%s is refused', async (_, own, message) => {
    await expect(run(survey(own))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});

describe('sparse transitions', () => {
  test('an origin without observations borrows from the nearest ages', async () => {
    const ill = { 50: { healthy: 10, ill: 0, dead: 10 }, 52: { healthy: 0, ill: 50, dead: 30 } };
    const report = await runRows(
      moveRows([50, 51, 52], (age) => ({ healthy: CONSTANT.healthy, ill: ill[age] ?? {} })),
    );
    expect(rowOf(report, 'probabilities', { age: 51, from: 'ill', to: 'dead' })).toMatchObject({
      probability: 0.4,
      observed: null,
    });
    expect(noticesOf(report)).toContain('At some ages from 51 up, nobody starts');
  });

  test('a closing age at which nobody dies is pooled with the one before', async () => {
    const immortal = { healthy: { healthy: 300 }, ill: { ill: 100 } };
    const report = await runRows(moveRows([50, 51], (age) => (age === 50 ? CONSTANT : immortal)));
    expect(rowOf(report, 'probabilities', { age: 51, from: 'ill', to: 'dead' }).probability).toBeCloseTo(
      0.1,
      12,
    );
    expect(noticesOf(report)).toContain('the oldest ages are pooled');
  });

  test('a few centenarians who happen to survive do not live for ever', async () => {
    const few = { healthy: { healthy: 2 }, ill: { ill: 3 } };
    const report = await runRows(moveRows(range(95, 100), (age) => (age === 95 ? CONSTANT : few)));
    expect(at(report, 100, 'all', 'le').estimate).toBeCloseTo(
      1 / -Math.expm1(-0.08 * Math.exp(1.25)) - 0.5,
      10,
    );
    expect(noticesOf(report)).toMatch(/Panels often miss deaths[^]*mortality is raised/);
  });

  test("the population's table ends where everyone has died", async () => {
    const report = await runRows(
      moveRows([50, 51], (age) => (age === 50 ? { healthy: { dead: 30 }, ill: { dead: 30 } } : CONSTANT)),
    );
    expect(rowsOf(report, 'expectancies', { start: 'all', indicator: 'le' })).toMatchObject([
      { age: 50, estimate: 0.5 },
    ]);
  });
});

describe('bad input', () => {
  const probabilities = { column: 'probability' };
  const whole = moveRows([50, 51], () => CONSTANT);
  test.each([
    [
      moveRows(
        [50],
        () => ({ healthy: { healthy: 0.5, ill: 0.2, dead: 0.1 }, ill: { dead: 1 } }),
        probabilities,
      ),
      {},
      /from "healthy" at age 50 sum to 0.8/,
    ],
    [moveRows([50], () => ({ ...CONSTANT, dead: { ill: 1 } })), {}, /move from "dead" to "ill"/],
    [moveRows([50], () => ({ healthy: CONSTANT.healthy })), {}, /Nobody is observed to start from "ill"/],
    [moveRows([50], () => ({ healthy: CONSTANT.healthy, ill: { ill: 9 } })), {}, /never die/],
    [moveRows([50], (age) => trueMoves(age), probabilities), {}, /hold no deaths\. Add "mortality"/],
    [moveRows([50, 55], () => CONSTANT, { step: 5 }), {}, /span 5 years/],
    [
      [...whole, ...moveRows([52], () => CONSTANT, { step: 2 })],
      {},
      /age 52-53 of the transitions does not fit/,
    ],
    [moveRows([50, 52], () => CONSTANT, { step: 2 }), { fromAge: 51 }, /Set fromAge to 52/],
    [whole, { fromAge: 40 }, /begin at age 50/],
    [whole, { fromAge: 60 }, /no transitions from age 60/],
    [whole, { radix: { healthy: 0.5, ill: 0.2 } }, /radix: the shares sum to 0.7/],
    [whole, { radix: { healthy: 1 } }, /give each of the states/],
  ])('case %# is refused', async (rows, options, message) => {
    await expect(runRows(rows, options)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  test("one population's failure is a notice", async () => {
    const bad = moveRows([50], () => ({ healthy: CONSTANT.healthy }), { population: 'Badland' });
    const report = await run({ transitions: transitions(whole, bad), mortality: mortality(gompertzRows()) });
    expect(report.notices[0]).toMatchObject({
      level: 'failure',
      message: expect.stringContaining('Badland'),
    });
  });
});
