import { utils, write } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { parseFlags } from '../../../core/reading/labels/flags.ts';
import { inspect, lines, noticesOf, read, text } from '../../support/reading.ts';

const rows = async (...given) => (await lines(...given)).slice(1);
const encoded = (own, encoding) => new Uint8Array(iconv.encode(own, encoding));
const codesOf = async (...given) =>
  (await read(...given)).notices.map(({ level, code }) => `${level} ${code}`);

describe('SDMX', () => {
  const sdmx = (extra, ...own) =>
    text(
      `STRUCTURE,ACTION,REF_AREA,MEASURE,SEX,AGE,TIME_PERIOD,OBS_VALUE,${extra}`,
      ...own.map((row) => `dataflow,${row}`),
    );

  test.each([
    ['UNIT_MULT', '0', '3'],
    ['UNIT_MULT: Unit multiplier', '0: Units', '3: Thousands'],
    ['Unit multiplier', 'Units', 'Thousands'],
  ])('%s multiplies each row by its own power of ten', async (heading, one, thousand) => {
    const file = sdmx(
      heading,
      `I,MT,Deaths,F,Y_GE65,2020,7,${one}`,
      `I,MT,Mean population,F,Y_GE65,2020,1.1,${thousand}`,
    );
    expect(await rows(file)).toEqual(['Malta,female,2020,65+,7,1100']);
    expect(await rows(file, { units: { exposure: 'thousands' } })).toEqual(['Malta,female,2020,65+,7,1100']);
  });

  test('has a decimal point, and labels that explain its codes', async () => {
    const file = sdmx('UNIT_MULT', 'I,MT,4: Deaths,1: Males,A04: 0-4,2020,1.120,3');
    expect(await rows(file)).toEqual(['Malta,male,2020,0-4,1120']);
  });

  test('the multiplier of the first rows does not hold for the last', async () => {
    const own = Array.from({ length: 400 }, (_, i) => `I,MT,Deaths,F,Y_GE65,${1600 + i},2,3: Thousands`);
    const file = sdmx('UNIT_MULT', ...own, 'I,MT,Deaths,F,Y_GE65,2020,7,0: Units');
    expect((await rows(file)).slice(-2)).toEqual(['Malta,female,1999,65+,2000', 'Malta,female,2020,65+,7']);
  });

  test('a multiplier that cannot be read is reported', async () => {
    await expect(read(sdmx('UNIT_MULT', 'I,MT,Deaths,F,Y_GE65,2020,7,many'))).rejects.toThrow(
      /row 2.*not a multiplier/,
    );
  });

  test('status and confidentiality become flags, and a deletion is no observation', async () => {
    const file = sdmx(
      'OBS_STATUS,CONF_STATUS',
      'I,MT,Deaths,F,Y_GE65,2019,6,A,F',
      'I,MT,Deaths,F,Y_GE65,2020,7,B,N',
      'I,MT,Deaths,F,Y_GE65,2021,8,P: Provisional value,C: Confidential statistical information',
      'D,MT,Deaths,F,Y_GE65,2022,9,A,F',
    );
    expect((await rows(file)).map((row) => row.split(',').at(-1))).toEqual(['', 'b c', 'p c']);
  });

  test('a confidential value in a bulk file is marked', async () => {
    const file = text(
      'freq,unit,sex,age,geo\\TIME_PERIOD\t2019 \t2020 \t2021 ',
      'A,YR,M,Y65,MT\t19.5 @C\t19.7 bp@C\t: @C',
    );
    expect(await rows(file)).toEqual(['Malta,male,2019,65,le,19.5,c', 'Malta,male,2020,65,le,19.7,b p c']);
  });

  test('a grade of quality is neither a break nor confidential', async () => {
    const file = text(
      'REF_DATE,GEO,Sex,Age group,Element,SCALAR_FACTOR,VECTOR,VALUE,STATUS',
      '2019,Canada,Males,65 years and over,Deaths,units,v1,7,B',
      '2020,Canada,Males,65 years and over,Deaths,units,v1,8,C',
    );
    expect((await rows(file)).map((row) => row.split(',').at(-1))).toEqual(['grade-b', 'grade-c']);
  });

  test.each(
    Object.entries({
      'bep: break in time series, estimated, provisional': 'b e p',
      'definition differs (see metadata)': 'd',
      'Time series break': 'b',
      Break: 'b',
      'Normal value': '',
      'e|C': 'e c',
      '(b)': 'b',
      'p break': 'p break',
      break: 'break',
    }),
  )('the flag "%s" is "%s"', (cell, flags) => expect(parseFlags(cell)).toBe(flags));
});

