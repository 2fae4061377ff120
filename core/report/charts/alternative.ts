import { numberFormat } from '../../basics/number-format.ts';
import { groupBy } from '../../basics/collections.ts';
import { msg, type Words } from '../../basics/message.ts';
import { spell, type Wording } from '../../basics/spelling.ts';
import { mapAlternative } from '../maps/model.ts';
import { sortingOf } from './categories.ts';
import type { Drawable } from './data.ts';
import { chartModel } from './model.ts';
import { isDrawn, type ChartModel, type Point } from './shapes.ts';
import { chartSubtitle, figureText, valueText } from './words.ts';

/** More would be a table read aloud. */
const MOST_DESCRIBED = 8;
const MOST_LISTED = 4;

interface Line {
  name: string;
  panel: string;
  series: string;
  points: Point[];
}

function kindOf({ chart }: ChartModel): Words {
  return msg(
    '{mark, select, line {Line chart: {title}.} area {Area chart: {title}.} bar {Bar chart: {title}.} scatter {Scatter plot: {title}.} other {Dot plot: {title}.}}',
    { mark: chart.mark, title: chart.title },
  );
}

function placeOf({ chart, wording, percent }: ChartModel, { x, at, label }: Point): string {
  const style = percent.x ? 'percent' : 'decimal';
  const value = numberFormat(wording.locale, { maximumSignificantDigits: 4, style }).format(x);
  return label ?? at ?? spell(msg('{column} {value}', { column: chart.x.label, value }), wording);
}

function extremes(points: Point[]): [highest: Point, lowest: Point] {
  return [points.reduce((a, b) => (b.y > a.y ? b : a)), points.reduce((a, b) => (b.y < a.y ? b : a))];
}

function itemOf(model: ChartModel, point: Point): Words {
  return msg('{value} ({place})', { value: valueText(model, point), place: placeOf(model, point) });
}

function extremesSentence(model: ChartModel, name: string, points: Point[]): Words {
  const [highest, lowest] = extremes(points).map((point) => itemOf(model, point));
  return msg('{name}: the highest figure is {highest} and the lowest is {lowest}.', {
    name,
    highest,
    lowest,
  });
}

function lineSentence(model: ChartModel, { name, points }: Line): Words {
  const { chart, panels } = model;
  const [first, last] = [points[0], points[points.length - 1]];

  if (points.length === 1 || (panels[0].categories && points.length <= MOST_LISTED))
    return msg('{name}: {values}.', {
      name,
      values: points.map((point) => spell(itemOf(model, point), model.wording)).join('; '),
    });
  if (chart.x.column === 'year' && chart.mark !== 'scatter')
    return msg(
      '{phase, select, forecast {{name}: {first} in {from}, and a forecast of {last} for {to}.} other {{name}: {first} in {from} and {last} in {to}.}}',
      {
        phase: last.phase ?? '',
        name,
        first: valueText(model, first),
        from: placeOf(model, first),
        last: figureText(model, last),
        to: placeOf(model, last),
      },
    );
  return extremesSentence(model, name, points);
}

/** One series across many panels: where it is highest and lowest. Over time, that is in the last year. */
function spreadSentence(model: ChartModel, name: string, lines: Line[]): Words {
  const all = lines.flatMap(({ panel, points }) => points.map((point) => ({ ...point, panel })));
  if (model.chart.x.column !== 'year') {
    const points = all.map((point) => ({ ...point, label: `${point.panel}; ${placeOf(model, point)}` }));
    return extremesSentence(model, name, points);
  }
  const end = all.reduce((last, point) => (point.x > last.x ? point : last));
  const points = all.filter(({ x }) => x === end.x).map((point) => ({ ...point, label: point.panel }));
  const [highest, lowest] = extremes(points).map((point) => itemOf(model, point));
  return msg(
    '{phase, select, forecast {{name}: the highest forecast for {year} is {highest} and the lowest is {lowest}.} other {{name}: the highest figure in {year} is {highest} and the lowest is {lowest}.}}',
    { phase: end.phase ?? '', name, year: end.at ?? '', highest, lowest },
  );
}

function contentOf(model: ChartModel): Words[] {
  const { chart, panels, series, crowd } = model;
  // Series that only colour a ranking or a cloud of points are one set of figures.
  const isOneSet =
    series.length > 1 &&
    (chart.pointLabel ||
      (chart.mark === 'interval' &&
        sortingOf(chart) &&
        panels.every(({ points, categories = [] }) => points.flat().length <= categories.length)));
  const lines = panels.flatMap(({ title, points }) =>
    (isOneSet ? [points.flat()] : points).flatMap((own, s): Line[] => {
      const label = isOneSet ? '' : series[s].label;
      const name = [title, label].filter(Boolean).join('; ') || chart.y.label;
      return series[s].faint || !own.some(isDrawn)
        ? []
        : [{ name, panel: title, series: label, points: own.filter(isDrawn) }];
    }),
  );
  if (lines.length === 0) return [msg('There are no figures to draw.')];
  if (lines.length <= MOST_DESCRIBED || crowd)
    return lines.slice(0, MOST_DESCRIBED).map((line) => lineSentence(model, line));
  const bySeries = [...groupBy(lines, (line) => line.series)];
  if (panels.length > 1 && bySeries.length <= MOST_DESCRIBED)
    return bySeries.map(([name, own]) => spreadSentence(model, name || chart.y.label, own));
  return [
    spreadSentence(
      model,
      chart.y.label,
      lines.map((line) => ({ ...line, panel: line.name })),
    ),
  ];
}

export function alternativeOf(model: ChartModel): string {
  const { chart, data, wording, panels } = model;
  const subtitle = chartSubtitle(data, wording);
  const sentences = [
    kindOf(model),
    subtitle && `${subtitle}.`,
    msg('Values: {unit}.', { unit: chart.y.label }),
    ...contentOf(model),
    (model.acrossBreak || panels.some(({ breaks }) => breaks.length > 0)) &&
      msg('There is a break in series, so not all figures are comparable.'),
  ];
  const text = sentences.flatMap((words) => (words ? spell(words, wording) : [])).join(' ');
  return text.includes('*')
    ? `${text} ${spell(msg('An asterisk marks an unreliable figure.'), wording)}`
    : text;
}

/** What the chart shows, for a reader who cannot see it: its kind, its subject and its main figures. */
export function chartAlternative(data: Drawable, wording: Wording): string {
  if (data.chart.map) return mapAlternative(data, data.chart.map, wording);
  return alternativeOf(chartModel(data, wording));
}
