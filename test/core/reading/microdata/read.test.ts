import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellAt } from '../../../../core/dataset/dataset.ts';
import { fileFromBytes, fileFromText } from '../../../../core/reading/input-file.ts';
import { inspectMicrodata } from '../../../../core/reading/microdata/inspect.ts';
import { readMicrodata } from '../../../../core/reading/microdata/read.ts';
import { looksLikeMicrodata } from '../../../../core/reading/microdata/recognise.ts';
import { tidyCsv } from '../../../../core/dataset/tidy-csv.ts';
import { spellNotice } from '../../../../core/basics/notice-text.ts';
import { InputError } from '../../../../core/basics/errors.ts';

const constants = { population: 'Synthetica', year: 2020 };
const filesOf = (texts) =>
  Object.entries(texts).map(([name, text]) =>
    typeof text === 'string' ? fileFromText(name, text) : fileFromBytes(name, text),
  );
const read = (texts, source = { constants }) =>
  readMicrodata({ files: Object.keys(texts), ...source }, filesOf(texts));
const inspect = async (texts, source) =>
  (await inspectMicrodata({ files: Object.keys(texts), ...source }, filesOf(texts))).inspection;
const cells = ({ dataset }, name) =>
  Array.from({ length: dataset.length }, (_, row) => cellAt(dataset.columns[name], row));
const messages = ({ notices }) => notices.map((notice) => spellNotice(notice)).join('\n');