describe('PC-Axis', () => {
  const px = (top, region = 'Malta', data = '"-" 1.5 ".." 2.5') =>
    text(
      ...top,
      'TITLE="Table 1";CONTVARIABLE="contents";UNITS="thousands";',
      'STUB="region","sex","age";HEADING="contents","t";TIMEVAL("t")=TLIST(A1),"2020";',
      `VALUES("region")="${region}";VALUES("sex")="women";VALUES("age")="0-64","65+";VALUES("t")="2020";`,
      'VALUES("contents")="Deaths","Mean population";CODES("contents")="D","P";',
      'UNITS("Deaths")="number";UNITS("Mean population")="thousands";',
      `DATA=${data};`,
    );
  const regionOf = async (...given) => (await rows(...given))[0].split(',')[0];

  test.each(['CHARSET="ANSI";', 'NOTE[en]("age")="In years";', 'COPYRIGHT=YES;'])(
    'a dash is zero, dots are missing, and each content has its unit, after %s',
    async (first) => {
      expect(await rows(px([first]))).toEqual([
        'Malta,female,2020,0-64,0,1500',
        'Malta,female,2020,65+,,2500',
      ]);
    },
  );

  test.each(['Mean population', 'P'])('a filter may name a content as %s', async (name) => {
    expect((await rows(px([]), { filter: { contents: [name] } }))[0]).toBe('Malta,female,2020,0-64,1500');
  });

  test.each([
    ['iso-8859-13', 'Rīga'],
    ['windows-1250', 'Međimurje'],
    ['ibm852', 'Plzeň'],
  ])('the code page %s is as declared, however late', async (encoding, region) => {
    const file = px([`NOTE="${'x'.repeat(5000)}";`, `CODEPAGE="${encoding}";`], region);
    expect(await regionOf(encoded(file, encoding))).toBe(region);
    expect(await regionOf(file)).toBe(region);
  });

  test.each(['cp850', 'cp437', 'windows-1252'])('without CHARSET, %s is read', async (encoding) => {
    expect(await regionOf(encoded(px([], 'Västerås'), encoding))).toBe('Västerås');
  });
});

describe('JSON-stat', () => {
  const category = (label, more) => ({ category: { index: Object.keys(label), label, ...more } });
  const dataset = (year = '2020') => ({
    class: 'dataset',
    label: `Table ${year}`,
    id: ['c1', 'c2', 'age', 'c4', 'c5'],
    role: { geo: ['c1'], time: ['c4'], metric: ['c5'] },
    dimension: {
      c1: category({ K15: 'Herøy', K18: 'Herøy' }),
      c2: { label: 'Sex', ...category({ F: '女' }) },
      age: category({ Y_GE65: '65歳以上' }),
      c4: category({ [year]: '令和' }),
      c5: category({ P: 'Mean population' }, { unit: { P: { base: 'persons', multiplier: 3 } } }),
    },
    value: [1.5, 2],
  });
  const both = (year) => [`Herøy (K15),female,${year},65+,1500`, `Herøy (K18),female,${year},65+,2000`];

  test('categories go by their ids, and dimensions by their roles', async () => {
    expect(await rows(JSON.stringify(dataset()))).toEqual(both(2020));
    const mapping = {
      filter: { c1: ['K18'] },
      columns: { population: 'c1' },
      codes: { population: { K18: 'North' } },
    };
    expect(await rows(JSON.stringify(dataset()), mapping)).toEqual(['North,female,2020,65+,2000']);
  });

  test('a collection gives the datasets that it embeds', async () => {
    const collection = (...item) => ({ class: 'collection', link: { item } });
    const file = JSON.stringify(collection(dataset('2020'), collection(dataset('2021'))));
    expect((await rows(file)).sort()).toEqual([...both(2020), ...both(2021)].sort());
    await expect(read(JSON.stringify(collection({ class: 'dataset', href: 'a.json' })))).rejects.toThrow(
      /only links/,
    );
  });
});

