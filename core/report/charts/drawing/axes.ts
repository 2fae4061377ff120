import { numberFormat } from '../../../basics/number-format.ts';
import type { Scale } from 'chart.js';
import { groupBy, range } from '../../../basics/collections.ts';
import { sum } from '../../../numerics/summary.ts';
import { MOST_NAMED } from '../categories.ts';
import { NAMES_SHARE, wrapped } from '../layout.ts';
import { SMALL, type Scene } from './pen.ts';
import { linearTicks, logTicks } from './ticks.ts';

type Options = Record<string, unknown>;
type Range = [least: number, most: number];

/** Some of these can be left unnamed, since the reader can count. */
const COUNTED = ['year', 'age', 'ages', 'lag', 'horizon'];

function extent(values: number[]): Range {
  return values.reduce<Range>(
    ([least, most], value) =>
      Number.isNaN(value) ? [least, most] : [Math.min(least, value), Math.max(most, value)],
    [Infinity, -Infinity],
  );
}

/** Panels of one measure have the same axes, which hold the intervals, the stacks and the overlays too. */
function rangeOf({ model: { chart, panels }, panel }: Scene, name: 'x' | 'y'): Range {
  const alike = panels.filter(({ scale }) => scale === panel.scale);
  const xs = panels.flatMap(({ points }) => points.flat().map(({ x }) => x));
  const overlaid = alike.flatMap(({ overlays }) => overlays.flat());
  if (name === 'x' && chart.guide !== 'diagonal') return extent([...xs, ...overlaid.map(({ x }) => x)]);
  const heights = alike.flatMap(({ points }) =>
    chart.stacked
      ? [...groupBy(points.flat(), ({ x, y }) => `${x} ${y < 0}`).values()].map((own) =>
          Number(sum(own.map(({ y }) => y || 0)).toPrecision(9)),
        )
      : points.flat().flatMap(({ y, lower, upper }) => [y, lower, upper]),
  );
  const fromZero = chart.guide === 'zero' || chart.mark === 'bar' || chart.mark === 'area';
  const base = chart.y.scale !== 'log' ? 0 : chart.guide === 'zero' ? 1 : NaN;
  return extent([
    ...heights,
    ...overlaid.map(({ y }) => y),
    ...(fromZero ? [base] : []),
    ...(chart.guide === 'diagonal' ? xs : []),
  ]);
}

function formatOf(locale: string, options: Intl.NumberFormatOptions): (value: number) => string {
  const format = numberFormat(locale, options);
  // Adding zero turns -0 into 0.
  return (value) => format.format(value + 0);
}

function common({ model: { chart }, theme }: Scene, name: 'x' | 'y'): Options & { ticks: Options } {
  return {
    offset: false,
    border: { display: name === 'x' && !chart.horizontal, color: theme.faint },
    grid: {
      color: theme.grid,
      display: name === 'y' || chart.mark === 'scatter',
      drawTicks: false,
      offset: false,
    },
    stacked: chart.stacked && (name === 'y' || chart.mark === 'bar'),
    ticks: {
      color: theme.muted,
      font: { family: theme.fontFamily, size: SMALL },
      maxRotation: 0,
      autoSkipPadding: 10,
      padding: 5,
    },
  };
}

function categoryAxis(scene: Scene, categories: string[]): Options {
  const { model, panel, frame, theme } = scene;
  const { chart } = model;
  const base = common(scene, 'x');
  if (model.crowd?.drawn === 'ranks') {
    const margin = 0.012 * categories.length;
    return {
      ...base,
      type: 'linear',
      min: -margin,
      max: categories.length - 1 + margin,
      ticks: { display: false },
    };
  }
  const keepsAll = chart.horizontal ? categories.length <= MOST_NAMED : !COUNTED.includes(chart.x.column);
  const widthOf = (text: string): number => frame.measure(text, SMALL, true);
  const slot = (frame.width - 50) / categories.length - 6;
  const words = categories.flatMap((name) => name.split(' '));
  const isSlanted = !chart.horizontal && keepsAll && words.some((word) => widthOf(word) > slot);
  const room = chart.horizontal ? NAMES_SHARE * frame.width : isSlanted || !keepsAll ? 130 : slot;
  const lines = chart.horizontal ? frame.nameLines : isSlanted ? 1 : 3;
  const names = categories.map((name) => wrapped(name, room, widthOf, lines));
  const picked =
    chart.x.column === 'population' ? panel.points.flat().find((point) => point.picked)?.x : undefined;
  return {
    ...base,
    type: 'category',
    offset: true,
    ticks: {
      ...base.ticks,
      color: chart.horizontal ? theme.text : theme.muted,
      font: ({ index }: { index: number }) => ({
        family: theme.fontFamily,
        size: SMALL,
        lineHeight: 1.1,
        weight: picked !== undefined && index === picked ? 'bold' : 'normal',
      }),
      autoSkip: !keepsAll,
      maxRotation: isSlanted ? 60 : 0,
      callback: (i: number) => names[i],
    },
  };
}

