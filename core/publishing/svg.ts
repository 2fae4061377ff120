import { BasicPlatform, Chart as ChartJs, type ChartItem } from 'chart.js';
import { panelConfiguration } from '../report/charts/configuration.ts';
import { chartModel, keyNotes, panelLayout, type ChartModel } from '../report/charts/model.ts';
import { LIGHT } from '../report/charts/palette.ts';
import { describePicks } from '../report/view.ts';
import type { ChartPart } from './document.ts';
import { escapeXml, SvgContext } from './svg-context.ts';
import type { Typeface } from './typeface.ts';

/** In pixels. A page scales this to its own width. */
export const CHART_WIDTH = 700;
const LINE = 18;
const SWATCH = 18;
const MARGIN = 16;

/** A horizontal strip of a figure. A page may break between two. */
export interface Strip {
  height: number;
  content: string;
}

function legendStrip({ series, chart }: ChartModel, typeface: Typeface): Strip {
  const context = new SvgContext(CHART_WIDTH, 0, typeface);
  let [x, y] = [0, LINE / 2];
  const named = series.filter(({ label }) => label !== '');
  for (const { label, colour, dash } of named) {
    const width = SWATCH + 6 + context.measureText(label).width;
    if (x > 0 && x + width > CHART_WIDTH) [x, y] = [0, y + LINE];
    Object.assign(context, {
      strokeStyle: colour,
      lineWidth: chart.mark === 'line' ? 2.5 : 10,
      fillStyle: LIGHT.text,
      textBaseline: 'middle',
    });
    context.setLineDash(dash);
    context.beginPath();
    context.moveTo(x, y);
    context.lineTo(x + SWATCH, y);
    context.stroke();
    context.fillText(label, x + SWATCH + 6, y);
    x += width + 18;
  }
  return { height: named.length > 0 ? y + LINE / 2 + 4 : 0, content: context.elements.join('') };
}

function panelStrips(model: ChartModel, typeface: Typeface): Strip[] {
  const { columns, height } = panelLayout(model, CHART_WIDTH);
  const width = Math.floor(CHART_WIDTH / columns);
  const drawn = model.panels.map((panel, i) => {
    const context = new SvgContext(width, height, typeface);
    const configuration = panelConfiguration(model, panel, LIGHT, 'en');
    const options = { ...configuration.options, responsive: false, devicePixelRatio: 1 };
    const chart = new ChartJs(context.canvas as unknown as ChartItem, {
      ...configuration,
      options,
      platform: BasicPlatform,
    });
    const content = `<g transform="translate(${(i % columns) * width} 0)">${context.elements.join('')}</g>`;
    chart.destroy();
    return content;
  });
  return Array.from({ length: Math.ceil(drawn.length / columns) }, (_, row) => ({
    height,
    content: drawn.slice(row * columns, (row + 1) * columns).join(''),
  }));
}

/** The legend and the rows of panels, and the words that go under them. */
export function drawChart(
  { chart, table, labels }: ChartPart,
  typeface: Typeface,
): { strips: Strip[]; note: string } {
  const model = chartModel(chart, table, labels, LIGHT);
  const strips = [legendStrip(model, typeface), ...panelStrips(model, typeface)].filter(
    ({ height }) => height > 0,
  );
  return { strips, note: [chart.caption, keyNotes(model)].filter(Boolean).join(' ') };
}

export function svgOf(content: string, width: number, height: number): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${content}</svg>`;
}

function textStrip(text: string, size: number, colour: string, typeface: Typeface, bold = false): Strip {
  const context = Object.assign(new SvgContext(CHART_WIDTH, 0, typeface), {
    font: `${bold ? 'bold ' : ''}${size}px Inter`,
    fillStyle: colour,
  });
  const lines = typeface.wrap(text, size, CHART_WIDTH, bold);
  lines.forEach((line, i) => context.fillText(line, 0, size * (1.4 * i + 1)));
  return {
    height: Math.round(lines.length * size * 1.4) + (lines.length > 0 ? 5 : 0),
    content: context.elements.join(''),
  };
}

/** A chart that stands alone, with its title and notes. */
export function chartSvg(part: ChartPart, typeface: Typeface): string {
  const { strips, note } = drawChart(part, typeface);
  const all = [
    textStrip(part.chart.title, 15, LIGHT.text, typeface, true),
    textStrip(describePicks(part.labels, part.picks), 12, LIGHT.muted, typeface),
    ...strips,
    textStrip(note, 11, LIGHT.muted, typeface),
  ];
  let top = MARGIN;
  const groups = all.map(
    ({ height, content }) => `<g transform="translate(${MARGIN} ${(top += height) - height})">${content}</g>`,
  );
  const background = `<title>${escapeXml(part.chart.title)}</title><rect width="100%" height="100%" fill="${LIGHT.background}"/>`;
  return svgOf(background + groups.join(''), CHART_WIDTH + 2 * MARGIN, top + MARGIN);
}
