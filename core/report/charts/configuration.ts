import {
  BarController,
  BarElement,
  CategoryScale,
  Chart as ChartJs,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  type ChartConfiguration,
  type ChartDataset,
  type ScriptableLineSegmentContext,
} from 'chart.js';
import { groupBy } from '../../basics/collections.ts';
import { sum } from '../../numerics/summary.ts';
import { decorations } from './decorations.ts';
import type { ChartModel, Panel, Point, Series } from './model.ts';
import type { Theme } from './palette.ts';

ChartJs.register(
  BarController,
  BarElement,
  CategoryScale,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
);

const PHASE_DASHES = new Map([
  ['forecast', [6, 4]],
  ['imputed', [1.5, 3]],
]);
/** A line with more points than this shows only those that need a mark. */
const MOST_POINTS_MARKED = 40;
const LONGEST_CATEGORY = 40;

export type Configuration = ChartConfiguration<
  'line' | 'bar',
  (number | null | { x: number; y: number | null })[]
>;
type Dataset = ChartDataset<'line' | 'bar', Configuration['data']['datasets'][number]['data']>;

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

function barDataset(
  { categories = [], chart }: ChartModel,
  { label, colour }: Series,
  points: Point[],
  theme: Theme,
): Dataset {
  const byCategory = categories.map((_, x) => points.find((point) => point.x === x));
  return {
    label,
    data: byCategory.map((point) => orNull(point?.y ?? NaN)),
    backgroundColor: byCategory.map((point) => (point?.unreliable ? `${colour}66` : colour)),
    borderColor: theme.background,
    borderWidth: chart.stacked ? 0.5 : 0,
    maxBarThickness: 56,
    inflateAmount: 0,
  };
}

function lineDataset(
  { chart }: ChartModel,
  { label, colour, dash }: Series,
  points: Point[],
  theme: Theme,
): Dataset {
  const observed = points.filter(({ phase = 'observed' }) => phase === 'observed').length;
  const radiusOf = ({ phase = 'observed', unreliable }: Point, i: number): number => {
    if (chart.mark === 'scatter') return 3.5;
    const isAlone = [points[i - 1], points[i + 1]].every((other) => Number.isNaN(other?.y ?? NaN));
    if (unreliable || isAlone) return 3;
    return chart.mark === 'line' && phase === 'observed' && observed <= MOST_POINTS_MARKED ? 2 : 0;
  };
  const dashOf = ({ p0DataIndex, p1DataIndex }: ScriptableLineSegmentContext): number[] =>
    PHASE_DASHES.get(points[p1DataIndex].phase ?? '') ??
    PHASE_DASHES.get(points[p0DataIndex].phase ?? '') ??
    dash;
  return {
    label,
    data: points.map(({ x, y }) => ({ x, y: orNull(y) })),
    showLine: chart.mark === 'line',
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.75,
    borderDash: dash,
    ...(chart.phase && { segment: { borderDash: dashOf } }),
    pointRadius: points.map(radiusOf),
    pointBorderWidth: 1,
    pointBackgroundColor: points.map(({ unreliable }) => (unreliable ? theme.background : colour)),
  };
}

function extent(values: number[]): [number, number] {
  return values.reduce<[number, number]>(
    ([least, most], value) =>
      Number.isNaN(value) ? [least, most] : [Math.min(least, value), Math.max(most, value)],
    [Infinity, -Infinity],
  );
}

/** Every panel has the same axes, which hold the intervals and the stacks too. */
function ranges({ chart, panels }: ChartModel): Record<'x' | 'y', [number, number]> {
  const points = panels.flatMap((panel) => panel.points.flat());
  const stacks = panels.flatMap((panel) =>
    [...groupBy(panel.points.flat(), ({ x, y }) => `${x} ${y < 0}`).values()].map((own) =>
      sum(own.map(({ y }) => y || 0)),
    ),
  );
  const heights = chart.stacked ? stacks : points.flatMap(({ y, lower, upper }) => [y, lower, upper]);
  const fromZero = chart.guide === 'zero' || chart.mark === 'bar' || chart.mark === 'area';
  const ys = [...heights.map((value) => Number(value.toPrecision(9))), ...(fromZero ? [0] : [])];
  const xs = points.map(({ x }) => x);
  return chart.guide === 'diagonal'
    ? { x: extent([...xs, ...ys]), y: extent([...xs, ...ys]) }
    : { x: extent(xs), y: extent(ys) };
}

