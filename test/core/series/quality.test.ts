import { describe, expect, test } from 'vitest';
import { lifeTable } from '../../../core/analyses/life-table/definition.ts';
import { sullivan } from '../../../core/analyses/sullivan/definition.ts';
import { spellNotice } from '../../../core/basics/notice-text.ts';
import { checkQuality } from '../../../core/series/quality/check.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../support/analysis.ts';
import { CLEAN, read, text } from '../../support/reading.ts';
import {
  bothSexes,
  gompertzRows,
  mortality,
  prevalence,
  rowsFrom,
  seriesData,
  shareRows,
} from '../../support/synthetic.ts';

const dataset = async (...lines) => (await read(text(...lines))).dataset;
const warningsOf = ({ notices }) =>
  notices.filter(({ level }) => level === 'warning').map(({ code }) => code);

describe('the quality check', () => {
  const rates = (year, factor) => [50, 51, 52].map((age) => `A,male,${year},${age},${0.005 * factor}`);

  test('is silent on sound data', async () => {
    expect(checkQuality((await read(CLEAN)).dataset)).toEqual([]);
  });

  test.each([
    [
      /gap in the ages: 1-4 is missing\. \[A, male, 2019\]/,
      'age,mx',
      'A,male,2019,0,0.01',
      'A,male,2019,5+,0.01',
    ],
    [
      /Years are missing\. \[A, male, 2020\]/,
      'age,mx',
      ...[2018, 2019, 2021].flatMap((year) => rates(year, 1)),
    ],
    [/mortality data jump.*2020/, 'age,mx', ...rates(2019, 1), ...rates(2020, 1.4)],
    [/implausible/, 'age,mx', ...rates(2019, 100)],
    [/Some values are missing/, 'age,mx', 'A,male,2019,0,', 'A,male,2019,1+,0.01'],
    [/fewer than 5 deaths/, 'age,deaths,exposure', 'A,male,2019,60+,2,6000'],
    [/survivors lx rise/, 'age,lx', 'A,male,2019,0,100', 'A,male,2019,1+,101'],
    [/sum to less than 1/, 'age,state,share', 'A,male,2019,0+,well,0.5', 'A,male,2019,0+,ill,0.3'],
    [/sum to more than 1/, 'age,state,share', 'A,male,2019,0+,well,0.8', 'A,male,2019,0+,ill,0.3'],
    [/fewer than 50 respondents/, 'age,state,share,n', 'A,male,2019,0+,ill,0.3,12'],
    [/Only one state is counted/, 'age,state,count', 'A,male,2019,0+,ill,300'],
    [/shares jump/, 'age,state,share', 'A,male,2019,0+,ill,0.3', 'A,male,2020,0+,ill,0.2'],
    [
      /do not sum to 1/,
      'age,from,to,probability',
      'A,male,2019,50,well,well,0.8',
      'A,male,2019,50,well,dead,0.1',
    ],
    [/exceeds life expectancy/, 'measure,value', 'A,male,2019,le,70', 'A,male,2019,hale,71'],
    [/flags a break/, 'measure,value,flag', 'A,male,2019,le,70,bep'],
  ])('finds %s and nothing else', async (message, header, ...rows) => {
    const notices = checkQuality(await dataset(`population,sex,year,${header}`, ...rows));
    expect(notices.map((notice) => spellNotice(notice))).toEqual([expect.stringMatching(message)]);
  });
});

