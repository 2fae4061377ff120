import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mergeMappings } from '../../../core/reading/answers.ts';
import { ABRIDGED, fileOf, printedTable } from '../../support/life-table-file.ts';
import { inspect, lines, printed, read, text, warningsOf, workbook } from '../../support/reading.ts';

const [SINGLE, GROUPED] = [printedTable(), printedTable(1, ABRIDGED)];
const columnsOf = async (...given) => (await lines(...given))[0].split(',').slice(4).join();

/** The lines that a file gives once its question has the answer with this label. */
async function answered(file, label, mapping = {}) {
  const [{ questions }] = await inspect(file, mapping);
  const answer = questions.flatMap(({ answers }) => answers).find((own) => label.test(own.label));
  return lines(file, mergeMappings(mapping, answer.mapping));
}

describe("a life table's columns", () => {
  test.each([
    ['deaths beside survivors', { Survivors: 'l', Deaths: 'd' }, 'lx'],
    ['deaths beside probabilities', { Sterbewahrscheinlichkeit: 'q', Gestorbene: 'd' }, 'qx'],
    ['deaths that sum to the radix', { Décès: 'd' }, 'lx'],
    ['deaths and person-years', { Deaths: 'd', 'Person-years': 'L' }, 'lx,Lx'],
    ['a stationary population', { Supervivientes: 'l', Defunciones: 'd', Población: 'L' }, 'lx,Lx'],
    ['Tx as exposure', { Survivors: 'l', Deaths: 'd', 'Total person-years': 'T' }, 'lx'],
    ['Tx as Lx', { lx: 'l', qx: 'q', 'Years lived': 'T' }, 'qx,lx'],
    [
      'Lx beside Tx',
      { lx: 'l', 'Person-years lived': 'L', 'Total number of person-years lived above age x': 'T' },
      'lx,Lx',
    ],
    ['Tx beside the number alive', { 'Number alive': 'l', 'Person-years': 'T' }, 'lx'],
    ['Tx beside probabilities alone', { qx: 'q', 'Total person-years': 'T' }, 'qx'],
    ['Lx beside probabilities alone', { qx: 'q', 'Person-years': 'L' }, 'qx,Lx'],
    ['a population beside probabilities', { qx: 'q', 'Person-years': 'P' }, 'exposure,qx'],
    ['dx per 100,000 born', { Survivors: 'l', 'Deaths per 100 000': 'd' }, 'lx'],
    [
      'observed deaths after dx',
      { lx: 'l', 'Table deaths': 'd', 'Registered deaths': 'D', Exposure: 'P' },
      'deaths,exposure,lx',
    ],
    [
      'observed counts beside the table',
      { Deaths: 'D', Exposure: 'P', lx: 'l', Lx: 'L', ex: 'e' },
      'deaths,exposure,lx,Lx',
    ],
  ])('%s', async (_, columns, expected) => {
    for (const table of [SINGLE, GROUPED]) {
      const file = fileOf(table, columns);
      expect(await columnsOf(file)).toBe(expected);
      expect((await warningsOf(file)).filter((code) => code !== 'rival-columns')).toEqual([]);
      const { dataset, source } = await read(file);
      expect(printed((await read(file, source)).dataset)).toBe(printed(dataset));
    }
  });

  test('a table that begins in old age is told from observed counts', async () => {
    const from65 = (columns) => columnsOf(fileOf(SINGLE.slice(65), { ...columns, 'Life expectancy': 'e' }));
    expect(await from65({ Deaths: 'd', 'Person-years': 'L' })).toBe('lx,Lx');
    expect(await from65({ Deaths: 'D', 'Person-years': 'P' })).toBe('deaths,exposure');
  });

  test('survivors are rebuilt from dx alone, unless the deaths are declared observed', async () => {
    const file = fileOf(GROUPED, { Deaths: 'd' });
    const { values } = (await read(file)).dataset.columns.lx;
    GROUPED.forEach(({ l }, i) => expect(Math.abs(values[i] - l)).toBeLessThan(4));
    expect(await answered(file, /as its heading says/i)).toContain(`Malta,female,2020,0,${GROUPED[0].d}`);
  });

  test('no level of mortality makes a clean table warn or lose a column', async () => {
    const columns = {
      deaths: 'D',
      exposure: 'P',
      mx: 'm',
      qx: 'q',
      lx: 'l',
      dx: 'd',
      Lx: 'L',
      Tx: 'T',
      ex: 'e',
    };
    const starts = fc.constantFrom(undefined, ABRIDGED, ABRIDGED.slice(14));
    await fc.assert(
      fc.asyncProperty(fc.double({ min: 0.5, max: 4, noNaN: true }), starts, async (level, ages) => {
        const file = fileOf(printedTable(level, ages), columns);
        expect(await warningsOf(file)).toEqual([]);
        expect(await columnsOf(file)).toBe('deaths,exposure,mx,qx,lx,Lx');
      }),
      { numRuns: 12 },
    );
  });

  test('the survivors prove the unit of the probabilities', async () => {
    const file = fileOf(SINGLE, { qx: ({ q }) => (1000 * q).toFixed(2), lx: 'l' });
    expect((await read(file)).dataset.columns.qx.values[80]).toBeCloseTo(SINGLE[80].q, 10);
  });

  test.each([
    ['probabilities-misfit', { qx: ({ q }) => (1 - q).toFixed(5), lx: 'l' }],
    ['person-years-misfit', { lx: 'l', Lx: 'P' }],
    ['expectancy-misfit', { qx: ({ q }) => q / 10, ex: 'e' }],
    ['expectancy-misfit', { mx: ({ m }) => m / 2, ex: 'e' }],
    ['too-many-deaths', { deaths: 'D', exposure: ({ P }) => (P / 1000).toFixed(1) }],
    ['not-an-expectancy', { 'Life expectancy': ({ l }) => (l / 1000).toFixed(1) }],
    ['not-an-expectancy', { 'Life expectancy': ({ l }) => l / 1e5 }],
  ])('warns of %s', async (code, columns) => {
    expect(await warningsOf(fileOf(SINGLE, columns))).toEqual([code]);
  });

  test('ax in fractions becomes years, and ax in years stays', async () => {
    const ax = async (pick) => [
      ...(await read(fileOf(GROUPED, { mx: 'm', ax: pick }))).dataset.columns.ax.values,
    ];
    expect((await ax(({ x }) => (x ? 0.45 : 0.1))).slice(0, 3)).toEqual([0.1, 1.8, 2.25]);
    expect((await ax(() => 0.5)).at(-1)).toBeNaN();
    expect((await ax(({ x }) => (x ? 2.4 : 0.1))).slice(0, 3)).toEqual([0.1, 2.4, 2.4]);
  });
});

