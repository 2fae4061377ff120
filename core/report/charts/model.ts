import { fixedFormat } from '../../basics/number-format.ts';
import { groupBy, unique } from '../../basics/collections.ts';
import type { Cell, Picks } from '../../basics/keys.ts';
import { ENGLISH, type Wording } from '../../basics/spelling.ts';
import type { ShownChart, ShownColumn } from '../shown.ts';
import { columnIndex } from '../view.ts';
import { ownArrangement } from './arranging.ts';
import { categoriesOf, endsOf, hasCategories, MOST_NAMED, sortingOf } from './categories.ts';
import type { Drawable } from './data.ts';
import { groupsOf, orderedValues, withSmallGrouped } from './grouping.ts';
import { nameOf } from './naming.ts';
import { LIGHT, type Theme } from './palette.ts';
import { panelContent, rowsAcrossBreak } from './panel.ts';
import { againstRest } from './rest.ts';
import { seriesOf, subjectColour, varyingOf } from './series.ts';
import type { ChartModel, Panel } from './shapes.ts';

/** Panels that differ in one of these measure different things, and have their own scales. */
const MEASURES = ['indicator', 'age'];
const OVERLAY_DASHES = [
  [5, 4],
  [1.5, 2.5],
  [9, 3, 2, 3],
];

function formatOf(column: ShownColumn | undefined, locale: string): (value: number) => string {
  return fixedFormat(locale, column?.decimals ?? 2, { percent: column?.percent });
}

/** A ranking too long to name: one figure each is drawn by rank, and bars of several parts only at its ends. */
function crowdOf(chart: ShownChart, count: number, series: number): ChartModel['crowd'] {
  if (!sortingOf(chart) || count <= MOST_NAMED) return undefined;
  return { count, drawn: chart.mark === 'interval' || series === 1 ? 'ranks' : 'ends' };
}

/** Dashed overlays with different names have different dashes. */
function overlaysOf({ chart, table, overlays = [] }: Drawable): ChartModel['overlays'] {
  const named = (chart.overlays ?? []).map(({ y, dashed }, i) => ({
    label: (overlays[i] ?? table).columns.find(({ name }) => name === y)?.label ?? '',
    dashed,
  }));
  const names = unique(named.filter(({ dashed }) => dashed).map(({ label }) => label));
  return named.map(({ label, dashed }) => ({
    label,
    dash: dashed ? OVERLAY_DASHES[names.indexOf(label) % OVERLAY_DASHES.length] : [],
  }));
}

function asDrawn(chart: ShownChart, crowd: ChartModel['crowd']): ShownChart {
  if (crowd?.drawn === 'ranks') return { ...chart, mark: 'interval', horizontal: false, stacked: false };
  return chart.mark === 'interval' ? { ...chart, horizontal: true } : chart;
}

export function chartModel(data: Drawable, wording: Wording = ENGLISH, theme: Theme = LIGHT): ChartModel {
  const { chart, table, highlight, arrangement = ownArrangement(chart) } = data;
  const columnOf = (name = '', own = table): ShownColumn | undefined => own.columns[columnIndex(own, name)];
  const [names, facets] = [arrangement.series, arrangement.facets].map((own) =>
    own.filter((name) => columnOf(name)),
  );
  const rows = withSmallGrouped(data, [chart.x.column, ...names, ...facets]);
  const lines = groupsOf(data, rows, names);
  const keys = lines.map(({ cells }) => cells);
  const lineOf = new Map(lines.flatMap((line, s) => line.rows.map((row) => [row, s] as const)));
  const series = seriesOf(data, arrangement.againstRest ? keys.map(() => ({})) : keys, theme, wording);
  if (arrangement.againstRest) series.forEach((one, s) => (one.label = nameOf(data, keys[s], wording)));
  const isUncoloured = arrangement.againstRest || (series.length === 1 && series[0].label === '');

  const groups = rows.length > 0 ? groupsOf(data, rows, facets) : [{ cells: {}, rows }];
  const titled = varyingOf(groups.map(({ cells }) => cells));
  const only = (cells: Picks, kept: (name: string) => boolean): Picks =>
    Object.fromEntries(Object.entries(cells).filter(([name]) => kept(name)));
  const all = hasCategories(chart) ? orderedValues(data, rows, chart.x.column) : undefined;
  const crowd = crowdOf(chart, all?.length ?? 0, series.length);
  const isShared = chart.backToBack || ['year', 'horizon'].includes(chart.x.column);
  const panels = groups.map(({ cells, rows: own }): Panel => {
    const found = groupBy(own, (row) => lineOf.get(row));
    const bySeries = keys.map((_, s): Cell[][] => found.get(s) ?? []);
    const ordered = all && (isShared ? all : categoriesOf(data, bySeries));
    const categories = ordered && crowd?.drawn === 'ends' ? endsOf(ordered, highlight) : ordered;
    const subject = subjectColour(
      data,
      cells,
      only(keys[0] ?? {}, (name) => name !== 'population'),
      theme,
    );
    return {
      title: nameOf(
        data,
        only(cells, (name) => titled.includes(name) || !Object.hasOwn(data.picks ?? {}, name)),
        wording,
      ),
      colours: series.map(({ colour }) => (isUncoloured ? subject : colour)),
      scale: JSON.stringify(only(cells, (name) => MEASURES.includes(name) && name !== chart.facet)),
      ...panelContent(data, cells, bySeries, categories, wording),
    };
  });

  const model: ChartModel = {
    data,
    chart: asDrawn(chart, crowd),
    wording,
    series,
    panels,
    abreast:
      titled.length > 1
        ? new Set(groups.map(({ cells }: { cells: Picks }) => cells[titled[titled.length - 1]])).size
        : 1,
    overlays: overlaysOf(data),
    crowd,
    acrossBreak: rowsAcrossBreak(data, rows).length > 0,
    percent: { x: columnOf(chart.x.column)?.percent ?? false, y: columnOf(chart.y.column)?.percent ?? false },
    format: formatOf(columnOf(chart.y.column), wording.locale),
    level: /%\s?\d[\d.,]*|\d[\d.,]*\s?%/.exec(columnOf(chart.band?.lower)?.label ?? '')?.[0],
  };
  const front = keys.findIndex((cells) => cells.population === highlight);
  return arrangement.againstRest && front >= 0 ? againstRest(model, front, theme) : model;
}
