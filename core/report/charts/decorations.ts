import type { BarElement, Chart as ChartJs, Plugin } from 'chart.js';
import type { ChartModel, Panel, Point } from './model.ts';
import type { Theme } from './palette.ts';
import { placeLabels, type Box, type Xy } from './point-labels.ts';
import { groupBy } from '../../basics/collections.ts';

type Context = CanvasRenderingContext2D;

const HATCH_SPACING = 6;
/** Beyond these, the dashes of each line show where its forecast starts. */
const MOST_STARTS = 3;

function trace(ctx: Context, points: Xy[]): void {
  ctx.beginPath();
  points.forEach(([x, y], i) => (i === 0 ? ctx.moveTo(x, y) : ctx.lineTo(x, y)));
}

function stroke(ctx: Context, points: Xy[], colour: string, dash: number[] = []): void {
  Object.assign(ctx, { strokeStyle: colour, lineWidth: 1 });
  ctx.setLineDash(dash);
  trace(ctx, points);
  ctx.stroke();
}

/** Fills between the bounds, separately for each unbroken run of points that have them. */
function fillBetween(
  { ctx, scales }: ChartJs,
  points: Pick<Point, 'x' | 'lower' | 'upper'>[],
  colour: string,
  opacity: number,
): void {
  const runs: (typeof points)[] = [[]];
  for (const point of points) {
    if (Number.isNaN(point.lower + point.upper)) runs.push([]);
    else runs[runs.length - 1].push(point);
  }
  for (const run of runs.filter(({ length }) => length > 0)) {
    const edge = (bound: 'lower' | 'upper'): Xy[] =>
      run.map((point) => [scales.x.getPixelForValue(point.x), scales.y.getPixelForValue(point[bound])]);
    const outline = [...edge('upper'), ...edge('lower').reverse()];
    if (run.length === 1) {
      stroke(ctx, outline, colour);
      continue;
    }
    Object.assign(ctx, { fillStyle: colour, globalAlpha: opacity });
    trace(ctx, outline);
    ctx.fill();
    ctx.globalAlpha = 1;
  }
}

function drawAreas(canvas: ChartJs, { series, chart }: ChartModel, panel: Panel): void {
  const heights = new Map<number, number>();
  panel.points.forEach((points, s) => {
    const layer = points.map(({ x, y }) => {
      const lower = chart.stacked ? (heights.get(x) ?? 0) : 0;
      heights.set(x, lower + y);
      return { x, lower, upper: lower + y };
    });
    fillBetween(canvas, layer, series[s].colour, chart.stacked ? 0.9 : 0.3);
  });
}

/** A forecast's band opens from the last point before it, when that has no band of its own. */
function withAnchor(points: Point[]): Point[] {
  return points.map((point, i) =>
    Number.isNaN(point.lower) &&
    points[i + 1]?.phase !== point.phase &&
    !Number.isNaN(points[i + 1]?.lower ?? NaN)
      ? { ...point, lower: point.y, upper: point.y }
      : point,
  );
}

/** A rule with a label. Line 0 is above the plot; lines count up from its foot, or down from its top if negative. */
function markPosition(
  { ctx, scales, chartArea }: ChartJs,
  x: number,
  text: string,
  theme: Theme,
  line: number,
): void {
  const at = scales.x.getPixelForValue(x);
  stroke(
    ctx,
    [
      [at, chartArea.top],
      [at, chartArea.bottom],
    ],
    theme.muted,
    [2, 3],
  );
  const { width } = ctx.measureText(text);
  const left = at + 4 + width < chartArea.right ? at + 4 : at - 4 - width;
  const foot =
    line <= 0
      ? chartArea.top - 1 - line * (theme.fontSize + 2)
      : chartArea.bottom - 3 - (line - 1) * (theme.fontSize + 2);
  // At the foot of the plot, the label may lie on an area or a bar of any colour.
  if (line > 0) {
    ctx.fillStyle = theme.background;
    ctx.beginPath();
    ctx.rect(left - 2, foot - theme.fontSize, width + 4, theme.fontSize + 1);
    ctx.fill();
  }
  Object.assign(ctx, { fillStyle: theme.muted, textAlign: 'left', textBaseline: 'bottom' });
  ctx.fillText(text, left, foot);
}

/** Series can be observed up to different years. The first start is named in general, and a later one by its series. */
function markForecasts(canvas: ChartJs, { series }: ChartModel, panel: Panel, theme: Theme): void {
  const drawn = panel.points.map((points) => points.filter(({ y }) => !Number.isNaN(y)));
  const positions = drawn.flat().map(({ x }) => x);
  const starts = drawn.flatMap((points, s) => {
    const first = points.findIndex(({ phase }) => phase === 'forecast');
    if (first < 0) return [];
    // A series that is a forecast throughout starts where the others leave off.
    const x = points[first - 1]?.x ?? Math.max(...positions.filter((other) => other < points[first].x));
    return Number.isFinite(x) ? [{ x, label: series[s].label }] : [];
  });
  [...groupBy(starts, ({ x }) => x)]
    .sort(([a], [b]) => a - b)
    .slice(0, MOST_STARTS)
    .forEach(([x, own], i) =>
      markPosition(
        canvas,
        x,
        i > 0 && own.length === 1 ? `Forecast: ${own[0].label}` : 'Forecast',
        theme,
        -i,
      ),
    );
}

