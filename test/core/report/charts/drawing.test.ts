import fc from 'fast-check';
import { expect, it } from 'vitest';

import { ENGLISH } from '../../../../core/basics/spelling.ts';
import { chartSvg, plotSvg } from '../../../../core/publishing/svg.ts';
import { chartData } from '../../../../core/report/charts/data.ts';
import { spreadOut } from '../../../../core/report/charts/drawing/point-labels.ts';
import { linearTicks, logTicks } from '../../../../core/report/charts/drawing/ticks.ts';
import { keyColumn, valueColumn } from '../../../../core/report/columns.ts';
import { areaName, areasReport, textsOf, TYPEFACE } from '../../../support/charts.ts';

const svgOf = (report, id, view = {}, wording = ENGLISH) =>
  chartSvg(
    chartData(
      report,
      report.charts.find((chart) => chart.id === id),
      view,
    ),
    TYPEFACE,
    { wording },
  );
const between = (min, max) => fc.double({ min, max, noNaN: true });

it('names lines at their ends, in their order and apart', () => {
  const texts = textsOf(svgOf(areasReport(3), 'trend', { filters: { indicator: ['hly'] } }));
  const names = texts.filter(({ text }) => text.startsWith('Area')).sort((a, b) => a.y - b.y);
  // In 2019 they are at 61.8, 60.7, 60.6, 59.9, 59.6 and 59.2.
  expect(names.map(({ text }) => text.slice(8))).toEqual([
    '3, women',
    '2, women',
    '3, men',
    '2, men',
    '1, women',
    '1, men',
  ]);
  for (const [i, { x, y }] of names.entries()) {
    expect(x).toBeGreaterThan(texts.find(({ text }) => text === '2019').x);
    if (i > 0) expect(y - names[i - 1].y).toBeGreaterThanOrEqual(12);
  }
});

it("prints each value and interval of a ranking in its population's row", () => {
  const texts = textsOf(svgOf(areasReport(15), 'ranking', { filters: { sex: ['male'] } }));
  const { y } = texts.find(({ text }) => text === areaName(10));
  const row = texts.filter((text) => Math.abs(text.y - y) < 3).sort((a, b) => a.x - b.x);
  expect(row.map(({ text }) => text)).toEqual([areaName(10), '65.50', '(65.00–66.00)']);
});

it('has no word that a catalogue cannot replace, and writes numbers as the locale does', () => {
  // Each word becomes a sign, outside ICU's own keywords and arguments.
  const hidden = (text) =>
    text.replace(/\{\w+(, (select|plural),|, number\}|\})|\w+ \{(?!\w+(, number)?\})|[A-Za-z]+/g, (part) =>
      part.includes('{') ? part : '§',
    );
  const catalogue = { get: (text) => (/select,|plural,/.test(text) ? '§' : hidden(text)) };
  const wording = { locale: 'de', catalogue };
  const change = (record) => ({
    ...record,
    break: record.year === 2017 && record.population === areaName(1) ? 'break' : null,
    reliability:
      record.year === 2019
        ? { [areaName(1)]: 'unreliable', [areaName(2)]: 'unpublishable' }[record.population]
        : null,
  });
  for (const count of [3, 15, 60]) {
    const report = areasReport(count, { change, wording });
    for (const { id } of report.charts) {
      const words = svgOf(report, id, {}, wording).replace(/<[^>]*>|Area|HLY|LE|Well|Ill/g, ' ');
      expect(words.match(/[A-Za-z]+|\d\.\d/g), `${id} of ${count}`).toBeNull();
    }
  }
  expect(svgOf(areasReport(3, { wording }), 'ranking', {}, wording)).toContain('>61,80<');
});

it("keeps users' names as text", () => {
  const names = { [areaName(1)]: '</text><script>&', [areaName(2)]: '__proto__' };
  const report = areasReport(2, {
    change: (record) => ({ ...record, population: names[record.population] }),
  });
  for (const { id } of report.charts) {
    expect(svgOf(report, id)).not.toContain('<script');
    expect(svgOf(report, id)).toContain('__proto__');
  }
});

