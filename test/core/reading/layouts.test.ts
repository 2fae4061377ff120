import { describe, expect, test } from 'vitest';
import { lines, noticesOf, read, text, workbook } from '../../support/reading.ts';

const DEATHS = [
  'population,sex,year,age,deaths',
  'Norway,female,2019,0-64,1',
  'Norway,female,2019,65+,2',
  'Norway,female,2020,0-64,3',
  'Norway,female,2020,65+,4',
  'Norway,male,2019,0-64,5',
  'Norway,male,2019,65+,6',
  'Norway,male,2020,0-64,7',
  'Norway,male,2020,65+,8',
];
const bySheet = (header, ...values) => [
  ['Deaths in Norway'],
  header,
  ['0-64', values[0], values[1]],
  ['65+', values[2], values[3]],
];

test.each(
  Object.entries({
    'years across': text(
      'Deaths, Norway',
      'sex,age,2019,2020',
      'F,0-64,1,3',
      'F,65+,2,4',
      'M,0-64,5,7',
      'M,65+,6,8',
    ),
    'ages across, with a total': text(
      'Deaths in Norway',
      'Year;Sex;Total;0-64;65+',
      '2019;Women;3;1;2',
      '2020;Women;7;3;4',
      '2019;Men;11;5;6',
      '2020;Men;15;7;8',
    ),
    'sexes across, in French': text(
      'Décès, Norvège',
      'Année;Âge;Hommes;Femmes',
      '2019;0 à 64 ans;5;1',
      '2019;65 ans ou plus;6;2',
      '2020;0 à 64 ans;7;3',
      '2020;65 ans ou plus;8;4',
    ),
    'a header of two rows': text(
      'Deaths in Norway',
      ',Women,,Men,',
      'Age,2019,2020,2019,2020',
      '0-64,1,3,5,7',
      '65+,2,4,6,8',
      'Total,3,7,11,15',
      '',
      '1) Provisional, see notes',
    ),
    'the key named in the upper row': text(
      'Deaths in Norway',
      'Age,2019,,2020,',
      ',F,M,F,M',
      '0-64,1,5,3,7',
      '65+,2,6,4,8',
    ),
    'sex and year in one heading': text(
      'country,age,Deaths women 2019,Deaths women 2020,Male deaths 2019,Deaths (men) 2020',
      'NO,0-64,1,3,5,7',
      'NO,65+,2,4,6,8',
    ),
    'sections of rows': text(
      'Gestorbene: Norwegen',
      'Alter;2019;2020',
      'weiblich;;',
      'unter 65;1;3',
      '65 und älter;2;4',
      'männlich;;',
      'unter 65;5;7',
      '65 und älter;6;8',
    ),
    'blocks with repeated headers': text(
      'Deaths in Norway',
      'SEX,Females',
      '',
      'age,2019,2020',
      '0-64,1,3',
      '65+,2,4',
      '',
      'SEX,Males',
      '',
      'age,2019,2020',
      '0-64,5,7',
      '65+,6,8',
    ),
    'merged cells': workbook({
      Table: [
        ['Deaths by region, sex, age and year'],
        [],
        [null, null, null, '2019', '2020'],
        ['Norway', 'women', '0-64 years', 1, 3],
        [null, null, '65+ years', 2, 4],
        [null, 'men', '0-64 years', 5, 7],
        [null, null, '65+ years', 6, 8],
      ],
    }),
    'a sheet for each year': workbook({
      2019: bySheet(['Age', 'Women', 'Men'], 1, 5, 2, 6),
      2020: bySheet(['Age', 'Women', 'Men'], 3, 7, 4, 8),
    }),
    'a sheet for each sex': workbook({
      Women: bySheet(['Age', 2019, 2020], 1, 3, 2, 4),
      Men: bySheet(['Age', 2019, 2020], 5, 7, 6, 8),
    }),
    'H and M in Spanish': text(
      'País;Periodo;Sexo;Edad;Defunciones',
      ...DEATHS.slice(1).map((line) =>
        line
          .replace(/Norway,(\w+),(\d+)/, (_, sex, year) => `Noruega,${year},${sex === 'male' ? 'H' : 'M'}`)
          .replaceAll(',', ';'),
      ),
    ),
    'an extra dimension with a total': text(
      'country,sex,year,age,marital status,deaths',
      ...DEATHS.slice(1).flatMap((line) => [
        line.replace(/,\d$/, ',Single,0'),
        line.replace(/,(\d)$/, ',Total,$1'),
      ]),
    ),
  }),
)('%s is recognised, and its resolved mapping reads the same', async (_, file) => {
  expect(await lines(file)).toEqual(DEATHS);
  expect(await lines(file, (await read(file)).source)).toEqual(DEATHS);
});