describe('health states', () => {
  const share = ({ x }) => (0.05 + x / 200).toFixed(3);
  const near = (by) => (row) => (+share(row) + by).toFixed(3);
  const statesOf = async (file) => (await read(file, { kind: 'prevalence' })).dataset.columns.state.labels;

  test.each([
    [{ Limited: share, 'Lower 95% CI': near(-0.02), 'Upper 95% CI': near(0.02) }, 'Limited'],
    [{ limited: share, limited_lcl: near(-0.02), limited_ucl: near(0.02) }, 'limited'],
    [{ limited: share, limited_lo: near(-0.02), limited_hi: near(0.02) }, 'limited'],
    [
      { lx: 'l', '% disabled': (row) => (100 * share(row)).toFixed(1), 'Years without disability': 'L' },
      'disabled',
    ],
    [{ eingeschränkt: share, Untergrenze: near(-0.02), Obergrenze: near(0.02) }, 'eingeschränkt'],
    [
      {
        Population: 'P',
        Deaths: 'D',
        lx: 'l',
        'Share disabled': share,
        'Person-years without disability': 'L',
        DFLE: 'e',
      },
      'disabled',
    ],
  ])('bounds and working columns are none (%#)', async (columns, state) => {
    const file = fileOf(GROUPED, columns);
    expect(await statesOf(file)).toEqual([state]);
    expect((await lines(file, { kind: 'prevalence' }))[1]).toBe(`Malta,female,2020,0,${state},0.05`);
  });

  test('counts of those who gave no answer are left out, and their shares warn', async () => {
    const file = (quantity, ...rows) =>
      text(`country,sex,year,age,state,${quantity}`, ...rows.map((row) => `Malta,F,2020,65+,${row}`));
    const answers = ['limited,40', 'none,100'];
    expect(await statesOf(file('count', ...answers, "Don't know,5", 'Non so,3'))).toEqual([
      'limited',
      'none',
    ]);
    for (const doubtful of [
      file('count', ...answers, 'Not applicable,300'),
      file('share', 'limited,0.3', 'none,0.6', 'Refused,0.1'),
    ])
      expect(await warningsOf(doubtful)).toEqual(['no-answer-as-state']);
  });

  test('bounds in rows are left out', async () => {
    const rows = ['limited,0.2', 'Low 95% confidence interval,0.1', 'High 95% confidence interval,0.3'];
    expect(
      await statesOf(
        text('country,sex,year,age,health state,share', ...rows.map((row) => `Malta,F,2020,65+,${row}`)),
      ),
    ).toEqual(['limited']);
  });

  test('bounds under unknown headings are known by their figures', async () => {
    const file = fileOf(GROUPED, { Limited: share, alaraja: near(-0.02), yläraja: near(0.02) });
    expect(await warningsOf(file)).toEqual(['bounds-as-states']);
    expect(await answered(file, /leave them out/)).toHaveLength(1 + GROUPED.length);
  });

  test('a population among the states warns', async () => {
    const file = fileOf(GROUPED, { Population: 'P', Limited: ({ x }) => 5 + x / 2 });
    expect(await warningsOf(file, { kind: 'prevalence' })).toEqual(['quantity-as-state']);
    expect((await answered(file, /per cent/, { kind: 'prevalence' }))[1]).toBe(
      'Malta,female,2020,0,Limited,0.05',
    );
  });

  test('a working table under unknown headings is asked about', async () => {
    const file = fileOf(GROUPED, { Népesség: 'P', Továbbélők: 'l', Arány: share });
    await expect(read(file, { kind: 'prevalence' })).rejects.toThrow(/Which holds the share/);
    expect((await answered(file, /Arány/, { kind: 'prevalence' }))[1]).toBe('Malta,female,2020,0,Arány,0.05');
  });
});