/** Chart.js's own configuration of one panel. Screen and paper both draw from this. */
export function panelConfiguration(
  model: ChartModel,
  panel: Panel,
  theme: Theme,
  locale?: string,
): Configuration {
  const { chart, series, categories, percent } = model;
  const font = { family: theme.fontFamily, size: theme.fontSize };
  const range = ranges(model);
  const side = chart.backToBack && model.panels.length === 2 ? model.panels.indexOf(panel) : undefined;
  const axis = (name: 'x' | 'y'): Record<string, unknown> => {
    const { label, scale, column } = chart[name];
    const format = new Intl.NumberFormat(locale, {
      style: percent[name] ? 'percent' : 'decimal',
      maximumSignificantDigits: 8,
      useGrouping: column !== 'year',
    });
    const common = {
      title: { display: !(name === 'x' && chart.horizontal), text: label, color: theme.muted, font },
      border: { color: theme.grid },
      stacked: chart.stacked && (name === 'y' || chart.mark === 'bar'),
    };
    const ticks = { color: theme.muted, font, maxRotation: 0, autoSkipPadding: 10 };
    const grid = { color: theme.grid, display: name === 'y' || chart.mark === 'scatter' };
    if (name === 'x' && categories) {
      const shortened = (i: number): string =>
        categories[i].length > LONGEST_CATEGORY
          ? `${categories[i].slice(0, LONGEST_CATEGORY - 1)}…`
          : categories[i];
      const keepsAll = chart.horizontal || !['year', 'age', 'ages', 'lag'].includes(column);
      return {
        ...common,
        grid,
        type: 'category',
        offset: true,
        ticks: { ...ticks, autoSkip: !keepsAll, maxRotation: keepsAll ? 60 : 0, callback: shortened },
      };
    }
    const [least, most] = range[name].every(Number.isFinite) ? range[name] : [];
    const tight = name === 'x' && chart.mark !== 'scatter' && least !== most;
    const whole = ['year', 'age', 'horizon'].includes(column);
    const isDecade = (value: number): boolean =>
      Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;
    const spansDecades = scale === 'log' && Number(most) > 30 * Number(least);
    return {
      ...common,
      grid,
      type: scale === 'log' ? 'logarithmic' : 'linear',
      ...(name === 'y' && percent.y && chart.stacked && most === 1 && least === 0 && { max: 1 }),
      ...(tight ? { min: least, max: most } : { suggestedMin: least, suggestedMax: most }),
      ticks: {
        ...ticks,
        includeBounds: false,
        maxTicksLimit: 9,
        ...(whole && { precision: 0 }),
        // Left to itself, a narrow panel would mark a whole life with 50 alone.
        ...(column === 'age' && Number(most) - Number(least) > 60 && { stepSize: 20 }),
        callback: (value: number) => (spansDecades && !isDecade(value) ? null : format.format(value)),
      },
    };
  };
  return {
    type: chart.mark === 'bar' ? 'bar' : 'line',
    data: {
      labels: categories,
      datasets: series
        .map((one, s) =>
          (chart.mark === 'bar' ? barDataset : lineDataset)(model, one, panel.points[s], theme),
        )
        .map((dataset) => ({ ...dataset, clip: false })),
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      indexAxis: chart.horizontal ? 'y' : 'x',
      layout: { padding: { top: chart.phase && !panel.title ? 14 : 4, right: 10 } },
      scales: chart.horizontal
        ? {
            x: { ...axis('y'), reverse: side === 0 },
            y: { ...axis('x'), position: side === 1 ? 'right' : 'left' },
          }
        : { x: axis('x'), y: axis('y') },
      plugins: {
        title: {
          display: panel.title !== '',
          text: panel.title,
          align: 'start',
          color: theme.text,
          font: { ...font, weight: 'bold' },
          padding: { bottom: chart.phase ? 16 : 8 },
        },
      },
    },
    plugins: [decorations(model, panel, theme)],
  };
}
