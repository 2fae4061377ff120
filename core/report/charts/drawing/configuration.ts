import {
  BarController,
  BarElement,
  CategoryScale,
  Chart as ChartJs,
  LinearScale,
  LogarithmicScale,
  type ChartConfiguration,
  type ChartDataset,
  type Plugin,
} from 'chart.js';
import { isDodged, LINE_HEIGHT } from '../layout.ts';
import { scalesOf } from './axes.ts';
import { drawTitle, endsWidth, nameEnds, namePoints } from './labels.ts';
import { drawAreas, drawLines, drawOverlays } from './lines.ts';
import { drawOnBars, drawPoints, hasBars } from './marks.ts';
import type { Drawing, Scene } from './pen.ts';
import { drawGuide, drawRules, ruleLines } from './rules.ts';
import { drawValues, valuesWidth } from './values.ts';

ChartJs.register(BarController, BarElement, CategoryScale, LinearScale, LogarithmicScale);

export type Configuration = ChartConfiguration<'bar', (number | null)[]>;

function barsOf({ model, panel, theme }: Scene): ChartDataset<'bar', (number | null)[]>[] {
  const grouped = isDodged(model) || Boolean(model.chart.stacked);
  return panel.points.map((points, s) => {
    const byPlace = new Map(points.map((point) => [point.x, point]));
    const own = (panel.categories ?? []).map((_, x) => byPlace.get(x));
    const colour = panel.colours[s];
    return {
      data: own.map((point) => (point && !Number.isNaN(point.y) ? point.y : null)),
      backgroundColor: own.map((point) =>
        model.chart.mark === 'bar' ? (point?.unreliable ? `${colour}66` : colour) : 'transparent',
      ),
      borderColor: theme.background,
      borderWidth: 0,
      maxBarThickness: 56,
      categoryPercentage: 0.86,
      inflateAmount: 0,
      clip: false,
      grouped,
    };
  });
}

function drawOver(drawing: Drawing): void {
  const { model, frame } = drawing;
  const { mark, pointLabel } = model.chart;
  if (mark === 'area') drawAreas(drawing);
  drawGuide(drawing);
  drawRules(drawing);
  if (mark === 'line') drawLines(drawing);
  if (mark === 'bar') drawOnBars(drawing);
  else if (mark !== 'area') drawPoints(drawing);
  drawOverlays(drawing);
  drawValues(drawing);
  if (frame.namesEnds) nameEnds(drawing);
  if (pointLabel || model.crowd?.drawn === 'ranks') namePoints(drawing);
  drawTitle(drawing);
}

/**
 * One panel, for screen and paper alike. Chart.js sets out the axes and the bars. Lines and points are drawn on its
 * scales as whole paths, where its own elements would make a path of each point and segment, which a PDF pays for.
 */
export function panelConfiguration(scene: Scene): Configuration {
  const { model, panel, frame } = scene;
  const marks: Plugin<'bar'> = {
    id: 'marks',
    afterDatasetsDraw(canvas) {
      canvas.ctx.save();
      Object.assign(canvas.ctx, { lineJoin: 'round' });
      drawOver({ ...scene, canvas: canvas as ChartJs });
      canvas.ctx.restore();
    },
  };
  const above = frame.titleLines + ruleLines(scene);
  const right = frame.namesEnds ? endsWidth(scene) : valuesWidth(scene);
  return {
    type: 'bar',
    data: { labels: panel.categories, datasets: hasBars(model) ? barsOf(scene) : [] },
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: model.wording.locale,
      indexAxis: model.chart.horizontal ? 'y' : 'x',
      layout: {
        padding: {
          top: (frame.titleLines > 0 ? 12 : 8) + above * LINE_HEIGHT,
          right: Math.max(model.chart.backToBack ? 5 : 14, right),
        },
      },
      scales: scalesOf(scene),
    },
    plugins: [marks],
  };
}