describe.each(['xlsx', 'biff8'])('a spreadsheet saved as %s', (bookType) => {
  const shown = (v, z) => ({ t: 'n', v, z });
  function book(sheets, hidden = []) {
    const own = utils.book_new();
    for (const [name, cells] of Object.entries(sheets))
      utils.book_append_sheet(own, utils.aoa_to_sheet(cells), name);
    own.Workbook = {
      Sheets: own.SheetNames.map((name) => ({ name, Hidden: Number(hidden.includes(name)) })),
    };
    return new Uint8Array(write(own, { type: 'array', bookType }));
  }
  const header = ['region', 'sex', 'year', 'age', 'deaths'];

  test('has labels as they are displayed, and figures as they are stored', async () => {
    const [place, sex] = [shown(114, '0000'), shown(2, '[=1]"Men";[=2]"Women"')];
    const file = book({
      a: [
        header,
        [place, sex, 2020, shown(83, '0" years"'), shown(12.26, '0.0" persons"')],
        [place, sex, 2020, 84, shown(3, '[<5]"<5";0')],
        [place, sex, 2020, shown(85, '0"+"'), shown(1234, '#,##0')],
      ],
    });
    expect(await rows(file)).toEqual([
      '0114,female,2020,83,12.26',
      '0114,female,2020,84,3',
      '0114,female,2020,85+,1234',
    ]);
  });

  test.each([
    ['thousands', shown(5500, '#,##0.0,')],
    ['thousands', shown(5.5, '#,##0.0')],
    ['millions', shown(5500, '0.0000,,')],
    ['millions', shown(5.5, '0.0000,')],
  ])('applies %s once: %j', async (unit, cell) => {
    const file = book({
      a: [
        [...header.slice(0, 4), `Mean population (${unit})`],
        ['Malta', 'Men', 2020, '65+', cell],
      ],
    });
    expect(await rows(file)).toEqual(['Malta,male,2020,65+,5500']);
  });

  test('names the hidden sheets that are read, and can leave them out', async () => {
    const sheet = (year) => [header, ['Malta', 'Men', year, '65+', 5]];
    const file = book({ final: sheet(2020), draft: sheet(2021) }, ['draft']);
    expect(await rows(file)).toHaveLength(2);
    expect(await noticesOf(file)).toMatch(/The hidden sheet "draft" is read/);
    const [{ source, sheets }] = await inspect(file, { skipHidden: true });
    expect(sheets.map(({ used, hidden }) => [used, hidden])).toEqual([
      [true, false],
      [false, true],
    ]);
    expect(await rows(file, (await read(file, source)).source)).toHaveLength(1);
    expect(await rows(file, { ...source, sheet: ['final', 'draft'] })).toHaveLength(2);
  });
});

describe('text in a code page', () => {
  const file = (names, encoding) =>
    encoded(
      text('population;sex;year;age;deaths', ...names.map((name) => `${name};male;2020;65+;5`)),
      encoding,
    );
  const namesOf = async (...given) => (await rows(...given)).map((row) => row.split(',')[0]).sort();

  test.each([
    ['windows-1250', 'Śląskie Łódzkie Małopolskie'],
    ['windows-1250', 'Plzeň Brno'],
    ['windows-1250', 'Příbram Děčín Třebíč'],
    ['windows-1250', 'Győr Pécs'],
    ['windows-1250', 'Kočevje Črnomelj'],
    ['iso-8859-2', 'Žilina Košice Prešov'],
    ['windows-1257', 'Rīga Liepāja Jūrmala'],
    ['windows-1251', 'София Пловдив'],
    ['windows-1253', 'Αττική Κρήτη'],
    ['windows-1254', 'İstanbul Muğla Şanlıurfa'],
    ['shift_jis', '東京都 北海道'],
    ['windows-1252', 'Liège Forlì'],
    ['windows-1252', 'Tromsø Sjælland Møre'],
    ['windows-1252', 'Évora Setúbal Bragança'],
  ])('%s is detected from %s', async (encoding, text) => {
    const names = text.split(' ');
    expect(await namesOf(file(names, encoding))).toEqual(names.sort());
  });

  test('gives no warning where it is beyond doubt', async () => {
    expect(await codesOf(file(['Skåne', 'Örebro', 'Gävleborg'], 'windows-1252'))).toEqual([
      'info encoding-detected',
    ]);
  });

  test('is asked about with the names as each answer gives them', async () => {
    const own = file(['Međimurje'], 'windows-1250');
    const [{ questions, ready }] = await inspect(own);
    const { mapping } = questions[0].answers.find(({ label }) => label.startsWith('Međimurje'));
    expect(questions[0].answers.map(({ label }) => label)).toContain('Meðimurje · Western European');
    // Version 1.0 read such a file as Western European, so it must not stop.
    expect(ready).toBe(true);
    expect(await codesOf(own)).toEqual(['warning encoding-assumed']);
    expect([await namesOf(own, mapping), await codesOf(own, mapping)]).toEqual([['Međimurje'], []]);
  });

  test('is judged wherever its first name comes', async () => {
    const names = [...Array.from({ length: 4000 }, (_, i) => `Area ${i}`), 'Małopolskie', 'Śląskie'];
    expect(await namesOf(file(names, 'windows-1250'))).toContain('Śląskie');
  });
});