test('single ages across the columns are a header', async () => {
  expect(await lines(text('Deaths in Norway, women', 'year,0,1,2,3+', '2019,9,3,1,500'))).toContain(
    'Norway,female,2019,3+,500',
  );
});

test.each([
  [
    'a year of birth is not the year',
    text('country,sex,birth year,year,age,deaths', 'Malta,F,1950,2019,69,10'),
    'Malta,female,2019,69,10',
  ],
  [
    'counts near 2000 are not years',
    text('Deaths, Malta, males', 'Age,2018,2019', '80,1990,2010', '81,2050,2100'),
    'Malta,male,2018,80,1990',
  ],
  [
    'Dx and Ex are deaths and exposure',
    text('Country,Year,Age,Sex,Dx,Ex', 'Malta,2019,0,F,10,4000'),
    'Malta,female,2019,0,10,4000',
  ],
  [
    "an indicator's name gives the sex",
    text('Country Name,Indicator Name,1960', 'Japan,"Life expectancy at birth, female (years)",70.1'),
    'Japan,female,1960,0,le,70.1',
  ],
  [
    'an area goes by its name',
    text(
      'Period,Country,Area code,Area name,Sex,Healthy life expectancy,Lower confidence interval,Upper confidence interval',
      '2020 to 2022,England,E08,Leeds,Male,60.9,59,62',
    ),
    'Leeds,male,2020-2022,0,hale,60.9,59,62',
  ],
  [
    'states are known by their words',
    text(
      'Land;Jahr;Geschlecht;Alter;Grad;Anteil (%);Fallzahl',
      'Österreich;2019;Frauen;65+;eingeschränkt;12,5;400',
      'Österreich;2019;Frauen;65+;nicht eingeschränkt;87,5;400',
    ),
    'Austria,female,2019,65+,eingeschränkt,0.125,400',
  ],
  [
    "a title's period outranks the sheet's year",
    workbook({
      2019: [
        ['Table de mortalité 2017-2019, France, femmes'],
        ['Âge', 'Quotient de mortalité pour 100 000'],
        [0, 340],
      ],
    }),
    'France,female,2017-2019,0,0.0034',
  ],
])('%s', async (_, file, first) => {
  expect((await lines(file))[1]).toBe(first);
});

test('a second column for one quantity is pointed out', async () => {
  const file = text('country,sex,year,age,deaths,cancer deaths', 'Malta,F,2019,0+,10,3');
  expect(await noticesOf(file)).toMatch(/"deaths" is read as deaths, and not "cancer deaths"/);
});

test('quantities and sexes side by side', async () => {
  const file = text('country,year,age,deaths_f,pop_f,deaths_m,pop_m', 'Malta,2019,0+,10,1000,12,900');
  expect((await lines(file)).slice(1)).toEqual(['Malta,female,2019,0+,10,1000', 'Malta,male,2019,0+,12,900']);
  expect(await noticesOf(file)).toMatch(/taken to be the mean of the year/);
});