/** An axis ends a little beyond its figures, not at the next round number, which can waste half of a small panel. */
function boundsOf(scene: Scene, name: 'x' | 'y'): Range {
  const { chart, percent } = scene.model;
  const found = rangeOf(scene, name);
  const [least, most] = found.every(Number.isFinite) ? found : [1, 2];
  if (chart[name].scale === 'log') {
    const factor = Math.max(1.02, (most / least) ** 0.03);
    return [least / factor, most * factor];
  }
  if (most - least <= 1e-9 * Math.abs(most)) {
    const margin = percent[name] ? 0.01 : 1;
    return [least === 0 ? 0 : least - margin, most + margin];
  }
  const hasPoints = chart.mark !== 'area' && scene.model.series.some(({ stroke }) => stroke === 'points');
  const isWhole = name === 'y' && percent.y && chart.stacked && most === 1;
  const margin = isWhole || (name === 'x' && !hasPoints) ? 0 : 0.04 * (most - least);
  return [least >= 0 ? Math.max(0, least - margin) : least - margin, most === 0 ? 0 : most + margin];
}

/** With the decimals that the finest of a linear axis's values needs, so that 1.0 stands between 0.5 and 1.5. */
function tickFormat({ model }: Scene, name: 'x' | 'y', values: number[]): (value: number) => string {
  const { column, scale } = model.chart[name];
  const factor = model.percent[name] ? 100 : 1;
  const decimalsOf = (value: number): number =>
    range(0, 12).find(
      (decimals) => Math.abs(value - Number(value.toFixed(decimals))) <= 1e-9 * Math.abs(value),
    ) ?? 12;
  const decimals = Math.max(0, ...values.map((value) => decimalsOf(factor * value)));
  const isHuge = values.some((value) => Math.abs(value) >= 1e6);
  return formatOf(model.wording.locale, {
    style: model.percent[name] ? 'percent' : 'decimal',
    useGrouping: column !== 'year',
    ...(isHuge
      ? { notation: 'compact', maximumSignificantDigits: 6 }
      : { minimumFractionDigits: scale === 'log' ? 0 : decimals, maximumFractionDigits: decimals }),
  });
}

function numberAxis(scene: Scene, name: 'x' | 'y'): Options {
  const {
    model: { chart },
    frame,
  } = scene;
  const { scale, column } = chart[name];
  const base = common(scene, name);
  const [min, max] = boundsOf(scene, name);
  const isLevel = (name === 'x') !== Boolean(chart.horizontal);
  const sizeOf = (value: number): number =>
    isLevel ? frame.measure(tickFormat(scene, name, [value])(value), SMALL) + 11 : 17;
  let format = tickFormat(scene, name, []);
  return {
    ...base,
    type: scale === 'log' ? 'logarithmic' : 'linear',
    beginAtZero: false,
    min,
    max,
    ticks: { ...base.ticks, autoSkip: false, callback: (value: number) => format(value) },
    afterBuildTicks(axis: Scale) {
      // An upright axis is set out before the level one has taken its room.
      const length = isLevel ? axis.maxWidth : axis.maxHeight - 20;
      const values =
        scale === 'log'
          ? logTicks(min, max, length, sizeOf)
          : linearTicks([min, max], length, sizeOf, isLevel ? 11 : 8, COUNTED.includes(column) ? 1 : 0);
      format = tickFormat(scene, name, values);
      axis.ticks = values.map((value) => ({ value }));
    },
  };
}

/** Chart.js's scales, by their direction on the page. */
export function scalesOf(scene: Scene): Record<'x' | 'y', Options> {
  const { model, panel } = scene;
  const x = panel.categories ? categoryAxis(scene, panel.categories) : numberAxis(scene, 'x');
  const y = numberAxis(scene, 'y');
  if (!model.chart.horizontal) return { x, y };
  const side = model.chart.backToBack && model.panels.length === 2 ? model.panels.indexOf(panel) : undefined;
  return { x: { ...y, reverse: side === 0 }, y: { ...x, position: side === 1 ? 'right' : 'left' } };
}
