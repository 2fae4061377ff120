import { describe, expect, it } from 'vitest';
import { findAnalysis } from '../../../core/analyses/index.ts';
import { resolveOptions } from '../../../core/analyses/run.ts';
import { labelledWording } from '../../../core/analyses/wording.ts';
import { range } from '../../../core/basics/collections.ts';
import { singleYear } from '../../../core/basics/keys.ts';
import { msg, optionRef } from '../../../core/basics/message.ts';
import { warning } from '../../../core/basics/notices.ts';
import { spell } from '../../../core/basics/spelling.ts';
import { chartModel } from '../../../core/report/charts/model.ts';
import { BREAK, ESTIMATE, POPULATION, YEAR } from '../../../core/report/columns.ts';
import { reportDifferences } from '../../../core/report/differences.ts';
import { shownReport } from '../../../core/report/shown.ts';
import { replyOf } from '../../../project/protocol.ts';

const EMPTY = {
  title: '',
  headline: '',
  figures: [],
  focus: {},
  labels: {},
  charts: [],
  tables: [],
  notices: [],
  methods: [],
  references: [],
};

it("takes no name of the user's for a message", () => {
  const own = { focus: { msg: 'a' }, about: { msg: 'b' } };
  const report = shownReport({ ...EMPTY, ...own, labels: { state: { msg: 'c', rows: msg('Rows') } } });
  expect(report).toMatchObject({ ...own, labels: { state: { msg: 'c', rows: 'Rows' } } });
});

it('lists in a table the cells of a notice that only counts them', () => {
  const cells = range(1, 50).map((i) => ({ population: `Area ${i}`, sex: 'male', period: singleYear(2020) }));
  const notices = [
    { ...warning('few', 'tenths', 'Few.'), cells: cells.slice(0, 1) },
    { ...warning('many', 'tenths', 'Many.'), cells: cells.slice(1) },
  ];
  const report = shownReport({ ...EMPTY, notices, populationCount: 50 });
  expect(report.notices.map(({ message }) => message)).toEqual([
    'Few. [Area 1, male, 2020]',
    'Many. [in 49 of 50 populations, 2020; list 1 in the table "notice-cells"]',
  ]);
  expect([...report.tables[0].rows]).toEqual(range(2, 50).map((i) => [1, `Area ${i}`, 'male', 2020, 'many']));
  expect(shownReport({ ...EMPTY, notices: notices.slice(0, 1) }).tables).toEqual([]);
});

describe('an option', () => {
  const wording = labelledWording('sullivan');

  it.each([
    ['poolYears', '"Years pooled into each period"'],
    ['options.poolYears', '"Years pooled into each period"'],
    ['analysis.run.specification.select.years.from', '"Years"'],
    ['data.mortality', '"Mortality"'],
    ['report.save.layout.blocks.0.longTitle', '"Long title"'],
  ])('goes by its label in the window and by its key on the command line: %s', (key, label) => {
    const words = msg('{option}', { option: optionRef(key) });
    expect([spell(words, wording), spell(words)]).toEqual([label, key]);
  });

  it('keeps its reference in an error that crosses between processes', async () => {
    const reply = await replyOf(() => resolveOptions(findAnalysis('sullivan'), { poolYears: 0 }));
    const { message, words } = JSON.parse(JSON.stringify(reply)).error;
    expect(message).toMatch(/^options\.poolYears: /);
    expect(spell(words, wording)).toMatch(/^"Years pooled into each period": /);
  });
});

const TREND = {
  id: 'trend',
  columns: [POPULATION, YEAR, ESTIMATE, BREAK],
  rows: [
    ['A', 2013, 1, 'break'],
    ['A', 2014, 2, null],
    ['A', 2015, 5, 'break'],
    ['B', 2014, 3, null],
    ['B', 2015, 4, null],
  ],
};

it('parts only the line that has a break, and sets no rule before the first year', () => {
  const chart = {
    mark: 'line',
    x: { column: 'year' },
    y: { column: 'estimate' },
    series: ['population'],
    breaks: 'break',
  };
  const [panel] = chartModel({
    chart,
    table: { ...TREND, columns: TREND.columns.map((one) => ({ ...one, label: '' })) },
  }).panels;
  expect(panel.points.map((points) => points.map(({ y }) => y))).toEqual([
    [1, 2, NaN, 5],
    [3, 4],
  ]);
  expect(panel.breaks).toEqual([{ x: 2014.5, year: '2015', of: ['A'] }]);
});

it('counts a changed figure as a difference, but not wording or what was added', () => {
  const stored = {
    ...EMPTY,
    tables: [
      { ...TREND, columns: TREND.columns.slice(0, 3), rows: TREND.rows.map((row) => row.slice(0, 3)) },
    ],
  };
  const fresh = {
    ...EMPTY,
    headline: msg('New.'),
    tables: [
      { ...TREND, id: 'added' },
      { ...TREND, title: 'New' },
    ],
  };
  expect(reportDifferences(stored, fresh).count).toBe(0);
  stored.tables[0].rows[1][2] = 2.001;
  expect(reportDifferences(stored, fresh).examples).toEqual([
    'trend [A, 2014] estimate: 2.001 stored, 2 now',
  ]);
});

it('does not count a reworded reason as a difference, but does its year', () => {
  const columns = ['year', 'reason'].map((name) => ({ name, label: name, role: 'note' }));
  const report = (row) => ({ figures: [], tables: [{ id: 'proposed-years', columns, rows: [row] }] });
  const stored = report([2008, 'A jump.']);
  expect(reportDifferences(stored, report([2008, 'The shares jump.'])).count).toBe(0);
  expect(reportDifferences(stored, report([2009, 'A jump.'])).count).toBe(1);
});