describe('the tidy form', () => {
  const tidy = `population,sex,year,age,state,value,weight,stratum,cluster,person,wave
Sweden,female,2019,64.5,none,31.2,2.84,1,01,"a,1",1
Sweden,male,2019,70,,,1200,1,1,'=b,1
Sweden,total,2020,,dead,,,,,"a,1",2
`;

  test('imports unchanged', async () => {
    expect([...tidyCsv((await read({ 'a.csv': tidy }, {})).dataset)].join('')).toBe(tidy);
  });

  test('is told from published tables by its headings', () => {
    const headers = [
      tidy.split('\n')[0],
      'population,sex,year,age,state',
      'SEQN,PFQ049',
      'pb010,pb020,ph030',
      'Alter,psu,gali',
    ];
    expect(headers.filter((header) => !looksLikeMicrodata(header.split(',')))).toEqual([]);
    const tables = [
      'population,sex,year,age,state,share',
      'year,age,cause,weight',
      'sex,age,state,value',
      'year,age,deaths',
    ];
    expect(tables.filter((header) => looksLikeMicrodata(header.split(',')))).toEqual([]);
  });

  test('with damaged text is read, or ends in a message', async () => {
    const change = fc.tuple(fc.nat(tidy.length - 1), fc.constantFrom(...',;"\n\r.-e9 x\0é'));
    const property = fc.asyncProperty(fc.array(change, { maxLength: 5 }), async (changes) => {
      const text = [...tidy];
      for (const [at, character] of changes) text[at] = character;
      await read({ 'a.csv': text.join('') }, {}).catch((error) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { numRuns: 300 });
  });
});

describe('rules', () => {
  const file = {
    'a.csv': 'age,q1,q2,income\n50,1,2,9\n51,2,1,9\n52,2,2,9\n53,2.0,02,9\n54,9,2,9\n55,2,,9\n56,1,1,9\n',
  };
  const states = [
    { state: 'limited', when: { q1: [1] } },
    { state: 'limited', when: { Q2: ['1'] } },
    { state: 'free', when: { q1: [2], q2: [2] } },
  ];

  test('the first that holds gives the state, and only mapped variables are kept', async () => {
    const result = await read(file, { constants, states });
    expect(cells(result, 'state')).toEqual(['limited', 'limited', 'free', 'free', null, null, 'limited']);
    expect(Object.keys(result.dataset.columns)).toEqual(['population', 'sex', 'year', 'age', 'state']);
    expect((await read(file, result.source)).dataset).toEqual(result.dataset);
  });

  test('a blank can be listed, for a question that was skipped', async () => {
    const result = await read(file, {
      constants,
      states: [
        { state: 'free', when: { q2: [''] } },
        { state: 'other', when: {} },
      ],
    });
    expect(cells(result, 'state').slice(4)).toEqual(['other', 'free', 'other']);
  });

  test('are counted while the mapping is still incomplete', async () => {
    const { rules, problems, variables } = await inspect(file, { states });
    expect(rules).toEqual({ counts: [2, 1, 2], unmatched: 2 });
    expect(problems.join()).toMatch(/population is not known.*year is not known/);
    expect(variables[2].values.map(({ value, count }) => [value, count])).toEqual([
      ['1', 2],
      ['2', 4],
      ['', 1],
    ]);
  });

  test('one that takes nobody is reported, and an unknown variable refused', async () => {
    expect(
      messages(await read(file, { constants, states: [...states, { state: 'severe', when: { q1: [3] } }] })),
    ).toMatch(/Rule 4.*takes no record/);
    await expect(read(file, { constants, states: [{ state: 'a', when: { q11: [1] } }] })).rejects.toThrow(
      /no variable "q11".*"q1"/,
    );
  });
});

describe('labels and missing codes', () => {
  const source = {
    constants,
    columns: { age: 'limited_in_activities', weight: null },
    codes: { age: { 1: 60, 2: 70 } },
  };
  const fixture = (name) => ({ [name]: readFileSync(new URL(`../fixtures/${name}`, import.meta.url)) });

  test.each(['bytes.sav', 'stata14.dta'])('of %s give sexes and states, and no answers', async (name) => {
    const result = await read(fixture(name), {
      ...source,
      columns: { ...source.columns, state: 'limited_in_activities', value: 'limited_in_activities' },
    });
    expect(cells(result, 'sex')).toEqual(['male', 'female', 'female', 'male', 'female', 'total']);
    expect(cells(result, 'state')).toEqual(['Yes', 'No', null, null, null, 'Yes']);
    expect(cells(result, 'value')).toEqual([1, 2, null, null, null, 1]);
    expect(cells(result, 'age')).toEqual([60, 70, null, null, null, 60]);
  });

  test.each(['bytes.sav', 'stata14.dta'])('of %s may be named in a rule', async (name) => {
    const result = await read(fixture(name), {
      ...source,
      states: [{ state: 'limited', when: { limited_in_activities: ['yes', 'Refused'] } }],
    });
    expect(cells(result, 'state')).toEqual(['limited', null, 'limited', null, null, 'limited']);
  });

  test('bare numbers for sex must be explained', async () => {
    const file = { 'a.csv': 'sex,age,state\n\n1,50,a\n2,51,b\n' };
    await expect(read(file)).rejects.toThrow(
      /a.csv, row 3, sex: "1" and "2" cannot be read as a sex.*codes.sex/,
    );
    expect(cells(await read(file, { constants, codes: { sex: { 1: 'female', 2: 'Men' } } }), 'sex')).toEqual([
      'female',
      'male',
    ]);
  });

  test('an impossible age or weight is refused until it is declared missing', async () => {
    const file = { 'a.csv': 'age,state,weight\n50,a,1\n999,a,1\n85+,a,-9\n' };
    await expect(read(file)).rejects.toThrow(/row 3, age: "999"/);
    await expect(read(file, { constants, codes: { age: { 999: null } } })).rejects.toThrow(
      /row 4, weight: -9/,
    );
    const result = await read(file, { constants, codes: { age: { 999: null }, weight: { '-9': null } } });
    expect([cells(result, 'age'), cells(result, 'weight')]).toEqual([
      [50, null, 85],
      [1, 1, null],
    ]);
  });
});

describe('numbers as people save them', () => {
  const weights = async (texts, more = {}) =>
    cells(
      await read(
        { 'a.csv': `age;state;weight\n${texts.map((text) => `50;a;${text}\n`).join('')}` },
        { constants, ...more },
      ),
      'weight',
    );

  test('another cell settles what 2.840 means', async () => {
    expect(await weights(['2.840', '1,5', '1 200,25'])).toEqual([2840, 1.5, 1200.25]);
    expect(await weights(['2.840', '1.5', '1,200'])).toEqual([2.84, 1.5, 1200]);
  });

  test('without one, the source must say', async () => {
    await expect(weights(['950', '2.840'])).rejects.toThrow(
      /row 3, weight: "2.840" may have decimals or thousands/,
    );
    expect(await weights(['950', '2.840'], { decimal: ',' })).toEqual([950, 2840]);
  });

  test('two decimal marks, and words, are refused', async () => {
    await expect(weights(['1.5', '2,5'])).rejects.toThrow(/row 3.*does not fit the decimal mark/);
    await expect(weights(['1', 'heavy'])).rejects.toThrow(/row 3, weight: "heavy" is not a number/);
  });

  test('the quick route gives exactly what Number gives', async () => {
    const text = fc.tuple(fc.nat(1e9), fc.stringMatching(/^\d{1,9}$/)).map((parts) => parts.join('.'));
    const property = fc.asyncProperty(fc.array(text, { minLength: 1, maxLength: 40 }), async (texts) => {
      expect(await weights(texts, { decimal: '.' })).toEqual(texts.map(Number));
    });
    await fc.assert(property, { numRuns: 30 });
  });

  test('titles and footnotes are passed over, but a row with too many cells is not', async () => {
    const result = await read({
      'a.csv': 'Health survey,,\n,,\nAge,State,Weight\n50,a,1\n,,\n60,A,2\nSource: synthetic,,\n',
    });
    expect([cells(result, 'age'), cells(result, 'state')]).toEqual([
      [50, 60],
      ['a', 'a'],
    ]);
    await expect(read({ 'a.csv': 'age,state,weight\n50,a,1\n55,a,1\n60,a,2,5\n' })).rejects.toThrow(
      /row 4: there are more cells/,
    );
  });

  test('a workbook gives its sheets of records, each with its own year', async () => {
    const book = utils.book_new();
    utils.book_append_sheet(book, utils.aoa_to_sheet([['About this survey']]), 'Notes');
    for (const name of ['A', 'B'])
      utils.book_append_sheet(
        book,
        utils.aoa_to_sheet([
          ['age', 'state', 'weight'],
          [50, name, 2.845],
        ]),
        name,
      );
    const overrides = [{ file: 'a.xlsx', sheet: 'B', constants: { year: 2021 } }];
    const result = await read(
      { 'a.xlsx': new Uint8Array(write(book, { type: 'array' })) },
      { constants, overrides },
    );
    expect(['year', 'state', 'weight'].map((name) => cells(result, name))).toEqual([
      ['2020', '2021'],
      ['A', 'B'],
      [2.845, 2.845],
    ]);
  });
});

test('text gives the same records however it arrives, by the quick route or the general one', async () => {
  const state = fc.constantFrom('a', ' b ', '"a"', '"x,y"', '"say ""so"""', '"two\nlines"', '', 'NA', '"c" ');
  const weight = fc.constantFrom('1', '2.5', '2.840', '', '"3"', '1234.56789012345678', ' 7');
  const row = fc.oneof(
    { weight: 12, arbitrary: fc.tuple(fc.nat(99), state, weight).map(String) },
    fc.constantFrom('', ',,', 'Source: us,,', '50,a'),
  );
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 30, maxLength: 60 }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.integer({ min: 5, max: 60 }),
    async (rows, end, size) => {
      const whole = fileFromText('a.csv', ['age,state,weight', '50,a,1.5', ...rows].join(end));
      async function* open() {
        for await (const bytes of whole.open())
          for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
      }
      const source = { files: ['a.csv'], constants, delimiter: ',' };
      expect(await readMicrodata(source, [{ ...whole, open }])).toEqual(await readMicrodata(source, [whole]));
    },
  );
  await fc.assert(property, { numRuns: 60 });
});