test('lx and Lx are told apart in a header without letter case', async () => {
  expect(await lines(text('COUNTRY,SEX,YEAR,AGE,LX,DX,LX,EX', 'Malta,F,2019,0,100000,300,99700,84'))).toEqual(
    ['population,sex,year,age,lx,Lx', 'Malta,female,2019,0,100000,99700'],
  );
});

test('states across the columns, in per cent, with the respondents beside them', async () => {
  const file = text(
    'Activity limitation, Malta, 2019 (%)',
    'sex,age,Not limited,Limited,n',
    'F,65+,60.5,39.5,420',
  );
  expect(await lines(file)).toEqual([
    'population,sex,year,age,state,share,n',
    'Malta,female,2019,65+,Not limited,0.605,420',
    'Malta,female,2019,65+,Limited,0.395,420',
  ]);
});

test('expectancies by column, with and without bounds', async () => {
  expect(
    (
      await lines(
        text('Country,Sex,Year,Life expectancy at 65,Healthy life years at 65', 'Malta,F,2019,22.5,13'),
      )
    ).slice(1),
  ).toEqual(['Malta,female,2019,65,le,22.5', 'Malta,female,2019,65,hale,13']);
  expect(
    (await lines(text('Area,Sex,Period,HALE,Lower CI,Upper CI', 'Leeds,F,2018-2020,63.1,61,65')))[1],
  ).toBe('Leeds,female,2018-2020,0,hale,63.1,61,65');
});

test('a covariate is read when it is asked for', async () => {
  expect(
    (await lines(text('Country Name,2018,2019', 'Malta,31000.5,32000'), {}, { kind: 'covariate' })).slice(1),
  ).toEqual(['Malta,total,2018,31000.5', 'Malta,total,2019,32000']);
});

describe('units', () => {
  test('are read from headings', async () => {
    expect((await lines(text('country,sex,year,age,"Deaths per 100,000"', 'Malta,F,2019,0+,812.3')))[1]).toBe(
      'Malta,female,2019,0+,0.008123',
    );
    expect(
      (
        await lines(
          text('country,sex,year,age,qx (per 1000),Mean population (thousands)', 'Malta,F,2019,0,3.1,2.25'),
        )
      )[1],
    ).toBe('Malta,female,2019,0,2250,0.0031');
  });

  test.each([
    ['state,share', 'ill,'],
    ['mx', ''],
  ])('are asked for where %s is too large', async (header, label) => {
    await expect(
      read(
        text(
          `population,sex,year,age,${header}`,
          `Malta,male,2019,0-64,${label}12.5`,
          `Malta,male,2019,65+,${label}40`,
        ),
      ),
    ).rejects.toThrow(/In what unit/);
  });
});

