import { expect, test } from 'vitest';
import { surveyPanel } from '../../../core/series/survey.ts';
import { range } from '../../../core/basics/collections.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { Random } from '../../../core/numerics/random.ts';
import { mean, sum, variance } from '../../../core/numerics/summary.ts';
import { SILENT } from '../../../core/basics/notices.ts';
import { resampleUnits } from '../../../core/survey/design.ts';
import { LOST } from '../../../core/survey/panel.ts';
import { isPanel } from '../../../core/survey/records.ts';

const STATES = { H: 'healthy', U: 'unhealthy', D: 'dead', '?': null };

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
  const rules = { missingDestination: 'drop', panelAges: 'completed', deathsTraced: false, ...options };
  return surveyPanel(datasetFromRows('survey', rows), 'A', ['healthy', 'unhealthy'], rules, SILENT);
}

/** Weight, year, age, origin and destination, by weight and year. */
const movesOf = ({ moves }) =>
  Array.from(moves.weight, (weight, i) => [
    weight,
    moves.year[i],
    moves.age[i],
    moves.from[i],
    moves.to[i],
  ]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);

test('moves have the weight, year and age of their origin, with death last', () => {
  const found = panel(histories(['HHU', 'UHD', 'UD']).reverse());
  expect([found.step, found.hasDeaths, found.keys.map(({ period }) => period.first)]).toEqual([
    1,
    true,
    [2010, 2011],
  ]);
  expect(movesOf(found)).toEqual([
    [1, 2010, 60.5, 0, 0],
    [1, 2011, 61.5, 0, 1],
    [10, 2010, 60.5, 1, 0],
    [10, 2011, 61.5, 0, 2],
    [100, 2010, 60.5, 1, 2],
  ]);
});

test.each([
  ['drop', false, []],
  ['origin-if-listed', false, [0]],
  ['origin', false, [0, 0]],
  ['drop', true, [LOST, LOST]],
  ['origin-if-listed', true, [0, LOST]],
])('missing destinations, rule %s, deaths traced: %s', (missingDestination, deathsTraced, destinations) => {
  const found = panel(histories(['HUU', 'H?', 'H H']), { missingDestination, deathsTraced });
  expect(movesOf(found).map((move) => move[4])).toEqual([1, 1, ...destinations]);
  expect(found.followUp).toEqual({ origins: 4, unanswered: 1, absent: 1 });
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
  const totals = range(1, 20_000).map(() => {
    const factors = resampleUnits(found.design, random);
    return sum(found.moves.weight.map((weight, i) => weight * factors[found.design.units[i]]));
  });
  // Two moves a person. The clusters' totals are 16, 32, 24 in one stratum and 28, 20, 36 in the other.
  expect(mean(totals) / 156).toBeCloseTo(1, 2);
  expect(variance(totals) / (3 * variance([16, 32, 24]) + 3 * variance([28, 20, 36]))).toBeCloseTo(1, 1);
});