describe('quality on a result', () => {
  test('clean data give no warning and no mark', async () => {
    const report = await reportOf(sullivan, seriesData(bothSexes([2018, 2019, 2020])));
    expect(warningsOf(report)).toEqual([]);
    expect(Object.keys(rowsOf(report, 'summary')[0])).not.toContain('reliability');
  });

  test('a tiny population warns and is marked, until its years are pooled', async () => {
    const island = (year) =>
      gompertzRows({ from: 50, year }).map((row) => ({ ...row, deaths: row.deaths / 250, exposure: 40 }));
    const data = { mortality: mortality(...[2018, 2019, 2020].map(island)) };
    const single = await reportOf(lifeTable, data);
    expect(warningsOf(single)).toEqual(['small-population']);
    expect(single.figures[0].reliability).toBe('unreliable');
    expect(single.headline).toContain('is unreliable');
    expect(warningsOf(await reportOf(lifeTable, data, { poolYears: 3 }))).toEqual([]);
  });

  test.each([
    [60, []],
    [600, ['mortality-jump']],
  ])('a rise of a third in %i deaths an age group gives %j', async (deaths, codes) => {
    const year = (own, factor) =>
      rowsFrom(
        { age: ['70-79', '80-89', '90+'], deaths: deaths * factor, exposure: 40 * deaths },
        { year: own },
      );
    const { notices } = await reportOf(lifeTable, { mortality: mortality(year(2019, 1), year(2020, 4 / 3)) });
    expect(notices.map(({ code }) => code).filter((code) => code.endsWith('jump'))).toEqual(codes);
  });

  test('only findings about the cells that are used reach it', async () => {
    const rows = gompertzRows().map((row) => (row.age === '30' ? { ...row, deaths: 3000 } : row));
    expect(warningsOf(await reportOf(lifeTable, { mortality: mortality(rows) }))).toEqual([
      'implausible-rate',
    ]);
    expect(warningsOf(await reportOf(lifeTable, { mortality: mortality(rows) }, { fromAge: 65 }))).toEqual(
      [],
    );
  });

  test("a table's small n marks health figures and withholds none", async () => {
    const report = await reportOf(sullivan, seriesData([{ n: 12 }]));
    expect(rowOf(report, 'summary', { age: 50, indicator: 'none' }).reliability).toBe('unreliable');
    expect(rowOf(report, 'summary', { age: 50, indicator: 'le' }).reliability).toBeNull();
    expect(warningsOf(await reportOf(sullivan, seriesData([{ n: 50 }])))).toEqual([]);
  });

  test.each([
    ['c', 'confidential'],
    ['u', 'low-reliability'],
  ])('the flag %s warns', async (flag, code) => {
    expect(warningsOf(await reportOf(sullivan, seriesData([{ flag }])))).toEqual([code]);
  });

  test('a wide open survey group marks the ages inside it', async () => {
    const data = {
      mortality: mortality(gompertzRows({ from: 65 })),
      prevalence: prevalence(shareRows([65], { healthy: 0.6 }, { n: 900 })),
    };
    const report = await reportOf(sullivan, data);
    expect(warningsOf(report)).toEqual(['wide-group']);
    const markAt = (age) => rowOf(report, 'expectancies', { age, indicator: 'healthy' }).reliability;
    expect([markAt(65), markAt(66)]).toEqual([null, 'unreliable']);
  });

  test('leaving out the chance in deaths warns where it matters', async () => {
    const data = seriesData([{ n: 1e6 }]);
    const report = await reportOf(sullivan, data, { variance: 'survey' });
    expect(report.notices[0]).toMatchObject({
      code: 'mortality-left-out',
      remedy: { options: { variance: 'total' } },
    });
    expect(warningsOf(await reportOf(sullivan, seriesData([{ n: 60 }]), { variance: 'survey' }))).toEqual([]);
  });

  test.each([
    [{ deff: 2 }, { se: 0.01 }, /deff has no effect.*own standard errors/],
    [{ sampleSize: 300 }, {}, /sampleSize has no effect.*own numbers of respondents/],
    [{ a0: 0.1 }, {}, /a0 has no effect/],
    [{ openAge: 90, toAge: 80 }, {}, /openAge has no effect/],
    [{ ageGroups: [50, 70] }, {}, /ageGroups has no effect/],
    [{ breaks: [1999] }, {}, /does not span 1999/],
  ])('the idle option %j says so', async (options, extra, said) => {
    expect(noticesOf(await reportOf(sullivan, seriesData([extra]), options))).toMatch(said);
  });

  test('a usual name that does not fit its states is not used', async () => {
    const report = await reportOf(sullivan, seriesData([{}]), { indicators: { dfle: ['severe'] } });
    expect(warningsOf(report)).toEqual(['misnamed']);
    expect(report.headline).not.toContain('disability-free');
    expect(report.labels.indicator.dfle).toBe('dfle');
  });
});