describe('a mapping', () => {
  const file = text(
    'Tabell 7',
    'k;a;g;u;v',
    '1;ung;x;A;10',
    '2;ung;x;A;20',
    '1;ung;y;A;1',
    '9;ung;x;A;3',
    '1;ung;x;B;7',
  );
  const mapping = {
    kind: 'mortality',
    columns: { sex: 'k', age: 'a', deaths: 'v' },
    constants: { population: 'SE', year: 2020 },
    codes: { sex: { 1: 'male', 2: 'female', 9: null }, age: { ung: '0-19' } },
    filter: { u: ['A'] },
  };

  test('reads what nothing recognises', async () => {
    expect((await lines(file, { ...mapping, filter: { u: ['A'], g: ['x'] } })).slice(1)).toEqual([
      'Sweden,female,2020,0-19,20',
      'Sweden,male,2020,0-19,10',
    ]);
  });

  test('asks about a column that divides the figures, and can add them up', async () => {
    await expect(read(file, mapping)).rejects.toThrow(/The column "g" divides the figures further/);
    expect(await lines(file, { ...mapping, addUp: true })).toContain('Sweden,male,2020,0-19,11');
  });

  test('filters on a column that also gives a label', async () => {
    const cantons = text('Kanton,Jahr,Alter,Gestorbene', 'BE,2019,0+,5', 'ZH,2019,0+,6', 'VD,2019,0+,7');
    expect((await lines(cantons, { filter: { Kanton: ['BE'], Jahr: [2019] } })).slice(1)).toEqual([
      'BE,total,2019,0+,5',
    ]);
  });

  test('can differ by file', async () => {
    const files = [text('age,deaths', '0+,5'), text('age,deaths', '0+,6')];
    const overrides = [
      { file: 'a.txt', constants: { sex: 'male' } },
      { file: 'b.txt', constants: { sex: 'female' } },
    ];
    expect(
      (await lines(files, { constants: { population: 'Skåne', year: 2020 }, overrides })).slice(1),
    ).toEqual(['Skåne,female,2020,0+,6', 'Skåne,male,2020,0+,5']);
  });

  test('overrules what was recognised', async () => {
    const tidy = text('population,sex,year,age,deaths,exposure', 'Malta,male,2019,0+,900,5');
    expect((await lines(tidy, { columns: { deaths: 'exposure', exposure: 'deaths' } }))[1]).toBe(
      'Malta,male,2019,0+,5,900',
    );
    expect((await lines(tidy, { columns: { exposure: null }, constants: { year: 2020 } }))[1]).toBe(
      'Malta,male,2020,0+,900',
    );
  });

  test('reads a table without a header', async () => {
    const columns = { year: 'column 1', age: 'column 2', mx: 'column 3' };
    expect(
      (
        await lines(text('2019,0,0.01', '2019,1+,0.02'), {
          headerRow: 0,
          columns,
          constants: { population: 'Malta', sex: 'F' },
        })
      ).slice(1),
    ).toEqual(['Malta,female,2019,0,0.01', 'Malta,female,2019,1+,0.02']);
  });

  test("serves next year's file, and takes the year from its title", async () => {
    const yearly = (year, note) => text(`Deaths in Malta, ${year}`, ...note, 'age,men,women', '0+,5,6');
    const [first, next] = [yearly(2019, []), yearly(2020, ['Revised figures'])];
    const { source, signature } = await read(first);
    expect((await read(next)).signature).toBe(signature);
    expect((await read(first.replace('Deaths', 'Mean population'))).signature).not.toBe(signature);
    expect((await lines(next, source))[1]).toBe('Malta,female,2020,0+,6');
  });

  test('can take populations from the names of sheets', async () => {
    const book = workbook({
      Troms: bySheet(['Age', 2019, 2020], 1, 3, 2, 4),
      Oslo: bySheet(['Age', 2019, 2020], 5, 7, 6, 8),
    });
    await expect(read(book)).rejects.toThrow('"readFrom":{"population":"sheet"}');
    expect(await lines(book, { readFrom: { population: 'sheet' } })).toContain('Oslo,total,2020,65+,8');
  });

  test('chooses sheets', async () => {
    const book = workbook({
      2019: bySheet(['Age', 'Women', 'Men'], 1, 5, 2, 6),
      2020: bySheet(['Age', 'Women', 'Men'], 3, 7, 4, 8),
    });
    expect(await lines(book, { sheet: '2020' })).toEqual(DEATHS.filter((line) => !line.includes('2019')));
    await expect(read(book, { sheet: '2021' })).rejects.toThrow(/has no sheet "2021"/);
  });
});

test('says which columns of figures it did not understand', async () => {
  const table = (heading) =>
    text(
      `population;Rok;Pohlaví;Věk;Zemřelí;${heading}`,
      'Czechia;2022;muži;0-4;20;9000',
      'Czechia;2022;muži;5+;30;8000',
    );
  expect(await noticesOf(table('Total at risk B'))).toContain(
    'These columns are not read: "Total at risk B"',
  );
  expect((await lines(table('Střední stav obyvatel')))[1]).toBe('Czechia,male,2022,0-4,20,9000');
});
