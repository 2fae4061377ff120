import { describe, expect, test } from 'vitest';
import { parsed } from '../../../core/reading/mapping/labels.ts';
import { inspect, lines, read, text, workbook } from '../../support/reading.ts';

test.each([
  ['age', '&lt;1 year', '0'],
  ['age', '&#8805;85', '85+'],
  ['age', '85&nbsp;years&nbsp;&amp; over', '85+'],
  ['age', '1¹', '1'],
  ['age', '85 und älter 2)', '85+'],
  ['age', '90+ [note 3]', '90+'],
  ['age', '100 years and over 4 5', '100+'],
  ['age', '85 and over(a)', '85+'],
  ['age', 'Alter - Total', null],
  ['age', 'Totaal leeftijd', null],
  ['age', '5 9', undefined],
  ['age', '65 až 70 (více nebo rovno 65 a méně než 70)', '65-69'],
  ['age', '0～4歳', '0-4'],
  ['age', '100歳以上', '100+'],
  ['age', '2週', null],
  ['sex', 'Sexe - total', 'total'],
  ['sex', 'Total - Gender', 'total'],
  ['sex', 'Sex, total', 'total'],
  ['sex', 'Total 1)', 'total'],
  ['year', '2019 2', '2019'],
  ['year', '2019²⁾', '2019'],
  ['year', '1861 tot 1866', '1861-1865'],
  ['year', '2019JJ00', '2019'],
  ['year', '令和元年', '2019'],
  ['population', 'Bosnia &amp; Herzegovina [1]', 'Bosnia & Herzegovina'],
  ['population', 'Ward 2', 'Ward 2'],
  ['population', 'Upton (ward 2)', 'Upton (ward 2)'],
])('the %s %s', (field, label, expected) => {
  expect(parsed('mortality', field, label)).toBe(expected);
});

test.each([
  ['Not Applicable', ''],
  ['not available', ''],
  ['k.A.', ''],
  ['n.d.', ''],
  ['Suppressed', ',c'],
  ['950¹', '950'],
  ['950 2)', '950'],
])('%s as a figure', async (cell, expected) => {
  const file = text(
    'country;sex;year;age;deaths;exposure',
    'Malta;F;2020;0;4;1000',
    `Malta;F;2020;1+;5;${cell}`,
  );
  expect((await lines(file))[2]).toBe(`Malta,female,2020,1+,5,${expected}`);
});

test.each([
  [['', 'Footnotes:', '1,A remark.', '2,Another remark.']],
  [['1,"A remark that follows the figures at once."']],
  [['', '(1),Made up.', '(2),Also made up, with a comma']],
])('numbered footnotes are no rows (%#)', async (notes) => {
  const file = text('Deaths of women in Malta', 'Age,2020', '0,4', '1,5', '2+,600', ...notes);
  expect(await lines(file)).toHaveLength(4);
});

test.each([
  ['"country" "sex" "year" "age" "deaths"', '"1" "Malta" "f" 2020 0 4', '"2" "Malta" "f" 2020 1 5'],
  ['country\tsex\tyear\tage\tdeaths', '17\tMalta\tf\t2020\t0\t4', '4\tMalta\tf\t2020\t1\t5'],
  ['"","country","sex","year","age","deaths"', '"1","Malta","f",2020,0,4', '"2","Malta","f",2020,1,5'],
])("R's row names are no column (%#)", async (...rows) => {
  expect((await lines(text(...rows))).slice(1)).toEqual(['Malta,female,2020,0,4', 'Malta,female,2020,1,5']);
});

test.each([0, 1])('row numbers from %i are no ages', async (first) => {
  const file = text(
    ',country,sex,year,life expectancy',
    ...[0, 1, 2, 3, 4].map((i) => `${first + i},Malta,F,${2010 + i},8${i}`),
  );
  expect((await read(file)).dataset.columns.age.labels).toEqual(['0']);
});

test('a first row of small counts does not number the columns', async () => {
  expect(
    await lines(text('Deaths in 2020: Malta', '', 'age,men,women', '0,1,2', '1,0,1', '2+,50,60')),
  ).toContain('Malta,female,2020,0,2');
});

describe('layouts of statistical offices, imitated', () => {
  test('sex, age and quantity in one heading', async () => {
    const file = text(
      '"Year","Area","Males Total Deaths","Males 0 Deaths","Males 1 - 64 Deaths","Males 65 - Deaths"',
      '"2001","Upton",60,1,9,50',
    );
    expect((await lines(file)).slice(1)).toEqual([
      'Upton,male,2001,0,1',
      'Upton,male,2001,1-64,9',
      'Upton,male,2001,65+,50',
    ]);
  });

  test('a sex that begins its block right below the header', async () => {
    const rows = [
      ['Tablica trwania życia w 2021 r.'],
      [],
      ['x', 'qx', 'lx'],
      [null, 'Mężczyźni ogółem'],
      [0, 0.004, 1e5],
      [1, 0.0003, 99600],
      [null, 'Kobiety ogółem'],
      [0, 0.003, 1e5],
      [1, 0.0002, 99700],
    ];
    expect((await lines(workbook({ A: rows }), { constants: { population: 'Upton' } })).slice(2, 4)).toEqual([
      'Upton,female,2021,1,0.0002,99700',
      'Upton,male,2021,0,0.004,100000',
    ]);
  });

  test('codes beside Japanese labels', async () => {
    const file = text(
      'tab_code,表章項目,cat01_code,性別,cat02_code,年齢(5歳階級),area_code,地域,time_code,時間軸,unit,value',
      '100,死亡数,002,女,010,0～4歳,00000,全国,2015000000,2015年,人,12',
      '100,死亡数,002,女,020,5歳以上,00000,全国,2015000000,2015年,人,340',
    );
    expect((await lines(file)).slice(1)).toEqual(['全国,female,2015,0-4,12', '全国,female,2015,5+,340']);
  });

  test('figures that nothing names, and a blank for both sexes, are asked about', async () => {
    const file = text(
      'hodnota,vuzemi_cis,vuzemi_kod,casref_do,pohlavi_txt,vek_txt,vuzemi_txt',
      '30,65,1000,2021-12-31,,0 až 1 (více nebo rovno 0 a méně než 1),Horní',
      '14,65,1000,2021-12-31,žena,0 až 1 (více nebo rovno 0 a méně než 1),Horní',
    );
    const answer = async (mapping, label) =>
      (await inspect(file, mapping))[0].questions[0].answers.find((own) => own.label === label).mapping;
    const first = await answer({}, 'People on 31 December');
    expect(await lines(file, { ...first, ...(await answer(first, 'total')) })).toEqual([
      'population,sex,year,age,stockEnd',
      'Horní,female,2021,0,14',
      'Horní,total,2021,0,30',
    ]);
  });
});
