import { describe, expect, test } from 'vitest';
import { hmdFile, lines, noticesOf, read, text, workbook } from '../../support/reading.ts';

describe('HMD', () => {
  const header = '  Year   Age   Female   Male   Total';

  test('deaths and exposures join, keeping missing values and zero exposure', async () => {
    const deaths = hmdFile(
      'France, Total Population, Deaths (period 1x1), ',
      header,
      '2000 108 . 0.50 0.50',
      '2000 109+ 0.00 0.00 0.00',
    );
    const exposures = hmdFile(
      'France, Total Population, Exposure to risk (period 1x1), ',
      header,
      '2000 108 0.00 1.25 1.25',
      '2000 109+ 0.00 0.00 0.00',
    );
    expect((await lines([deaths, exposures])).slice(0, 4)).toEqual([
      'population,sex,year,age,deaths,exposure',
      'France,female,2000,108,,0',
      'France,female,2000,109+,0,0',
      'France,male,2000,108,0.5,1.25',
    ]);
  });

  test('1914- ends 1913, and 1914+ starts 1914', async () => {
    const file = hmdFile(
      'France, Civilian Population, Population size (1-year)',
      header,
      '1913 0+ 10 20 30',
      '1914- 0+ 11 21 32',
      '1914+ 0+ 8 18 26',
    );
    expect((await lines(file)).slice(0, 3)).toEqual([
      'population,sex,year,age,stockStart,stockEnd',
      '"France, civilian population",female,1913,0+,10,11',
      '"France, civilian population",female,1914,0+,8,',
    ]);
  });

  const lifeTable = hmdFile(
    'Japan, Life tables (period 5x5), Males',
    'Year Age mx qx ax lx dx Lx Tx ex',
    '2000-2004 0 0.003 0.00299 0.14 100000 299 99743 7800000 78.00',
    '2000-2004 1+ 0.013 1.00000 77.2 99701 99701 7700257 7700257 77.23',
  );

  test('a life table gives mortality, or expectancies when they are asked for', async () => {
    expect((await lines(lifeTable)).slice(0, 2)).toEqual([
      'population,sex,year,age,mx,qx,ax,lx,Lx',
      'Japan,male,2000-2004,0,0.003,0.00299,0.14,100000,99743',
    ]);
    expect((await lines(lifeTable, {}, { kind: 'expectancy' })).slice(1)).toEqual([
      'Japan,male,2000-2004,0,le,78',
      'Japan,male,2000-2004,1,le,77.23',
    ]);
    expect((await lines(lifeTable.replace('Males', 'Total')))[1]).toMatch(/^Japan,total,/);
  });

  test('a cohort table is refused', async () => {
    await expect(read(lifeTable.replace('period', 'cohort'))).rejects.toThrow(/by year of birth/);
  });
});

test('Eurohex files, one for each state, make one dataset', async () => {
  const file = (state, share) =>
    text(`"Territorial Unit","Year","Sex","Age","${state}"`, `"Austria","2004","Women","85+","${share}"`);
  expect(await lines([file('Not Limited', 0.25), file('Severely Limited', 0.75)])).toEqual([
    'population,sex,year,age,state,share',
    'Austria,female,2004,85+,Not Limited,0.25',
    'Austria,female,2004,85+,Severely Limited,0.75',
  ]);
});