/** A label that would run into the one before goes a line higher. */
function markBreaks(canvas: ChartJs, { breaks }: Panel, theme: Theme): void {
  let [line, last] = [0, -Infinity];
  for (const { x, year } of breaks) {
    const [at, text] = [canvas.scales.x.getPixelForValue(x), `Break ${year}`];
    const width = canvas.ctx.measureText(text).width + 8;
    const turnsBack = at + width > canvas.chartArea.right;
    line = at - last < (turnsBack ? 2 : 1) * width ? (line % 4) + 1 : 1;
    last = at;
    markPosition(canvas, x, text, theme, line);
  }
}

function drawGuide({ ctx, scales, chartArea }: ChartJs, { chart }: ChartModel, theme: Theme): void {
  const { left, right, top, bottom } = chartArea;
  if (chart.guide === 'diagonal') {
    const ends = [Math.max(scales.x.min, scales.y.min), Math.min(scales.x.max, scales.y.max)];
    stroke(
      ctx,
      ends.map((value) => [scales.x.getPixelForValue(value), scales.y.getPixelForValue(value)]),
      theme.muted,
      [5, 4],
    );
  } else if (chart.guide === 'zero') {
    const at = scales[chart.horizontal ? 'x' : 'y'].getPixelForValue(0);
    stroke(
      ctx,
      chart.horizontal
        ? [
            [at, top],
            [at, bottom],
          ]
        : [
            [left, at],
            [right, at],
          ],
      theme.muted,
    );
  }
}

function hatch(ctx: Context, [left, top, right, bottom]: Box, colour: string): void {
  for (let sum = left + top + HATCH_SPACING / 2; sum < right + bottom; sum += HATCH_SPACING) {
    const ends = [Math.max(left, sum - bottom), Math.min(right, sum - top)];
    stroke(
      ctx,
      ends.map((x) => [x, sum - x]),
      colour,
    );
  }
}

/** Whiskers on bars and points, and hatching on negative bars. */
function drawOnMarks(canvas: ChartJs, { chart }: ChartModel, panel: Panel, theme: Theme): void {
  const { ctx, scales } = canvas;
  const orient = ([across, along]: Xy): Xy => (chart.horizontal ? [along, across] : [across, along]);
  panel.points.forEach((points, s) =>
    points.forEach((point, i) => {
      const mark = canvas.getDatasetMeta(s).data[chart.mark === 'bar' ? point.x : i] as BarElement &
        Record<'base' | 'width' | 'height', number>;
      const [across, tip] = orient([mark.x, mark.y]);
      if (chart.hatchNegative && point.y < 0) {
        const half = (chart.horizontal ? mark.height : mark.width) / 2;
        hatch(
          ctx,
          [
            ...orient([across - half, Math.min(tip, mark.base)]),
            ...orient([across + half, Math.max(tip, mark.base)]),
          ],
          theme.background,
        );
      }
      if (Number.isNaN(point.lower + point.upper) || chart.stacked) return;
      const ends = [point.lower, point.upper].map((value) =>
        scales[chart.horizontal ? 'x' : 'y'].getPixelForValue(value),
      );
      stroke(
        ctx,
        ends.map((end) => orient([across, end])),
        theme.text,
      );
      for (const end of ends) stroke(ctx, [orient([across - 3, end]), orient([across + 3, end])], theme.text);
    }),
  );
}

function labelPoints({ ctx, scales, chartArea }: ChartJs, points: Point[], theme: Theme): void {
  const places = points.map(({ x, y }): Xy => [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)]);
  const widths = points.map(({ label = '' }) => ctx.measureText(label).width + 2);
  const { left, top, right, bottom } = chartArea;
  Object.assign(ctx, { fillStyle: theme.text, textAlign: 'left', textBaseline: 'middle' });
  placeLabels(places, widths, theme.fontSize, [left, top, right, bottom]).forEach((placed, i) => {
    if (!placed) return;
    if (placed.leader) stroke(ctx, [places[i], placed.leader], theme.muted);
    ctx.fillText(points[i].label ?? '', placed.box[0] + 1, placed.box[1] + theme.fontSize / 2);
  });
}

/** All that Chart.js does not draw itself. It uses only paths and text, so that it records as vectors too. */
export function decorations(model: ChartModel, panel: Panel, theme: Theme): Plugin {
  const { chart, series } = model;
  const points = panel.points.flat().filter(({ y }) => !Number.isNaN(y));
  const drawing =
    (draw: (canvas: ChartJs) => void) =>
    (canvas: ChartJs): void => {
      canvas.ctx.save();
      canvas.ctx.font = `${theme.fontSize - 1}px ${theme.fontFamily}`;
      draw(canvas);
      canvas.ctx.restore();
    };
  return {
    id: 'decorations',
    beforeDatasetsDraw: drawing((canvas) => {
      if (chart.mark === 'area') drawAreas(canvas, model, panel);
      if (chart.mark === 'line')
        panel.points.forEach((own, s) =>
          fillBetween(canvas, withAnchor(own), series[s].colour, series.length > 3 ? 0.1 : 0.16),
        );
    }),
    afterDatasetsDraw: drawing((canvas) => {
      drawGuide(canvas, model, theme);
      if (!chart.horizontal) markForecasts(canvas, model, panel, theme);
      if (!chart.horizontal) markBreaks(canvas, panel, theme);
      if (chart.mark === 'bar' || chart.mark === 'scatter') drawOnMarks(canvas, model, panel, theme);
      if (chart.pointLabel) labelPoints(canvas, points, theme);
    }),
  };
}
