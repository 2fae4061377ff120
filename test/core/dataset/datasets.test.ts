import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coverageGrid, coverageOf } from '../../../core/dataset/coverage.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { diffDatasets } from '../../../core/dataset/diff.ts';
import { appendDataset, mergePopulations } from '../../../core/dataset/edit.ts';
import { printed, read, text } from '../../support/reading.ts';

const dataset = async (...rows) => (await read(text(...rows))).dataset;
const deaths = (...rows) => dataset('population,sex,year,age,deaths,flag', ...rows);

describe('the tidy form', () => {
  test('imports unchanged, whatever its names and figures', async () => {
    const name = fc.oneof(
      fc.constantFrom('__proto__', 'constructor', '=1+1', "'=x", '@a', '-b', 'a "b", c', 'a;b', 'x\ny'),
      fc.stringMatching(/^Area [a-zå',;"|]{1,8}$/),
    );
    const figure = fc.oneof(
      fc.double({ min: 0, max: 1e12, noNaN: true }).map(Math.abs),
      fc.constantFrom(2.841, 1, 2019, 1e-9),
    );
    await fc.assert(
      fc.asyncProperty(
        name,
        name,
        fc.array(figure, { minLength: 1, maxLength: 6 }),
        async (population, state, counts) => {
          const original = datasetFromRows(
            'prevalence',
            counts.map((count, age) => ({
              population,
              sex: 'male',
              year: '2018-2020',
              age,
              state,
              count,
              flag: age === 1 ? 'b p' : '',
            })),
          );
          expect((await read(printed(original))).dataset).toEqual(original);
        },
      ),
    );
  });

  test('keeps formulas as text and negative numbers as numbers', () => {
    const measure = datasetFromRows('measure', [
      { population: '=cmd()', sex: 'male', year: 2019, age: 50, mean: -1.5 },
    ]);
    expect(printed(measure)).toContain("\n'=cmd(),male,2019,50,-1.5");
  });
});

test('coverage lists what there is, and the grid shows the holes', async () => {
  const own = await deaths(
    'A,male,2018,10+,1,',
    'A,male,2018,0-9,1,',
    'A,female,2018,0-9,1,',
    'A,male,2019,0-9,,b',
    'A,male,2021,0-9,1,',
  );
  expect(coverageOf(own)).toMatchObject({
    rows: 5,
    sexes: ['female', 'male'],
    years: ['2018', '2019', '2021'],
    ages: ['0-9', '10+'],
    quantities: ['deaths'],
  });
  expect(coverageGrid(own)).toEqual({
    years: ['2018', '2019', '2020', '2021'],
    ages: ['0-9', '10+'],
    share: [
      [1, 0, 0, 0.5],
      [0.5, 0, 0, 0],
    ],
    breaks: ['2019'],
    marks: [],
  });
  expect(coverageGrid(own, { sex: 'female' }).share).toEqual([[1]]);
});

describe('revisions', () => {
  test('a diff lists changed, removed and added cells', async () => {
    const before = await deaths('A,male,2018,0+,1,', 'A,male,2019,0+,2,p', 'A,male,2017,0+,9,');
    const diff = diffDatasets(
      before,
      await deaths('A,male,2020,0+,4,', 'A,male,2019,0+,3,', 'A,male,2018,0+,1,'),
    );
    expect(diff).toMatchObject({ changed: 1, removed: 2, added: 1, unchanged: 1 });
    expect(diff.cells[0]).toEqual({
      key: ['A', 'male', '2019', '0+'],
      column: 'deaths',
      before: 2,
      after: 3,
    });
    expect(diffDatasets(before, before).cells).toEqual([]);
  });

  test('appended cells win, with their own flags', async () => {
    const appended = appendDataset(
      await deaths('A,male,2018,0+,1,b', 'A,male,2019,0+,2,p'),
      await deaths('A,male,2019,0+,3,', 'A,male,2020,0+,4,p'),
    );
    expect(printed(appended)).toBe(
      text(
        'population,sex,year,age,deaths,flag',
        'A,male,2018,0+,1,b',
        'A,male,2019,0+,3,',
        'A,male,2020,0+,4,p',
      ),
    );
  });

  test('appending other age groups or another kind is refused', async () => {
    const old = await deaths('A,male,2018,0-64,1,');
    await expect(async () => appendDataset(old, await deaths('A,male,2018,60+,1,'))).rejects.toThrow(
      /would overlap age 0-64/,
    );
    expect(() => appendDataset(old, datasetFromRows('covariate', []))).toThrow(/cannot be added/);
  });

  test('a survey is compared and replaced by series', () => {
    const survey = (...rows) =>
      datasetFromRows(
        'survey',
        rows.map(([year, weight]) => ({ population: 'A', sex: 'male', year, state: 'ill', weight })),
      );
    const old = survey([2018, 1], [2019, 2], [2019, 3]);
    const appended = appendDataset(old, survey([2019, 7]));
    expect([...appended.columns.weight.values]).toEqual([1, 7]);
    expect(
      diffDatasets(old, appended).cells.map(({ column, before, after }) => [column, before, after]),
    ).toEqual([
      ['respondents', 2, 1],
      ['sum of weight', 5, 7],
    ]);
  });

  test('names of one population merge, unless their figures differ', async () => {
    const own = await deaths('Scania,male,2018,0+,1,', 'Skåne,male,2019,0+,2,', 'Halland,male,2019,0+,3,');
    expect(coverageOf(mergePopulations(own, ['Scania', 'Skåne'], 'Skåne'))).toMatchObject({
      rows: 3,
      populations: ['Halland', 'Skåne'],
    });
    expect(() => mergePopulations(own, ['Halland', 'Skåne'], 'Skåne')).toThrow(
      /"Halland" and "Skåne" differ in deaths for male, 2019, age 0\+: 3 and 2/,
    );
  });
});