describe('Eurostat', () => {
  const bulk = (dimensions, ...rows) =>
    text(
      `freq,${dimensions},geo\\TIME_PERIOD\t2019 \t2020 `,
      ...rows.map((row) => `A,${row.replaceAll('|', '\t')}`),
    );

  test('demo_mlifetable, whose open group moves', async () => {
    const file = bulk(
      'indic_de,sex,age',
      'DEATHRATE,F,Y84,EL|0.07 |0.08 bep',
      'DEATHRATE,F,Y85,EL|: |0.09 ',
      'DEATHRATE,F,Y_GE85,EL|0.15 |: ',
      'DEATHRATE,F,Y_GE86,EL|: |0.17 ',
      'LIFEXP,F,Y84,EL|7.1 |7.0 ',
      'PROBSURV,F,Y84,EL|0.9 |0.9 ',
      'SURVIVORS,F,Y84,EL|60000 |59000 ',
      'PYLIVED,F,Y84,EL|58000 |57000 ',
      'TOTPYLIVED,F,Y84,EL|400000 |390000 ',
    );
    expect(await lines(file)).toEqual([
      'population,sex,year,age,mx,lx,Lx,flag',
      'Greece,female,2019,84,0.07,60000,58000,',
      'Greece,female,2019,85+,0.15,,,',
      'Greece,female,2020,84,0.08,59000,57000,b e p',
      'Greece,female,2020,85,0.09,,,',
      'Greece,female,2020,86+,0.17,,,',
    ]);
    expect((await lines(file, {}, { kind: 'expectancy' }))[1]).toBe('Greece,female,2019,84,le,7.1');
  });

  const counts = (young, old) =>
    bulk(
      'unit,sex,age',
      'NR,M,TOTAL,UK|99999 |: ',
      `NR,M,Y10,UK|${young} |: `,
      `NR,M,Y75,UK|${old} |: `,
      'NR,M,Y76,UK|: |: ',
      'NR,M,Y_OPEN,UK|700 |: ',
      'NR,M,UNK,UK|0 |: ',
      `NR,M,Y75,SE|${old} |: `,
      'NR,M,Y76,SE|5 |: ',
      'NR,M,Y_OPEN,SE|9 |: ',
    );

  test('demo_magec and demo_pjan are told apart by their ages, and Y_OPEN differs by country', async () => {
    const deaths = await lines(counts(3, 900));
    expect(deaths).toEqual(
      expect.arrayContaining([
        'population,sex,year,age,deaths',
        'Sweden,male,2019,77+,9',
        'United Kingdom,male,2019,76+,700',
      ]),
    );
    expect(deaths.filter((line) => line.startsWith('United'))).toHaveLength(3);
    expect((await lines(counts(4000, 1500)))[0]).toBe('population,sex,year,age,stockStart');
    expect(await noticesOf(counts(3, 900))).toMatch(/By its age profile it is read as deaths/);
    await expect(read(counts(400, 1000))).rejects.toThrow(/What are these figures/);
  });

  test('hlth_silc keeps the levels and ages that do not overlap, for all incomes', async () => {
    const shares = { NONE: 70.5, SOME: 20.3, SEV: 9.2, SM_SEV: 29.5 };
    const rows = ['QU1', 'TOTAL'].flatMap((income) =>
      ['Y16-64', 'Y_GE16', 'Y65-84', 'Y_GE65', 'Y_GE85'].flatMap((age) =>
        Object.entries(shares).map(
          ([level, share]) => `PC,${income},${level},${age},F,AT|${income === 'QU1' ? 1 : share} |: `,
        ),
      ),
    );
    const all = await lines(bulk('unit,quantile,lev_limit,age,sex', ...rows));
    expect(all.slice(1, 4)).toEqual([
      'Austria,female,2019,16-64,none,0.705',
      'Austria,female,2019,16-64,some,0.203',
      'Austria,female,2019,16-64,severe,0.092',
    ]);
    expect([...new Set(all.slice(1).map((line) => line.split(',')[3]))]).toEqual(['16-64', '65-84', '85+']);
  });

  test('SDMX-CSV with codes, with labels, and with both', async () => {
    const expected = ['population,sex,year,age,deaths,flag', 'Belgium,female,2020,0,150,p'];
    const header = 'DATAFLOW,LAST UPDATE,freq,unit,sex,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG';
    for (const labels of [
      'A,NR,F,Y_LT1,BE',
      'Annual,Number,Females,Less than 1 year,Belgium',
      'A:Annual,NR:Number,F:Females,Y_LT1:Less than 1 year,BE:Belgium',
    ]) {
      expect(
        await lines(text(header, `ESTAT:DEMO_MAGEC(1.0),01/02/24 23:00:00,${labels},2020,150,p`)),
      ).toEqual(expected);
    }
  });

  test("the data browser's workbook, with a sheet for each sex and age", async () => {
    const sheet = (sex, age, value) => [
      ['Data extracted on 01/02/2024 10:00:00 from [ESTAT]'],
      ['Dataset: ', 'Deaths by age and sex [demo_magec]'],
      ['Last updated: ', '12/01/2024 11:00'],
      [],
      ['Unit of measure', null, 'Number'],
      ['Sex', null, sex],
      ['Age class', null, age],
      [],
      ['TIME', '2019', null, '2020', null],
      ['GEO (Labels)'],
      ['Belgium', value, '', value + 1, 'b'],
      ['Czechia', 7, '', ':', ''],
      [],
      ['Special value'],
      [':', 'not available'],
    ];
    const file = workbook({
      Summary: [['Deaths by age and sex'], ['Sheet 1', 'Males']],
      'Sheet 1': sheet('Males', 'Less than 1 year', 200),
      'Sheet 2': sheet('Females', '1 year', 30),
    });
    expect(await lines(file)).toEqual([
      'population,sex,year,age,deaths,flag',
      'Belgium,female,2019,1,30,',
      'Belgium,female,2020,1,31,b',
      'Belgium,male,2019,0,200,',
      'Belgium,male,2020,0,201,b',
      'Czechia,female,2019,1,7,',
      'Czechia,male,2019,0,7,',
    ]);
  });
});

