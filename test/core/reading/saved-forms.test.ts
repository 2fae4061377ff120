import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { answerQuestion } from '../../../core/reading/answers.ts';
import {
  CLEAN,
  inspect,
  JSON_STAT,
  lines,
  PC_AXIS,
  printed,
  read,
  text,
  workbook,
} from '../../support/reading.ts';

const bytes = (content, encoding = 'utf8') => new Uint8Array(Buffer.from(content, encoding));
const european = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const cells = CLEAN.trim()
  .split('\n')
  .map((row) => row.split(',').map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell)));

test.each(
  Object.entries({
    'as it is': CLEAN,
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16': bytes(`\ufeff${CLEAN}`, 'utf16le'),
    'UTF-16, big-endian and unmarked': new Uint8Array(Buffer.from(CLEAN, 'utf16le').swap16()),
    'Latin-1': bytes(CLEAN, 'latin1'),
    'semicolons and decimal commas': european,
    'points between thousands': european
      .replace('2840', '2.840')
      .replace('512345', '512.345')
      .replace('16000', '16.000'),
    'spaces between thousands': european.replace('512345', '512\u00a0345').replace('2840', '2 840'),
    'commas between thousands': CLEAN.replace('512345.25', '"512,345.25"').replace('2840', '"2,840"'),
    'pasted from a spreadsheet': CLEAN.replaceAll(',', '\t').trimEnd(),
    spaces: CLEAN.replaceAll(',', '   '),
    "Excel's sep line": `sep=;\n${european}`,
    'other letter case': CLEAN.replace(/^.*/, (header) => header.toUpperCase()).replaceAll(
      'female',
      'FEMALE',
    ),
    'blank rows': CLEAN.replaceAll('\n', '\n\n,,,,,\n'),
    'mixed line ends': CLEAN.replace('\n', '\r').replace('\n', '\r\n'),
    'a title and a footnote': `Deaths, by age\nPrinted 2024\n\n${CLEAN}\nSource: the register, 2024\n`,
    'a row of totals': `${CLEAN}Total,,,,5784.5,1095545.75\n`,
    'ages turned into dates': CLEAN.replaceAll('1-4', '01-Apr').replaceAll('5-9', '05-Sep'),
    'ages that share their bounds': CLEAN.replaceAll('1-4', '1-5').replaceAll('5-9', '5-10'),
    'first ages only': CLEAN.replaceAll('1-4', '1').replaceAll('5-9', '5').replaceAll('10+', '10'),
    'rows in another order': text(
      ...CLEAN.trim()
        .split('\n')
        .map((row, i, all) => all[i && all.length - i]),
    ),
    gzip: gzipSync(bytes(CLEAN)),
    zip: zipSync({
      'folder/data.csv': bytes(CLEAN),
      'citation.txt': bytes('Cite us'),
      '__MACOSX/._data.csv': bytes('x'),
    }),
    'zip without compression': zipSync({ 'data.csv': bytes(CLEAN) }, { level: 0 }),
    xlsx: workbook({ Notes: [['About these figures']], Data: cells }),
    xls: workbook({ Data: cells }, 'biff8'),
    ods: workbook({ Data: cells }, 'ods'),
    'xlsx in gzip': gzipSync(workbook({ Data: cells })),
    'xlsx with dates for ages': workbook({
      Data: cells.map((row) => row.map((cell) => (cell === '5-9' ? new Date('2024-05-09') : cell))),
    }),
  }),
)('%s gives the clean table', async (_, content) => {
  expect(printed((await read(content)).dataset)).toBe(CLEAN);
});

test('a Latin-1 letter far down a file is read', async () => {
  const rows = Array.from({ length: 6000 }, (_, i) => `Area ${i},male,2019,0,1`);
  const all = await lines(
    bytes(text('population,sex,year,age,deaths', ...rows, 'Örebro,male,2019,0,1'), 'latin1'),
  );
  expect(all.at(-1)).toBe('Örebro,male,2019,0,1');
});

