import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { sourceSchema } from '../../../core/reading/source.ts';
import { CLEAN, hmdFile, inspect, lines, text, workbook } from '../../support/reading.ts';

const hmd = (title) =>
  hmdFile(`Sweden, ${title} (period 1x1), `, 'Year Age Female Male Total', '2000 0+ 0.50 0.25 0.75');
const eurohex = (state) =>
  text(`"Territorial Unit","Year","Sex","Age","${state}"`, '"Sweden","2004","Women","85+","0.5"');

test('files dropped together are sorted into their datasets, and a stray file stands alone', async () => {
  const datasets = await inspect([
    hmd('Deaths'),
    eurohex('Not Limited'),
    'Dear colleague',
    hmd('Exposure to risk'),
    eurohex('Severely Limited'),
    hmd('Death rates'),
  ]);
  expect(datasets.map(({ name, fileIndices, ready }) => [name, fileIndices, ready])).toEqual([
    ['Mortality, Sweden', [0, 3], true],
    ['Health by age, Sweden', [1, 4], true],
    ['c.txt', [2], false],
    ['Mortality, Sweden', [5], true],
  ]);
  expect(datasets[0].recognised).toBe('Human Mortality Database');
  expect(datasets[0].preview).toMatchObject({
    length: 3,
    columns: ['population', 'sex', 'year', 'age', 'deaths', 'exposure'],
  });
  expect(structuredClone(datasets)).toEqual(datasets);
});

test('an archive that holds two datasets gives a source for each', async () => {
  const encode = (content) => new TextEncoder().encode(content);
  const zip = zipSync({ 'deaths.txt': encode(hmd('Deaths')), 'health.csv': encode(eurohex('Not Limited')) });
  const datasets = await inspect(zip);
  expect(datasets.map(({ source }) => source.entries)).toEqual([['deaths.txt'], ['health.csv']]);
  expect((await lines(zip, datasets[1].source))[1]).toBe('Sweden,female,2004,85+,Not Limited,0.5');
});

test('problems come by row and column, beside the raw rows and the mapping', async () => {
  const [dataset] = await inspect(CLEAN.replace(',12,', ',-12,').replace(',15,', ',?,'));
  expect(dataset.problems.map(({ file, row, column }) => [file, row, column])).toEqual([
    ['a.txt', 2, 'deaths'],
    ['a.txt', 6, 'deaths'],
  ]);
  const [table] = dataset.tables;
  expect(table.rows[1][4]).toBe('-12');
  expect(table.columns[1]).toEqual({ name: 'sex', labels: ['female', 'male'] });
  expect(sourceSchema.parse({ files: ['a.txt'], ...table.mapping })).toMatchObject({
    delimiter: ',',
    headerRow: 1,
    columns: { deaths: 'deaths' },
  });
});

test('a table of no known kind still shows its columns', async () => {
  const [dataset] = await inspect(text('k,v', 'x,1'));
  expect([dataset.kind, dataset.ready, dataset.tables[0].columns.map(({ name }) => name)]).toEqual([
    undefined,
    false,
    ['k', 'v'],
  ]);
});

test('respondents go to the survey reader, with the files of their further answers', async () => {
  const people = text(
    'id,population,sex,year,age,weight',
    '1,Malta,female,2019,70,1.5',
    '2,Malta,male,2019,65,2',
  );
  const answers = text('id,q1', '1,1', '2,2');
  const datasets = await inspect([people, hmd('Deaths'), answers]);
  expect(datasets.map(({ kind, fileIndices }) => [kind, fileIndices])).toEqual([
    ['survey', [0, 2]],
    ['mortality', [1]],
  ]);
  const tidy = await lines([people, answers], {
    join: 'id',
    states: [
      { state: 'ill', when: { q1: [1] } },
      { state: 'well', when: { q1: [2] } },
    ],
  });
  expect(tidy).toEqual([
    'population,sex,year,age,state,weight',
    'Malta,female,2019,70,ill,1.5',
    'Malta,male,2019,65,well,2',
  ]);
  expect(await lines(text(...tidy))).toEqual(tidy);
});

test('sheets are listed with those that are read', async () => {
  const [{ sheets }] = await inspect(
    workbook({
      Notes: [['Read me']],
      Data: CLEAN.trim()
        .split('\n')
        .map((row) => row.split(',')),
    }),
  );
  expect(sheets.map(({ name, used }) => [name, used])).toEqual([
    ['Notes', false],
    ['Data', true],
  ]);
});
