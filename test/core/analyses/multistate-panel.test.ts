// Synthetic panels without noise: each possible move is one person, who weighs its probability.
import { describe, expect, test } from 'vitest';
import { multistate } from '../../../core/analyses/multistate/definition.ts';
import { range } from '../../../core/basics/collections.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { reportOf, rowOf } from '../../support/analysis.ts';
import { gompertzRows, KEY, mortality } from '../../support/synthetic.ts';

const RADIX = { healthy: 0.8, ill: 0.2 };
const QUARTERS = [0.125, 0.375, 0.625, 0.875];

/** Over one step, from an exact age. The log-odds are linear in age, so that smoothing loses nothing. */
function movesAt(age, step) {
  const dying = step * 0.01 * Math.exp(0.1 * (age - 65));
  const odds = {
    healthy: { healthy: 1, ill: step * 0.05 * Math.exp(0.06 * (age - 65)), dead: dying },
    ill: { healthy: step * 0.2 * Math.exp(-0.03 * (age - 65)), ill: 1, dead: 3 * dying },
  };
  return Object.entries(odds).flatMap(([from, own]) =>
    Object.entries(own).map(([to, value]) => ({ from, to, p: value / (own.healthy + own.ill + own.dead) })),
  );
}

/** Follows a cohort from 65 until nobody is left. */
function truth(step) {
  let alive = { ...RADIX };
  const years = { le: 0, healthy: 0 };
  for (let age = 65; age < 150; age += step) {
    const next = { healthy: 0, ill: 0, dead: 0 };
    for (const { from, to, p } of movesAt(age, step)) next[to] += alive[from] * p;
    years.healthy += (step * (alive.healthy + next.healthy)) / 2;
    years.le += (step * (alive.healthy + next.healthy + alive.ill + next.ill)) / 2;
    alive = next;
  }
  return years;
}

/** `loss` gives the share of each origin's survivors who are not seen again. */
function panel({
  step = 1,
  fractions = QUARTERS,
  recorded = Math.floor,
  loss = {},
  deathYear = 2020 + step,
}) {
  let person = 0;
  return range(65, 112).flatMap((year) =>
    fractions.flatMap((fraction) =>
      movesAt(year + fraction, step).flatMap(({ from, to, p }) => {
        const lost = to === 'dead' ? 0 : (loss[from] ?? 0);
        const age = recorded(year + fraction);
        const origin = { ...KEY, year: 2020, age, state: from, weight: p * (1 - lost), person: ++person };
        return [
          origin,
          { ...origin, year: to === 'dead' ? deathYear : 2020 + step, age: age + step, state: to },
          ...(lost > 0 ? [{ ...origin, weight: p * lost, person: ++person }] : []),
        ];
      }),
    ),
  );
}

const run = (rows, options = {}, data = {}) =>
  reportOf(
    multistate,
    { survey: datasetFromRows('survey', rows), ...data },
    { radix: RADIX, resamples: 20, ...options },
  );
const at65 = (report, indicator) =>
  rowOf(report, 'expectancies', { age: 65, start: 'all', indicator }).estimate;
const codesOf = (report) => report.notices.map(({ code }) => code);

describe.each([
  [1, 'none'],
  [1, 'linear'],
  [2, 'none'],
  [2, 'quadratic'],
])('steps of %i, smoothing %s', (step, smoothing) => {
  test.each([
    ['completed ages', {}, {}],
    ['ages with decimals', { recorded: (age) => age }, {}],
    ['exact whole ages', { fractions: [0, 0, 0, 0] }, { panelAges: 'exact' }],
    ['traced deaths', { loss: { healthy: 0.15, ill: 0.35 } }, { deathsTraced: true }],
  ])('%s give the true expectancies', async (_, design, options) => {
    const report = await run(panel({ step, ...design }), { smoothing, ...options });
    // Unsmoothed, the first age has no younger one to lean on, and stays up to a year too old.
    const tolerance = smoothing === 'none' ? 0.05 * step ** 2 : 0.02;
    for (const [indicator, years] of Object.entries(truth(step)))
      expect(Math.abs(at65(report, indicator) - years)).toBeLessThan(tolerance);
  });
});

test('completed ages that are taken as exact shorten life', async () => {
  expect(at65(await run(panel({}), { panelAges: 'exact' }), 'le')).toBeLessThan(truth(1).le - 0.3);
});

test('lost people beside deaths draw the first warning, unless the deaths are traced or not used', async () => {
  const rows = panel({ loss: { healthy: 0.2, ill: 0.2 } });
  const report = await run(rows);
  expect(at65(report, 'le')).toBeLessThan(truth(1).le - 1);
  expect(report.notices[0]).toMatchObject({
    code: 'deaths-untraced',
    remedy: { options: { deathsTraced: true } },
  });
  const life = { mortality: mortality(gompertzRows()) };
  for (const other of [
    await run(rows, { deathsTraced: true }),
    await run(rows, { mortalityFrom: 'life-table' }, life),
    await run(panel({})),
  ])
    expect(codesOf(other)).not.toContain('deaths-untraced');
});

test('a death that is dated between two waves belongs to the later one', async () => {
  expect(at65(await run(panel({ step: 2, deathYear: 2021 })), 'le')).toBe(
    at65(await run(panel({ step: 2 })), 'le'),
  );
});

test('deaths after the last interviews are left out', async () => {
  const rows = panel({});
  const survivor = rows.find(({ year, state }) => year === 2021 && state === 'ill');
  const report = await run([...rows, { ...survivor, year: 2022, state: 'dead' }], { deathsTraced: true });
  expect(at65(report, 'le')).toBe(at65(await run(rows), 'le'));
  expect(codesOf(report)).toContain('deaths-after-panel');
});

test('a top-coded last age keeps its own mortality', async () => {
  const report = await run(panel({ recorded: (age) => Math.min(85, Math.floor(age)) }));
  const { probability, observed } = rowOf(report, 'probabilities', { age: 85, from: 'ill', to: 'dead' });
  expect(probability).toBeCloseTo(observed, 12);
});

test('ages in five-year groups warn', async () => {
  expect(codesOf(await run(panel({ recorded: (age) => 5 * Math.floor(age / 5) })))).toContain(
    'panel-ages-grouped',
  );
});
