import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { spellNotice } from '../../../core/basics/notice-text.ts';
import { correctionNotice, correctionsInForce, correctRow } from '../../../core/dataset/corrections.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { diffDatasets } from '../../../core/dataset/diff.ts';
import { appendDataset } from '../../../core/dataset/edit.ts';
import { lossesOf } from '../../../core/dataset/losses.ts';
import { markedBreaks, marksFor, withMarks } from '../../../core/dataset/marks.ts';
import { searchRows } from '../../../core/dataset/search.ts';
import { printed, read } from '../../support/reading.ts';

const ROWS = ['Ängland', 'North Bay'].flatMap((population) =>
  ['female', 'male'].flatMap((sex) =>
    [2018, 2019, 2020].flatMap((year) =>
      ['60-79', '80+'].map((age, i) => ({ population, sex, year, age, deaths: 12.5 + i, exposure: 500 })),
    ),
  ),
);
const mortality = (rows = ROWS) => datasetFromRows('mortality', rows);
const without = (goes) => lossesOf(mortality(), mortality(ROWS.filter((row) => !goes(row))));

describe('losses', () => {
  test('name whole years, populations and sexes, and then the rest', () => {
    expect(without(({ year }) => year < 2020).parts).toEqual(['2 years (2018-2019)']);
    expect(without(({ population, sex }) => population === 'Ängland' || sex === 'male').parts).toEqual([
      'the population Ängland',
      'the figures for men',
    ]);
    expect(without((row) => row.year === 2018 || (row.year === 2020 && row.sex === 'male')).parts).toEqual([
      'the year 2018',
      'the figures for 2020 (Ängland, male) and 2020 (North Bay, male)',
    ]);
  });

  test('count a year whose rows stay but hold nothing, a column, and single values', () => {
    const changed = (change) =>
      lossesOf(mortality(), mortality(ROWS.map((row, i) => ({ ...row, ...change(row, i) }))));
    expect(changed(({ year }) => year === 2019 && { deaths: NaN, exposure: NaN }).parts).toEqual([
      'the year 2019',
    ]);
    expect(changed(() => ({ exposure: NaN })).parts).toEqual(['the column exposure']);
    expect(changed((_, i) => i === 1 && { deaths: NaN })).toEqual({
      parts: ['1 single value, that of Ängland, female, 2018, age 80+'],
      isRegrouping: false,
    });
    expect(changed(({ age }) => age === '80+' && { age: '80-99' }).isRegrouping).toBe(true);
  });

  test('are named exactly when a value goes, which never happens on appending', () => {
    const some = fc.subarray(ROWS, { minLength: 1 }).map(mortality);
    fc.assert(
      fc.property(some, some, (a, b) => {
        expect(lossesOf(a, b).parts.length > 0).toBe(diffDatasets(a, b).removed > 0);
        expect(lossesOf(a, appendDataset(a, b)).parts).toEqual([]);
      }),
    );
  });
});

describe('marked breaks', () => {
  const men = { population: 'North Bay', sex: 'male', year: 2019 };

  test("stand beside the publisher's flags, survive the tidy form, and leave no trace", async () => {
    for (const original of [mortality(), mortality(ROWS.map((row) => ({ ...row, flag: 'b p' })))]) {
      const marked = withMarks(original, [men]);
      expect(diffDatasets(original, marked).cells.map(({ key, after }) => [key.join(), after])).toEqual(
        ['60-79', '80+'].map((age) => [
          `North Bay,male,2019,${age}`,
          original.columns.flag ? 'b p break' : 'break',
        ]),
      );
      expect(markedBreaks((await read(printed(marked))).dataset)).toEqual([men]);
      expect(withMarks(marked, [men], false)).toEqual(original);
    }
  });

  test('go to the series that are asked for, or say why not', () => {
    const count = (...whose) => marksFor(mortality(), 2019, whose).length;
    expect([count({}), count({ sex: 'male' }), count({ population: 'Ängland', sex: 'total' }, men)]).toEqual([
      4, 2, 3,
    ]);
    expect(() => count({ population: 'Nort Bay' })).toThrow('Did you mean "North Bay"?');
    expect(() => marksFor(mortality(), 2017, [{ sex: 'male' }])).toThrow('no figures for male, 2017');
  });
});

describe('a correction', () => {
  const key = { population: 'Ängland', sex: 'male', year: '2019', age: '80+' };
  const correct = (values, dataset = mortality(), own = key) =>
    correctRow(dataset, { key: own, values, reason: 'why' });

  test('changes its cell and no other, and is gone once it is taken back', () => {
    const original = mortality();
    const first = correct({ deaths: 20, exposure: 500 }, original);
    expect(diffDatasets(original, first.dataset).cells).toEqual([
      { key: Object.values(key), column: 'deaths', before: 13.5, after: 20 },
    ]);
    const second = correct({ deaths: null }, first.dataset);
    const both = [...first.corrections, ...second.corrections];
    expect(correctionsInForce(both)).toMatchObject([{ before: 13.5, after: null }]);
    expect(correctionsInForce([...both, ...correct({ deaths: 13.5 }, second.dataset).corrections])).toEqual(
      [],
    );
  });

  test('is named on a result with its age', () => {
    const [correction] = correct({ deaths: 20 }).corrections;
    expect(spellNotice(correctionNotice(correction))).toContain(
      'deaths (age 80+) was corrected from 13.5 to 20',
    );
  });

  test.each([
    [{ deaths: -1 }, key, 'deaths cannot be negative'],
    [{ qx: 25 }, key, 'qx cannot exceed 1'],
    [{ death: 1 }, key, 'Did you mean "deaths"?'],
    [{ deaths: 13.5 }, key, 'already'],
    [{ deaths: 1 }, { population: 'Ängland', year: '2019' }, 'Give the sex and age too'],
    [{ deaths: 1 }, { ...key, age: '85+' }, 'no age "85+"'],
  ])('refuses %j', (values, own, message) => {
    expect(() => correct(values, mortality(), own)).toThrow(message);
  });
});

test('a search finds the beginnings of words and numbers, whatever their accents or decimal mark', () => {
  const found = (text, labels = {}) => searchRows(mortality(), { text, labels }).map((row) => ROWS[row]);
  expect(found('angl MALE 13,5')).toEqual(
    ROWS.filter(
      ({ population, sex, deaths }) => population === 'Ängland' && sex === 'male' && deaths === 13.5,
    ),
  );
  expect(found('bay', { year: '2020', age: '80+' })).toHaveLength(2);
  expect([found('land'), found('', { year: '1999' }), found('  ').length]).toEqual([[], [], ROWS.length]);
});