describe('ages', () => {
  test.each([
    ['age_id,age_label', '28,<1 year', '5,1 to 4'],
    ['Alter,Text', '1,unter 1 Jahr', '2,1 bis unter 5 Jahre'],
    ['agegrp,description', '1,0', '2,1-4'],
  ])('a code yields to its label: %s', async (heading, ...ages) => {
    const file = text(`country,sex,year,${heading},deaths`, ...ages.map((age) => `Malta,F,2020,${age},7`));
    expect((await read(file)).dataset.columns.age.labels).toEqual(['0', '1-4']);
  });

  test('single ages do not yield to their group', async () => {
    const file = text(
      'country,sex,year,age,band,deaths',
      ...[0, 1, 2, 3].map((age) => `Malta,F,2020,${age},${age ? '1-4' : 0},7`),
    );
    expect((await read(file)).dataset.columns.age.labels).toEqual(['0', '1', '2', '3']);
  });

  test.each([
    ['age_group_id', [28, 5, 6, 7]],
    ['agegroup', [1, 2, 3, 4]],
  ])('codes alone warn: %s', async (heading, codes) => {
    const file = text(`country,sex,year,${heading},deaths`, ...codes.map((code) => `Malta,F,2020,${code},7`));
    expect(await warningsOf(file)).toEqual(['ages-may-be-codes']);
    expect(await warningsOf(file, { ages: 'labels' })).toEqual([]);
  });

  test.each([
    ['Deaths by age reached during the year', true],
    ['Décès par âge en différence de millésimes', true],
    ['Döda efter ålder (vid årets slut)', true],
    ['Deaths (by year of birth) by region and age', true],
    ['Overledenen; leeftijd (op 31 december)', true],
    ['Décès par âge atteint au dernier anniversaire', false],
    ['Deaths by age (during the year)', false],
    ['Population by age on 31 December', false],
  ])('%s', async (title, warns) => {
    const file = text(
      `"${title}"`,
      '',
      'country,sex,year,age,value',
      'Malta,F,2020,0,5',
      'Malta,F,2020,1+,50',
    );
    expect(await warningsOf(file)).toEqual(warns ? ['age-reached'] : []);
  });

  test('numbered groups show in the mortality of the last', async () => {
    const numbered = (table) =>
      fileOf(
        table.map((row, i) => ({ ...row, age: i + 1 })),
        { deaths: 'D', exposure: 'P' },
      );
    expect(await warningsOf(numbered(GROUPED))).toEqual(['ages-may-be-codes']);
    expect(await warningsOf(numbered(SINGLE.slice(1, 21)))).toEqual([]);
  });

  test.each([
    ["Lecture : l'âge est l'âge atteint dans l'année.", ['age-reached']],
    ['Alter: Berichtsjahr minus Geburtsjahr.', ['age-reached']],
    ['Age is in completed years.\nAnother table goes by age reached in the year.', []],
    ['Based on deaths in the three years up to 2020.', ['years-pooled']],
    ['Source: the register of deaths, 2018-2020.', []],
  ])('a footnote counts: %s', async (footnote, codes) => {
    expect(await warningsOf(`${fileOf(GROUPED, { deaths: 'D', exposure: 'P' })}\n${footnote}\n`)).toEqual(
      codes,
    );
  });

  test('deaths with one year of birth for each age go by age reached', async () => {
    const file = fileOf(SINGLE, { Geburtsjahr: ({ x }) => 2020 - x, deaths: 'D', exposure: 'P' });
    expect(await warningsOf(file)).toEqual(['age-reached']);
  });

  test("R's row numbers under X are no ages", async () => {
    const rows = SINGLE.map(({ x, q }) => `${x + 1},Malta,F,2020,${x},${q}`);
    expect((await lines(text('X,Country,Sex,Year,Age,qx', ...rows)))[1]).toBe(
      `Malta,female,2020,0,${SINGLE[0].q}`,
    );
  });

  test('a heading among the ages that gives none warns', async () => {
    expect(
      await warningsOf(
        text('Deaths', '', 'country,sex,year,Total,0,1-4,5 9,10+', 'Malta,F,2020,60,1,2,7,50'),
      ),
    ).toEqual(['ages-not-read']);
  });

  test('half as many infants as one-year-olds shows ages by year of birth', async () => {
    expect(await warningsOf(fileOf(SINGLE, { exposure: ({ x, L }) => Math.round(x ? L : L / 2) }))).toEqual([
      'age-reached',
    ]);
  });

  test('of both kinds of age, the completed one is read', async () => {
    const file = text('geo,sex,year,agedef,age,deaths', 'Malta,F,2020,REACH,0,5', 'Malta,F,2020,COMPLET,0,6');
    expect((await lines(file))[1]).toBe('Malta,female,2020,0,6');
    expect(await warningsOf(file)).toEqual([]);
  });

  test.each([
    ['ex', 81.2, 0, []],
    ['ex', 33.1, 0, ['age-assumed']],
    ['HLY', 9.5, 0, ['age-assumed']],
    ['e50', 33.1, 50, []],
    ['LE65', 20.5, 65, []],
    ['Espérance de vie à 60 ans', 27.5, 60, []],
    ['Lebenserwartung im Alter von 65 Jahren', 21, 65, []],
  ])('%s of %d without an age', async (heading, value, age, warnings) => {
    const file = text(`country,sex,year,${heading}`, `Malta,F,2020,${value}`);
    expect((await read(file)).dataset.columns.age.labels).toEqual([String(age)]);
    expect(await warningsOf(file)).toEqual(warnings);
  });
});