it('draws points, steps and overlays, and names equal overlays once', () => {
  const columns = [
    keyColumn('source', ''),
    ...['t', 'y'].map((name) => valueColumn(name, '')),
    ...['low', 'high'].map((name) => valueColumn(name, 'Limits')),
  ];
  const rows = ['observed', 'fitted'].flatMap((source) => [1, 2, 3].map((t) => [source, t, 1 / t, 0, 2]));
  const chart = {
    mark: 'line',
    x: { column: 't', label: '' },
    y: { column: 'y', label: '' },
    series: ['source'],
    strokes: { observed: 'points', fitted: 'step' },
    overlays: [
      { y: 'low', dashed: true },
      { y: 'high', dashed: true },
    ],
  };
  const { svg } = plotSvg({ chart, table: { columns, rows } }, TYPEFACE, { wording: ENGLISH });
  expect(svg.match(/>Limits</g)).toHaveLength(1);
  const [, step] = [...svg.matchAll(/d="([^"]*)" fill="none" stroke-width="2"/g)].findLast(
    ([, d]) => d.split('L').length === 5,
  );
  const corners = step
    .slice(1)
    .split('L')
    .map((corner) => corner.split(' '));
  expect([corners[1][1], corners[2][0], corners[3][1]]).toEqual([
    corners[0][1],
    corners[1][0],
    corners[2][1],
  ]);
});

it('draws 3,000 areas in few elements, which is what a PDF pays for', () => {
  const svg = svgOf(areasReport(3000, { years: [2019] }), 'ranking');
  expect(svg.match(/<(path|text)/g).length).toBeLessThan(80);
  expect(svg).toContain('All 3,000 are drawn');
});

it('sets ticks within the axis and clear of each other, however narrow the panel', () => {
  const sizeOf = (value) => 7 * String(value).length + 10;
  const property = fc.property(
    between(-6, 4),
    between(0.01, 9),
    between(60, 600),
    fc.boolean(),
    (power, span, length, isLog) => {
      const [least, most] = [10 ** power, 10 ** (power + span)];
      const ticks = isLog
        ? logTicks(least, most, length, sizeOf)
        : linearTicks([least, most], length, sizeOf, 9);
      const share = (value) =>
        isLog ? Math.log(value / least) / Math.log(most / least) : (value - least) / (most - least);
      if (length > 400) expect(ticks.length).toBeGreaterThan(1);
      ticks.forEach((tick, i) => {
        expect(Math.abs(share(tick) - 0.5)).toBeLessThan(0.5 + 1e-6);
        if (i > 0)
          expect(length * (share(tick) - share(ticks[i - 1])) + 1e-3).toBeGreaterThan(
            (sizeOf(tick) + sizeOf(ticks[i - 1])) / 2,
          );
      });
    },
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
});

it('spreads labels without overlap, in order, and leaves alone one that has room', () => {
  const property = fc.property(fc.array(between(0, 200), { maxLength: 8 }), (wanted) => {
    const middles = spreadOut(
      wanted,
      wanted.map(() => 20),
      0,
      200,
    );
    const order = [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]);
    order.forEach((i, k) => {
      expect(Math.abs(middles[i] - 100)).toBeLessThan(90.001);
      if (k > 0) expect(middles[i] - middles[order[k - 1]]).toBeGreaterThan(19.999);
    });
  });
  fc.assert(property, { seed: 4 });
  expect(spreadOut([50, 120, 124], [20, 20, 20], 0, 200)).toEqual([50, 112, 132]);
});

it("keeps the name of an early break clear of the axis's labels", () => {
  const years = Array.from({ length: 40 }, (_, i) => 2000 + i);
  for (const first of years.slice(1, 8)) {
    const breaks = [first, first + 4];
    const change = (record) => ({ ...record, break: breaks.includes(record.year) ? 'break' : null });
    const texts = textsOf(svgOf(areasReport(1, { years, change }), 'trend'));
    const axis = texts.find(({ text }) => /^\d\d$/.test(text)).x;
    const names = texts.filter(({ text }) => text.startsWith('Break 20'));
    expect(Math.min(...names.map(({ x }) => x))).toBeGreaterThan(axis);
    expect(names.length).toBeGreaterThan(0);
  }
});
