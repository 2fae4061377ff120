import { utils, write } from '@e965/xlsx';
import { spellNotice } from '../../core/basics/notice-text.ts';
import { fileFromBytes, fileFromText } from '../../core/reading/input-file.ts';
import { inspectSource } from '../../core/reading/inspect.ts';
import { readSource } from '../../core/reading/read.ts';
import { tidyCsv } from '../../core/dataset/tidy-csv.ts';

/** Files called a.txt, b.txt and so on, from text or bytes. All figures in these tests are synthetic. */
function filesOf(contents) {
  return [contents].flat().map((content, i) => {
    const name = `${String.fromCharCode(97 + i)}.txt`;
    return typeof content === 'string' ? fileFromText(name, content) : fileFromBytes(name, content);
  });
}

export function read(contents, mapping = {}, options = {}) {
  const files = filesOf(contents);
  return readSource({ files: files.map(({ name }) => name), ...mapping }, files, options);
}

export async function inspect(contents, mapping = {}) {
  const files = filesOf(contents);
  return (await inspectSource({ files: files.map(({ name }) => name), ...mapping }, files)).datasets;
}

export const printed = (dataset) => [...tidyCsv(dataset)].join('');

/** The tidy lines that the files give, header first. */
export async function lines(contents, mapping = {}, options = {}) {
  return printed((await read(contents, mapping, options)).dataset)
    .trimEnd()
    .split('\n');
}

export async function noticesOf(contents, mapping = {}) {
  return (await read(contents, mapping)).notices.map((notice) => spellNotice(notice)).join('\n');
}

/** The codes of the warnings. */
export async function warningsOf(contents, mapping = {}) {
  return (await read(contents, mapping)).notices
    .filter(({ level }) => level !== 'info')
    .map(({ code }) => code);
}

export const text = (...rows) => `${rows.join('\n')}\n`;

export function workbook(sheets, bookType = 'xlsx') {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows, { UTC: true }), name);
  return new Uint8Array(write(book, { type: 'array', bookType }));
}

export const hmdFile = (title, header, ...rows) =>
  text(`${title}\tLast modified: 01 Jan 2024;  Methods Protocol: v6 (2017)`, '', header, ...rows);

export const CLEAN = text(
  'population,sex,year,age,deaths,exposure',
  'Skåne,female,2019,0,12,4000.5',
  'Skåne,female,2019,1-4,3,16000',
  'Skåne,female,2019,5-9,0,21000',
  'Skåne,female,2019,10+,2840,512345.25',
  'Skåne,male,2019,0,15,4200',
  'Skåne,male,2019,1-4,2.5,17000',
  'Skåne,male,2019,5-9,1,22000',
  'Skåne,male,2019,10+,2911,498000',
);

export const PC_AXIS = text(
  'CHARSET="ANSI";',
  'LANGUAGES="sv","en";',
  'TITLE="Döda efter region, kön, "',
  '"ålder och år";',
  'TITLE[en]="Deaths; by region";',
  'STUB="region","kön";',
  'HEADING="ålder","år";',
  'VALUES("region")="00 Sverige";',
  'VALUES("kön")="män","kvinnor";',
  'VALUES[en]("sex")="men","women";',
  'VALUES("ålder")="0-64 år","65+ år";',
  'VALUES("år")="2019","2020";',
  'DATA=',
  '1 2 3 4.125',
  '5 ".." 7 8;',
);

export const JSON_STAT = JSON.stringify({
  version: '2.0',
  class: 'dataset',
  label: 'Deaths by age and sex',
  id: ['geo', 'sex', 'age', 'time'],
  size: [1, 2, 2, 1],
  dimension: {
    geo: { category: { label: { NO: 'Norway' } } },
    sex: { category: { index: { M: 1, F: 0 }, label: { M: 'Males', F: 'Females' } } },
    age: { category: { index: ['Y_LT65', 'Y_GE65'] } },
    time: { category: { index: ['2020'] } },
  },
  value: { 0: 1.125, 1: 2, 3: 4 },
  status: { 1: 'bp' },
});