describe('years', () => {
  const sheet = (title) => [[title], [], ['Age', 'qx'], [0, 0.003], [1, 0.0002]];
  const yearsOf = async (file) => (await read(file)).dataset.columns.year.labels;

  test.each([
    'Life table 2016-2018 (revised 2020)',
    'Sterbetafel 2016/18, Ausgabe 2019',
    'Life table, 2016 to 2018',
  ])('%s', async (title) => {
    expect(await yearsOf(workbook({ 2018: sheet(title) }))).toEqual(['2016-2018']);
    expect(await yearsOf(workbook({ 2017: sheet(title) }))).toEqual(['2016-2018']);
  });

  test('a title that all sheets share gives no period', async () => {
    const same = sheet('Life tables 2016-2018');
    expect(await yearsOf(workbook({ 2016: same, 2017: same, 2018: same }))).toEqual(['2016', '2017', '2018']);
  });

  test.each([
    ['year,period', '2018,2016-2018'],
    ['Year1,Year2', '2016,2018'],
    ['start_year,end_year', '2016,2018'],
  ])('%s', async (heading, cells) => {
    expect(await yearsOf(text(`country,sex,${heading},age,qx`, `Malta,F,${cells},0,0.003`))).toEqual([
      '2016-2018',
    ]);
  });

  test.each([
    ['Life table 2016-2018', 'period-in-title'],
    ['Three-year averages', 'years-pooled'],
    ['Cohort life table', 'cohort-table'],
  ])('%s warns', async (title, code) => {
    expect(await warningsOf(text(title, '', 'country,sex,year,age,qx', 'Malta,F,2018,0,0.003'))).toEqual([
      code,
    ]);
  });
});

