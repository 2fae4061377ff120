import { expect, test } from 'vitest';
import { surveyPanel } from '../../../core/series/survey.ts';
import { range } from '../../../core/basics/collections.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { Random } from '../../../core/numerics/random.ts';
import { mean, sum, variance } from '../../../core/numerics/summary.ts';
import { countMoves, resampledWeights } from '../../../core/survey/panel.ts';
import { isPanel } from '../../../core/survey/records.ts';

const STATES = { H: 'healthy', U: 'unhealthy', D: 'dead', '?': null };
const ALL = [{ start: 0, end: Infinity }];
const WOMEN = { sex: 'female', period: { first: 2000, last: 2030 } };

/** A letter for each wave; a space is a wave without a record. Person i weighs 10^i. */
const histories = (lines, years = [2010, 2011, 2012, 2013]) =>
  lines.flatMap((line, person) =>
    [...line].flatMap((letter, wave) =>
      letter === ' '
        ? []
        : [
            {
              population: 'A',
              sex: 'female',
              year: years[wave],
              age: 60 + years[wave] - years[0],
              state: STATES[letter],
              weight: 10 ** person,
              person,
            },
          ],
    ),
  );

function panel(rows, options = {}) {
  const notices = [];
  const found = surveyPanel(
    datasetFromRows('survey', rows),
    'A',
    ['healthy', 'unhealthy'],
    options,
    (_, message) => notices.push(message),
  );
  return { ...found, notices: notices.join('\n') };
}

test('moves are counted by weight, year and age at origin, with death last', () => {
  const found = panel(histories(['HHU', 'UHD', 'UD']).reverse());
  expect([found.step, found.hasDeaths, found.keys.map(({ period }) => period.first)]).toEqual([
    1,
    true,
    [2010, 2011],
  ]);
  const byAge = countMoves(found, WOMEN, [
    { start: 60, end: 61 },
    { start: 61, end: 62 },
  ]);
  expect(byAge).toEqual([
    [
      [1, 0, 0],
      [10, 0, 100],
    ],
    [
      [0, 1, 10],
      [0, 0, 0],
    ],
  ]);
  expect(countMoves(found, { sex: 'total', period: { first: 2011, last: 2011 } }, ALL)).toEqual([byAge[1]]);
  expect(sum(countMoves(found, { ...WOMEN, sex: 'male' }, ALL).flat(2))).toBe(0);
});

test.each([
  ['drop', 0],
  ['origin-if-listed', 10],
  ['origin', 110],
])('missing destinations, rule %s', (missingDestination, stayers) => {
  const found = panel(histories(['HUU', 'H?', 'H H']), { missingDestination });
  expect(countMoves(found, WOMEN, ALL)[0][0]).toEqual([stayers, 1, 0]);
  expect(found.notices).toMatch(/Of 4 origins, 1 have no answer in the next wave and 1 have no record/);
});

test('the step follows from the years, or from the ages where all waves carry one year', () => {
  const rows = histories(['HHU', 'UHD'], [2010, 2012, 2014]);
  expect(panel(rows).step).toBe(2);
  expect(panel(rows.map((row) => ({ ...row, wave: row.year / 2, year: 2010 }))).step).toBe(2);
});

test.each([
  [[...histories(['HH', 'HU']), ...histories([' U'])], /Person "0" is recorded twice in wave 2011/],
  [
    histories(['HHH', 'HUU'], [2010, 2011, 2013]),
    /uneven distances.*1 from 2010 to 2011 and 2 from 2011 to 2013/,
  ],
  [histories(['HHHH', 'HD H']), /Person "1" is alive in wave 2013/],
  [histories(['H', ' H']), /gives no transitions/],
  [
    histories(['HH', 'HU', 'UU']).map((row) => ({ ...row, age: row.year === 2010 ? 60 : 35 })),
    /not the same people/,
  ],
])('a faulty panel is refused (%#)', (rows, message) => {
  expect(() => panel(rows)).toThrow(message);
});

test('only records that follow people are a panel', () => {
  expect(
    [
      ['HH', 'HU'],
      ['H', ' H'],
    ].map((lines) => isPanel(datasetFromRows('survey', histories(lines)))),
  ).toEqual([true, false]);
});

test('resampling keeps a cluster together, and gives the variance of its totals', () => {
  const rows = histories(range(0, 11).map(() => 'HHU')).map((row) => ({
    ...row,
    weight: row.person + 1,
    cluster: row.person % 3,
    stratum: row.person % 2,
  }));
  const found = panel(rows);
  const random = new Random(1);
  const totals = range(1, 20_000).map(() => sum(resampledWeights(found, random)));
  // Two moves a person. The clusters' totals are 16, 32, 24 in one stratum and 28, 20, 36 in the other.
  expect(mean(totals) / 156).toBeCloseTo(1, 2);
  expect(variance(totals) / (3 * variance([16, 32, 24]) + 3 * variance([28, 20, 36]))).toBeCloseTo(1, 1);
});