describe('several files', () => {
  const people = 'id,age,weight\n1,50,10\n2,60,20\n3,70,30\n';

  test('are joined to those with the age, in whatever order they come', async () => {
    const result = await read(
      { 'b.csv': 'ID,state\n003,b\n1.0,a\n4,a\n', 'a.csv': people },
      { constants, join: 'id' },
    );
    expect([cells(result, 'age'), cells(result, 'state')]).toEqual([
      [50, 60, 70],
      ['a', null, 'b'],
    ]);
    expect(messages(result)).toMatch(/a.csv has nothing for 1 record of b.csv/);
  });

  test('follow one another where they hold the same variables', async () => {
    const files = {
      'a.csv': people,
      'b.csv': 'id,state\n1,a\n',
      'c.csv': 'weight,age,id\n40,80,4\n',
      'd.csv': 'id,state\n4,b\n',
    };
    const result = await read(files, {
      constants,
      join: 'id',
      overrides: [{ file: 'c.csv', constants: { year: 2022 } }],
    });
    expect(['year', 'weight', 'state'].map((name) => cells(result, name))).toEqual([
      ['2020', '2020', '2020', '2022'],
      [10, 20, 30, 40],
      ['a', null, null, 'b'],
    ]);
  });

  test.each([
    ['id,state\n1,a\n1,b\n', 'id', /b.csv, row 3: id 1 occurs twice/],
    ['id,state\n7,a\n', 'id', /No value of id in b.csv occurs in a.csv/],
    ['key,state\n1,a\n', undefined, /hold different variables.*join/],
  ])('are not joined wrongly: %j', async (text, join, message) => {
    await expect(read({ 'a.csv': people, 'b.csv': text }, { constants, join })).rejects.toThrow(message);
  });
});