describe('thousands', () => {
  const file = (mark, ...rows) =>
    text(
      ...['area,sex,year,age,deaths,exposure', ...rows.map((row) => `Upton,F,2021,${row}`)].map((row) =>
        row.replaceAll(',', mark).replaceAll('_', ','),
      ),
    );

  test.each([
    [file(',', '65-84,"1_095","48_412"', '85+,1301,"9_016"'), '1095,48412'],
    [file(';', '65-84,1095,48.412', '85+,1301,9.016'), '1095,48412'],
    [file('\t', '65-84,1095,48_412', '85+,1301,9_016'), '1095,48412'],
    [file(',', '65-84,1095,48.412', '85+,1301,9.016'), '1095,48412'],
    [file(',', '65-84,1.125,4841', '85+,13,901'), '1.125,4841'],
  ])('are proved (%#)', async (own, expected) => {
    expect((await lines(own))[1]).toBe(`Upton,female,2021,65-84,${expected}`);
    expect(await warningsOf(own)).toEqual([]);
  });

  test('with both marks are asked about', async () => {
    await expect(read(file(';', '65-84,1.095,48_412', '85+,901,9_016'))).rejects.toThrow(
      /thousands separator/,
    );
  });

  test('that nothing proves warn', async () => {
    expect(await warningsOf(file(';', '65-84,1.095,48412', '85+,901,9016'))).toEqual(['decimal-assumed']);
    expect(await warningsOf(file(',', '65-84,1.095,48.412', '85+,1.301,9.016'))).toEqual(['decimal-assumed']);
  });
});

describe('sexes side by side', () => {
  const body = [
    [0, 0.004, 100000, 79.1, 0.003, 100000, 83.2],
    [1, 0.0003, 99600, 78.4, 0.0002, 99700, 82.4],
  ];
  const symbols = ['x', 'qx', 'lx', 'ex', 'qx', 'lx', 'ex'];
  const book = (...top) => workbook({ 2019: [['Life table, Malta'], [], ...top, ...body] });
  const expected = [
    'Malta,female,2019,0,0.003,100000',
    'Malta,female,2019,1,0.0002,99700',
    'Malta,male,2019,0,0.004,100000',
    'Malta,male,2019,1,0.0003,99600',
  ];

  test.each([
    ['above a gap', [[null, 'Hommes', null, null, 'Femmes'], [], [], symbols]],
    ['centred', [[null, null, 'Men', null, null, 'Women'], symbols]],
    ['above numbered columns', [[null, 'Muži', null, null, 'Ženy'], symbols, ['a', 1, 2, 3, 4, 5, 6]]],
    ['as suffixes', [['x', 'qx_m', 'lx_m', 'ex_m', 'qx_w', 'lx_w', 'ex_w']]],
  ])('%s', async (_, top) => {
    expect((await lines(book(...top))).slice(1)).toEqual(expected);
  });

  test('unnamed, they are asked about', async () => {
    await expect(read(book(symbols))).rejects.toThrow(/side by side/);
    expect((await answered(book(symbols), /^Men on the left/)).slice(1)).toEqual(expected);
  });
});
