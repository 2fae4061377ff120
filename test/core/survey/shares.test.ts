import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { spellNotice } from '../../../core/basics/notice-text.ts';
import { Notices } from '../../../core/basics/notices.ts';
import { surveyMeasure, surveyPrevalence } from '../../../core/series/survey.ts';
import { range } from '../../../core/basics/collections.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { ageLabel } from '../../../core/basics/ages.ts';
import { sum } from '../../../core/numerics/summary.ts';
import { surveyKeys } from '../../../core/survey/records.ts';
import { reliabilityOf } from '../../../core/survey/reliability.ts';
import expected from './fixtures/expected.json';

const [names, ...lines] = readFileSync(new URL('fixtures/survey.csv', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(','));
const records = lines.map((cells) => Object.fromEntries(cells.map((cell, i) => [names[i], cell || null])));
const STATES = ['none', 'some', 'severe'];
const ageGroups = [50, 65, 80];
const keyOf = (sex, last = 2020) => ({ population: 'Synthetica', sex, period: { first: 2020, last } });

function estimate(rows, key = keyOf('female'), options = { ageGroups }, ages = undefined) {
  const notices = new Notices();
  const prevalence = surveyPrevalence(
    datasetFromRows('survey', rows),
    key,
    STATES,
    options,
    notices.at(),
    ages,
  );
  return {
    ...prevalence,
    labels: prevalence.groups.map(ageLabel),
    notices: notices
      .list()
      .map((notice) => spellNotice(notice))
      .join('\n'),
  };
}

function expectSame(found, wanted) {
  const [a, b] = [found, wanted].map(({ shares, covariance }) => [...shares.flat(), ...covariance.flat()]);
  expect(a).toEqual(b.map((value) => expect.closeTo(value, 12)));
}

const people = (ages, each, more = {}) =>
  ages.flatMap((age) =>
    range(1, each).map((i) => ({
      population: 'Synthetica',
      sex: 'female',
      year: 2020,
      age,
      state: STATES[i % 3],
      weight: 1,
      ...more,
    })),
  );

describe("against R's survey package", () => {
  test('women, with clusters that hold none of them or no answer, and a lone cluster', () => {
    const found = estimate(records);
    expectSame(found, expected.women);
    expect(found.notices).toMatch(/1 stratum has one cluster only/);
  });
  test('both sexes together', () => expectSame(estimate(records, keyOf('total')), expected.everyone));
  test('two years pooled', () => expectSame(estimate(records, keyOf('male', 2021)), expected.pooled));
  test('without strata and clusters', () =>
    expectSame(estimate(records.map(({ stratum, cluster, ...rest }) => rest)), expected.unclustered));

  test('post-stratified weights', () => {
    const cells = [
      ['female', '0-69', 5000],
      ['male', '0-69', 5200],
      ['female', '70+', 4100],
      ['male', '70+', 2900],
    ];
    const postStrata = cells.map(([sex, age, population]) => ({ cell: { sex, age }, population }));
    expectSame(estimate(records, keyOf('female'), { ageGroups, postStrata }), expected.postStratified);
  });

  test('mean, standard deviation and skewness of a measure', () => {
    const { values } = surveyMeasure(
      datasetFromRows('survey', records),
      keyOf('female'),
      { ageGroups },
      () => {},
    );
    expect(values.flatMap(({ mean, sd, skewness }) => [mean, sd, skewness])).toEqual(
      expected.measure.moments.map((value) => expect.closeTo(value, 10)),
    );
  });
});

test("neither the records' order nor the weights' scale matters", () => {
  const shuffled = fc.shuffledSubarray(records, { minLength: records.length });
  const property = fc.property(shuffled, fc.double({ min: 1e-3, max: 1e4, noNaN: true }), (rows, scale) => {
    expectSame(estimate(rows.map((row) => ({ ...row, weight: row.weight * scale }))), expected.women);
  });
  fc.assert(property, { numRuns: 15 });
});

test('a person who is seen twice adds no precision', () => {
  const once = people([50, 70, 90], 30).map((row, person) => ({ ...row, person }));
  const twice = estimate([...once, ...once.map((row) => ({ ...row, year: 2021 }))], keyOf('female', 2021));
  expectSame(twice, estimate(once));
  expect(twice.respondents).toEqual([60, 60, 60]);
  expect(twice.effectiveSizes).toEqual(Array(3).fill(expect.closeTo((30 * 89) / 90, 8)));
});

test('a death is neither a state nor a missing answer', () => {
  const found = estimate([...people([50, 70, 90], 60), ...people([90], 200, { state: 'dead' })]);
  expect([found.respondents, found.reliability, sum(found.shares[2])]).toEqual([
    [60, 60, 60],
    [undefined, undefined, undefined],
    1,
  ]);
});

test("reliability follows Eurostat's limits", () => {
  const cells = [
    [19, 19],
    [20, 20],
    [49, 49],
    [50, 50],
    [80, 100],
    [79, 100],
    [100, 200],
    [99, 200],
  ];
  expect(cells.map(([answered, asked]) => reliabilityOf(answered, asked))).toEqual([
    'unpublishable',
    'unreliable',
    'unreliable',
    undefined,
    undefined,
    'unreliable',
    'unreliable',
    'unpublishable',
  ]);
  const found = estimate([
    ...people([50, 70], 60),
    ...people([70], 20, { state: null }),
    ...people([90], 10),
  ]);
  expect(found.reliability).toEqual([undefined, 'unreliable', 'unpublishable']);
});

test('the total is offered only where it is everyone', () => {
  const sexesOf = (...sexes) =>
    surveyKeys(
      datasetFromRows(
        'survey',
        sexes.flatMap((sex) => people([50], 1, { sex })),
      ),
    ).map(({ sex }) => sex);
  expect(sexesOf('male', 'female')).toEqual(['female', 'male', 'total']);
  expect(sexesOf('female', 'total')).toEqual(['female']);
  expect(sexesOf('total')).toEqual(['total']);
});

describe('age groups', () => {
  const byDefault = (rows) => estimate(rows, keyOf('female'), {}).labels;

  test('by default run from the youngest answer to the top code or 85', () => {
    const labels = byDefault([
      ...people(range(0, 15), 20, { state: null }),
      ...people(range(16, 79), 20),
      ...people([80], 100),
    ]);
    expect([labels[0], labels[1], labels.at(-1)]).toEqual(['16-19', '20-24', '80+']);
    expect(byDefault(people(range(68, 99), 20))).toEqual(['68-74', '75-79', '80-84', '85+']);
  });

  test('are wider in a small survey, and follow a file that gives groups', () => {
    expect(byDefault(people(range(50, 95), 6))).toEqual(['50-59', '60-69', '70-79', '80+']);
    expect(byDefault(people([18, 25, 35, 65], 60))).toEqual(['18-24', '25-34', '35-64', '65+']);
  });

  test('an empty last group joins the one before, but an empty one between is an error', () => {
    const found = estimate(people(range(50, 79), 5));
    expect([found.labels, found.notices]).toEqual([
      ['50-64', '65+'],
      expect.stringMatching(/open group is 65\+/),
    ]);
    const gapped = people([...range(50, 64), ...range(80, 90)], 5);
    expect(() => estimate(gapped)).toThrow(/Nobody aged 65-79/);
    expect(estimate(gapped, keyOf('female'), { ageGroups }, { start: 82, end: Infinity }).labels).toEqual([
      '80+',
    ]);
  });
});

test('a single cluster is refused, since it would show no sampling error', () => {
  expect(() => estimate(people([50, 70, 90], 30, { cluster: 'a' }))).toThrow(/one cluster only/);
});