test('WHO indicators give measure and age, and rows without a country are left out', async () => {
  const file = text(
    'GHO,YEAR,REGION,COUNTRY,SEX,Display Value,Numeric,Low,High',
    'WHOSIS_000007,2015,EUR,SWE,FMLE,19.5,19.51,18,21',
    'WHOSIS_000001,2015,EUR,SWE,FMLE,84.0,84.02,,',
    'WHOSIS_000001,2015,EUR,,FMLE,80.0,80.01,,',
  );
  expect((await lines(file)).slice(1)).toEqual([
    'Sweden,female,2015,0,le,84.02,,',
    'Sweden,female,2015,60,hale,19.51,18,21',
  ]);
});

test('a WHO life table gives mortality', async () => {
  const rows = [
    ['nMx - age-specific death rate between ages x and x+n', 0.002],
    ['lx - number of people left alive at age x', 100000],
    ['nLx - person-years lived between ages x and x+n', 99800],
    ['ndx - number of people dying between ages x and x+n', 200],
  ];
  const file = text(
    'Indicator,Location,Period,Dim1,Dim2,FactValueNumeric',
    ...rows.map(([name, value]) => `${name},Malta,2019,Male,<1 year,${value}`),
  );
  expect(await lines(file)).toEqual([
    'population,sex,year,age,mx,lx,Lx',
    'Malta,male,2019,0,0.002,100000,99800',
  ]);
});

test("a sheet's own indicator outranks the name of its database", async () => {
  const sheet = (indicator, value) => [
    ['Dataset: ', 'Healthy life years by sex [hlth_hlye]'],
    ['Sex', 'Females'],
    ['Health indicator', indicator],
    [],
    ['TIME', '2019'],
    ['Belgium', value],
  ];
  const file = workbook({
    One: sheet('Life expectancy in absolute value at 65', 22),
    Two: sheet('Healthy life years at 65 in percentage of the total life expectancy', 50),
    Three: sheet('Healthy life years in absolute value at 65', 11),
  });
  expect((await lines(file)).slice(1)).toEqual([
    'Belgium,female,2019,65,le,22',
    'Belgium,female,2019,65,hale,11',
  ]);
});

describe('GBD', () => {
  const file = (cause, ...rows) =>
    text(
      'measure_id,measure_name,location_id,location_name,sex_id,sex_name,age_id,age_name,cause_id,cause_name,metric_id,metric_name,year,val,upper,lower',
      ...rows.map(
        ([measure, metric, value]) =>
          `1,${measure},93,Sweden,2,Female,18,65-69 years,4,${cause},3,${metric},2021,${value},1,0`,
      ),
    );

  test('a cause gives its share of deaths, prevalence and weight', async () => {
    const rows = [
      ['Deaths', 'Percent', 0.06],
      ['Deaths', 'Number', 400],
      ['Prevalence', 'Rate', 2000],
      ['YLDs (Years Lived with Disability)', 'Rate', 500],
    ];
    expect((await lines(file('Stroke', ...rows)))[1]).toBe('Sweden,female,2021,65-69,Stroke,0.06,0.02,0.25');
  });

  test('all causes give mortality', async () => {
    expect(await lines(file('All causes', ['Deaths', 'Number', 2100.5], ['Deaths', 'Rate', 750]))).toEqual([
      'population,sex,year,age,deaths,mx',
      'Sweden,female,2021,65-69,2100.5,0.0075',
    ]);
  });
});

test('PxWeb deaths to 2+ and population to 3+ are added into common ages', async () => {
  const deaths = text(
    '"Deaths by region, age, sex and year"',
    '',
    '"region","age","sex","2020"',
    '"00 Sweden","0-1 years","men",5',
    '"00 Sweden","2+ years","men",7',
  );
  const people = text(
    '"Population 31 December by region, age, sex and year"',
    '',
    '"region" "age" "sex" "2019" "2020"',
    '"00 Sweden" "0-1 years" "men" 90 100',
    '"00 Sweden" "2 years" "men" 20 30',
    '"00 Sweden" "3+ år" "men" 300 400',
  );
  expect(await lines([deaths, people])).toEqual([
    'population,sex,year,age,deaths,stockEnd',
    'Sweden,male,2019,0-1,,90',
    'Sweden,male,2019,2+,,320',
    'Sweden,male,2020,0-1,5,100',
    'Sweden,male,2020,2+,7,430',
  ]);
});
