import { groupBy } from '../../../basics/collections.ts';
import { msg, type Words } from '../../../basics/message.ts';
import { spell } from '../../../basics/spelling.ts';
import { LINE_HEIGHT, ROOMY } from '../layout.ts';
import { isDrawn } from '../shapes.ts';
import { ruleAt } from './lines.ts';
import { pixelOf, SMALL, stroke, write, type Drawing, type Scene } from './pen.ts';
import type { Xy } from './point-labels.ts';

interface Rule {
  x: number;
  text: string;
  dash: number[];
}

/** Beyond these, the dashes of each line show where its forecast starts. */
const MOST_STARTS = 3;
const BREAK_DASH = [1.5, 3];

/** Series can be observed up to different years. The first start is named in general, and a later one by its series. */
function forecastStarts({ model, panel }: Scene): [number, Words][] {
  const drawn = panel.points.map((points, s) => (model.series[s].faint ? [] : points.filter(isDrawn)));
  const positions = drawn.flat().map(({ x }) => x);
  const starts = drawn.flatMap((points, s) => {
    const first = points.findIndex(({ phase }) => phase === 'forecast');
    if (first < 0) return [];
    // A series that is a forecast throughout starts where the others leave off.
    const x = points[first - 1]?.x ?? Math.max(...positions.filter((other) => other < points[first].x));
    return Number.isFinite(x) ? [{ x, series: model.series[s].label }] : [];
  });
  return [...groupBy(starts, ({ x }) => x)]
    .sort(([a], [b]) => a - b)
    .slice(0, MOST_STARTS)
    .map(([x, own], i) => [
      x,
      i === 0
        ? msg('Forecast')
        : own.length === 1
          ? msg('Forecast: {series}', { series: own[0].series })
          : '',
    ]);
}

function breakName(year: string, of: string[] | undefined): Words {
  if (!of) return msg('Break {year}', { year });
  return of.length > 2
    ? msg('Break {year}: {count, number} populations', { year, count: of.length })
    : msg('Break {year}: {populations}', { year, populations: of.join(', ') });
}

/** The upright rules of a panel, in the order in which they claim room. A narrow panel leaves them to the notes. */
function rulesOf(scene: Scene): Rule[] {
  const { model, panel, frame } = scene;
  if (model.chart.horizontal) return [];
  const text = (words: Words): string =>
    frame.width < ROOMY && model.panels.length > 3 ? '' : spell(words, model.wording);
  const breaks = panel.breaks.map(({ x, year, of }) => ({
    x,
    text: text(breakName(year, of)),
    dash: BREAK_DASH,
  }));
  const starts = forecastStarts(scene).map(([x, words]) => ({ x, text: text(words), dash: [] }));
  return [...starts, ...breaks.reverse()];
}

/** How many lines of names stand above the plots. */
export function ruleLines(scene: Scene): number {
  const counts = scene.model.panels.map(
    (panel) => rulesOf({ ...scene, panel }).filter(({ text }) => text).length,
  );
  return Math.min(2, Math.max(...counts));
}

/** Each name stands above its rule, on the lowest line where it finds room. */
export function drawRules(drawing: Drawing): void {
  const { canvas, theme, frame } = drawing;
  const { top, bottom, left: axis } = canvas.chartArea;
  const taken: Xy[][] = Array.from({ length: ruleLines(drawing) }, () => []);
  for (const { x, text, dash } of rulesOf(drawing)) {
    const [at] = pixelOf(drawing, x, 1);
    const width = frame.measure(text, SMALL);
    // Left of the axis, it would run into the highest tick's label.
    const starts = [at + 3, at - 3 - width].filter((left) => left >= axis && left + width <= frame.width);
    const free = taken
      .flatMap((spans, line) => starts.map((left) => ({ left, line, spans })))
      .find(
        ({ left, line, spans }) =>
          text &&
          spans.every(([from, to]) => left > to || left + width < from) &&
          taken
            .slice(0, line)
            .flat()
            .every(([from, to]) => at > to || at < from),
      );
    const head = free ? top - (free.line + 1) * LINE_HEIGHT : top;
    stroke(
      canvas.ctx,
      [
        [
          [at, head + 2],
          [at, bottom],
        ],
      ],
      theme.muted,
      dash,
      dash.length > 0 ? 1 : 0.6,
    );
    for (const spans of taken.slice(0, (free?.line ?? -1) + 1)) spans.push([at - 2, at + 2]);
    if (!free) continue;
    free.spans.push([free.left - 4, free.left + width + 4]);
    write(drawing, text, [free.left, head + LINE_HEIGHT / 2], { colour: theme.muted });
  }
}

export function drawGuide(drawing: Drawing): void {
  const { canvas, model, theme } = drawing;
  const { x, y } = canvas.scales;
  if (model.chart.guide === 'zero')
    stroke(canvas.ctx, [ruleAt(drawing, model.chart.y.scale === 'log' ? 1 : 0)], theme.muted);
  if (model.chart.guide !== 'diagonal') return;
  const ends = [Math.max(x.min, y.min), Math.min(x.max, y.max)];
  stroke(canvas.ctx, [ends.map((value) => pixelOf(drawing, value, value))], theme.muted, [5, 4]);
}