test('a file of population counts gives weights: population ÷ respondents', async () => {
  const files = {
    'a.csv': 'town,sex,age,state\nLund,f,66,a\nLund,f,69,b\nLund,m,90,a\nYstad,f,65,a\nYstad,f,30,a\n',
    'counts.csv':
      'town;Kön;Ålder;people\nLund;kvinnor;65-69 år;3000\nLund;män;70+ år;800\nYstad;kvinnor;65-69 år;500\nYstad;män;70+ år;90\nLund;totalt;totalt;9999\n',
  };
  const result = await read(files, {
    constants,
    postStratify: { file: 'counts.csv', count: 'people', by: ['town', 'Kön', 'Ålder'] },
  });
  expect(cells(result, 'weight')).toEqual([1500, 1500, 800, 500, null]);
  expect(messages(result)).toMatch(
    /leaves out 1 record[^]*Nobody represents the people in \(town Ystad, sex male, age 70\+\)/,
  );
});

test('EU-SILC is recognised, and its household, register and personal files are joined', async () => {
  const result = await read(
    {
      'd.csv': 'DB010,DB020,DB030,DB050,DB060\n2019,ES,1,7,70\n2020,ES,1,7,70\n2019,SE,1,8,80\n',
      'p.csv':
        'PB010,PB020,PB030,PX030,PB040,PB060,PB150,PX020,PH030\n2019,ES,101,1,500,,2,80,1\n2019,ES,102,1,510,,1,79,3\n2020,ES,102,1,520,,1,80,2\n2019,SE,101,1,300,600,2,40,3\n2019,SE,102,1,300,0,1,41,\n',
      'r.csv':
        'RB010,RB020,RB030,RX030,RB090,RX010,RB110\n2019,ES,101,1,2,80,1\n2019,ES,102,1,1,79,1\n2020,ES,101,1,2,,6\n2020,ES,102,1,1,80,1\n2020,ES,103,1,1,30,5\n2019,SE,101,1,2,40,1\n2019,SE,102,1,1,41,1\n',
    },
    {},
  );
  expect(result.recognised).toBe('EU-SILC');
  expect([...tidyCsv(result.dataset)].join(''))
    .toBe(`population,sex,year,age,state,weight,stratum,cluster,person
Spain,female,2019,80,severe,500,7,70,101
Spain,male,2019,79,none,510,7,70,102
Spain,female,2020,,dead,,7,70,101
Spain,male,2020,80,some,520,7,70,102
Sweden,female,2019,40,none,600,8,80,101
Sweden,male,2019,41,,0,8,80,102
`);
});

test.each([
  [{ columns: { wieght: 'w' } }, /"wieght".*Did you mean "weight"/],
  [{ units: { value: 'percent' } }, /no use for units/],
  [{ constants: { population: 'A' } }, /year is not known/],
  [{ keep: ['__proto__'] }, /cannot be kept/],
  [{ filter: { w: [5] } }, /No record passes/],
])('a faulty source is refused: %j', async (source, message) => {
  await expect(
    read({ 'a.csv': 'age,state,w,__proto__\n50,a,1,1\n' }, { constants, ...source }),
  ).rejects.toThrow(message);
});