test.each([':', '.', '..', '-', 'NA', ''])('"%s" is a missing value, and its row is kept', async (mark) => {
  expect((await lines(CLEAN.replace(',3,', `,${mark},`)))[2]).toBe('Skåne,female,2019,1-4,,16000');
});

test('a dash can be declared zero', async () => {
  expect((await lines(CLEAN.replace(',3,', ',-,'), { codes: { value: { '-': 0 } } }))[2]).toBe(
    'Skåne,female,2019,1-4,0,16000',
  );
});

describe('2.840', () => {
  const file = text('country;sex;year;age;deaths', 'Spain;male;2019;0;977', 'Spain;male;2019;1+;2.840');

  test('is a question, and each answer is followed', async () => {
    await expect(read(file)).rejects.toThrow(/"2.840" in row 3 .* thousands separator[^]*"decimal":","/);
    const [{ questions, source, ready }] = await inspect(file);
    expect(ready).toBe(false);
    const values = [];
    for (const { mapping } of questions[0].answers)
      values.push((await lines(file, answerQuestion(source, questions[0], mapping)))[2]);
    expect(values).toEqual(['Spain,male,2019,1+,2.84', 'Spain,male,2019,1+,2840']);
  });

  test('is settled by a later figure', async () => {
    expect((await lines(`${file}Spain;male;2020;0+;1.234.567\n`))[2]).toBe('Spain,male,2019,1+,2840');
    expect((await lines(`${file}Spain;male;2020;0+;12.5\n`))[2]).toBe('Spain,male,2019,1+,2.84');
  });

  test('is no question where a spreadsheet holds it as a number', async () => {
    const sheet = [
      ['country', 'sex', 'year', 'age', 'deaths'],
      ['Spain', 'male', 2019, '0+', 2.841],
    ];
    expect((await lines(workbook({ sheet })))[1]).toBe('Spain,male,2019,0+,2.841');
  });
});

test('a cell formatted as per cent is divided once', async () => {
  const sheet = [
    ['country', 'sex', 'year', 'age', 'state', 'share (%)'],
    ['Spain', 'male', 2019, '0+', 'ill', { t: 'n', v: 0.073, z: '0.0%' }],
  ];
  expect((await lines(workbook({ sheet })))[1]).toBe('Spain,male,2019,0+,ill,0.073');
});

describe('PC-Axis', () => {
  test('is read in its default language, the last variable fastest', async () => {
    expect(await lines(bytes(PC_AXIS, 'latin1'))).toEqual([
      'population,sex,year,age,deaths',
      'Sweden,female,2019,0-64,5',
      'Sweden,female,2019,65+,7',
      'Sweden,female,2020,0-64,',
      'Sweden,female,2020,65+,8',
      'Sweden,male,2019,0-64,1',
      'Sweden,male,2019,65+,3',
      'Sweden,male,2020,0-64,2',
      'Sweden,male,2020,65+,4.125',
    ]);
  });

  test('with keys, has zeros in the rows that it leaves out', async () => {
    const keyed = PC_AXIS.replace(
      /DATA=[^]*/,
      'KEYS("region")=VALUES;KEYS("kön")=VALUES;DATA="00 Sverige","kvinnor",5 6 7 8;',
    );
    expect(await lines(keyed)).toEqual(
      expect.arrayContaining(['Sweden,female,2020,0-64,6', 'Sweden,male,2020,65+,0']),
    );
  });

  test('is refused when cut short', async () => {
    await expect(read(PC_AXIS.replace(' 8;', ''))).rejects.toThrow(/call for 8 values, and it holds 7/);
  });
});

test('JSON-stat 2 and 1 are read, with sparse values and flags', async () => {
  const expected = [
    'population,sex,year,age,deaths,flag',
    'Norway,female,2020,0-64,1.125,',
    'Norway,female,2020,65+,2,b p',
    'Norway,male,2020,0-64,,',
    'Norway,male,2020,65+,4,',
  ];
  expect(await lines(JSON_STAT)).toEqual(expected);
  const { id, size, dimension, ...rest } = JSON.parse(JSON_STAT);
  expect(
    await lines(JSON.stringify({ dataset: { ...rest, dimension: { ...dimension, id, size } } })),
  ).toEqual(expected);
});
