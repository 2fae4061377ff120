import { groupBy, unique } from '../../basics/collections.ts';
import { midYear, parsePeriod, type Cell } from '../../basics/keys.ts';
import { BREAK_FLAG } from '../../dataset/kinds.ts';
import { FLAG, RELIABILITY } from '../columns.ts';
import type { ShownChart, ShownReport, ShownTable } from '../shown.ts';
import { columnIndex, labelOf } from '../view.ts';
import { rampColour, type Theme } from './palette.ts';

/** NaN is a gap. On a category axis, x is the category's position. */
export interface Point {
  x: number;
  y: number;
  lower: number;
  upper: number;
  phase?: string;
  label?: string;
  unreliable: boolean;
}

export interface Series {
  label: string;
  colour: string;
  /** Lines past the palette's end differ by their dashes. */
  dash: number[];
}

export interface Panel {
  title: string;
  /** By series. */
  points: Point[][];
  /** Each break in series: where its rule goes, and the first year after it. */
  breaks: { x: number; year: string }[];
}

/** A chart's description applied to its rows: all that drawing needs, on screen or on paper. */
export interface ChartModel {
  chart: ShownChart;
  series: Series[];
  panels: Panel[];
  categories?: string[];
  /** How many categories there are, where not all are drawn. */
  allCategories?: number;
  /** Whether some figure is itself a difference across a break. A dagger marks its name. */
  acrossBreak: boolean;
  percent: { x: boolean; y: boolean };
  decimals: number;
  /** Of the intervals, such as "95%", where their column's heading gives it. */
  level?: string;
}

/** More bars than this cannot be read, and would pass the size that a canvas may have. */
const MOST_CATEGORIES = 400;
const GAP = { y: NaN, lower: NaN, upper: NaN, unreliable: false };
const DASHES = [[], [9, 3, 2, 3], [4, 2]];

/** In the order in which the chart lists them, or else in that of the table. */
function orderedValues(chart: ShownChart, rows: Cell[][], at: number, name: string): Cell[] {
  const present = unique(rows.map((row) => row[at]));
  return chart.where?.[name]?.filter((value) => present.includes(value)) ?? present;
}

function positionOf(cell: Cell, column: string): number {
  if (typeof cell === 'string') return column === 'year' ? midYear(parsePeriod(cell)) : NaN;
  return cell ?? NaN;
}

export function chartModel(
  chart: ShownChart,
  table: ShownTable,
  labels: ShownReport['labels'],
  theme: Theme,
): ChartModel {
  const rows = [...table.rows];
  const at = (name = ''): number => columnIndex(table, name);
  const [x, y, lower, upper, phase, label, flag, mark, facet] = [
    chart.x.column,
    chart.y.column,
    chart.band?.lower,
    chart.band?.upper,
    chart.phase,
    chart.pointLabel,
    FLAG.name,
    RELIABILITY.name,
    chart.facet,
  ].map((name) => at(name));
  const names = (chart.series ?? []).filter((name) => at(name) >= 0);
  const orders = names.map((name) => orderedValues(chart, rows, at(name), name));
  const rankOf = (row: Cell[]): number =>
    names.reduce((rank, name, k) => rank * orders[k].length + orders[k].indexOf(row[at(name)]), 0);
  const firstRows = [...groupBy(rows, rankOf)].sort(([a], [b]) => a - b);
  const varying = names.filter((_, k) => orders[k].length > 1);
  const ordered = chart.stacked && firstRows.length > 1;
  const series = firstRows.map(([, [row]], i): Series => ({
    label: (varying.length > 0 ? varying : names)
      .map((name) => labelOf(labels, name, row[at(name)]))
      .join(', '),
    colour: ordered ? rampColour(i, firstRows.length) : theme.colours[i % theme.colours.length],
    dash: ordered ? [] : DASHES[Math.floor(i / theme.colours.length) % DASHES.length],
  }));

  const all =
    chart.x.scale === 'category' || chart.mark === 'bar'
      ? orderedValues(chart, rows, x, chart.x.column)
      : undefined;
  const categories = all?.slice(0, MOST_CATEGORIES);
  const xOf = (row: Cell[]): number => categories?.indexOf(row[x]) ?? positionOf(row[x], chart.x.column);
  const yOf = (cell: Cell | undefined): number =>
    typeof cell === 'number' && (cell > 0 || chart.y.scale !== 'log') ? cell : NaN;
  const across = chart.x.column === 'year' ? [] : rows.filter((row) => row[at(chart.breaks)]);
  const nameOf = (column: string, cell: Cell): string =>
    `${labelOf(labels, column, cell)}${across.some((row) => row[at(column)] === cell) ? ' †' : ''}`;
  const pointOf = (row: Cell[]): Point => ({
    x: xOf(row),
    y: yOf(row[y]),
    lower: yOf(row[lower]),
    upper: yOf(row[upper]),
    phase: row[phase]?.toString(),
    label: label < 0 ? undefined : nameOf(chart.pointLabel ?? '', row[label]),
    unreliable: row[mark] === 'unreliable',
  });
  // A chart that names no column of breaks, as in a format 1 project, still marks the publisher's flags.
  const startsSeries = (row: Cell[]): boolean =>
    chart.x.column === 'year' &&
    (chart.breaks
      ? (row[at(chart.breaks)] ?? null) !== null
      : String(row[flag]).split(' ').includes(BREAK_FLAG));
  const facets = facet < 0 ? [undefined] : orderedValues(chart, rows, facet, chart.facet ?? '');
  const panels = facets.map((value): Panel => {
    const own = rows
      .filter((row) => row[facet] === value && (categories ? xOf(row) >= 0 : !Number.isNaN(xOf(row))))
      .sort((a, b) => xOf(a) - xOf(b));
    const bySeries = groupBy(own, rankOf);
    const positions = unique(own.map(xOf));
    /** Just before the row, and NaN where nothing comes before it. */
    const ruleAt = (row: Cell[]): number =>
      Math.max(xOf(row) - 0.5, (xOf(row) + positions[positions.indexOf(xOf(row)) - 1]) / 2);
    const broken = own.filter((row) => startsSeries(row) && !Number.isNaN(ruleAt(row)));
    const parted = new Set(chart.breaks && (chart.mark === 'line' || chart.mark === 'area') ? broken : []);
    return {
      title: value === undefined ? '' : labelOf(labels, chart.facet ?? '', value),
      points: firstRows.map(([rank]) =>
        (bySeries.get(rank) ?? []).flatMap((row) =>
          parted.has(row) ? [{ ...GAP, x: ruleAt(row) }, pointOf(row)] : pointOf(row),
        ),
      ),
      breaks: [...groupBy(broken, ruleAt)].map(([position, [row]]) => ({
        x: position,
        year: String(row[x]),
      })),
    };
  });
  return {
    chart,
    series,
    panels,
    categories: categories?.map((cell) => nameOf(chart.x.column, cell)),
    acrossBreak: across.length > 0,
    allCategories: all && all.length > MOST_CATEGORIES ? all.length : undefined,
    percent: { x: table.columns[x]?.percent ?? false, y: table.columns[y]?.percent ?? false },
    level: /[\d.]+%/.exec(table.columns[lower]?.label)?.[0],
    decimals: table.columns[y]?.decimals ?? 2,
  };
}

const FEW_NAMED_POINTS = 10;

/** What a reader needs besides the legend, such as the meaning of dashes. */
export function keyNotes({
  chart,
  panels,
  level,
  allCategories,
  categories,
  acrossBreak,
}: ChartModel): string {
  const points = panels.flatMap((panel) => panel.points.flat());
  return [
    allCategories &&
      `Only the first ${MOST_CATEGORIES} of ${allCategories.toLocaleString('en')} are drawn. The table has them all.`,
    points.some(({ lower }) => !Number.isNaN(lower)) &&
      `${chart.mark === 'line' ? 'Bands' : 'Whiskers'} show the ${level ? `${level} ` : ''}intervals.`,
    !chart.horizontal &&
      panels.some(({ breaks }) => breaks.length > 0) &&
      'Figures on the two sides of a break in series may not be comparable.',
    acrossBreak &&
      (categories || chart.pointLabel
        ? '† A break in series lies between the two sides, so the difference may not be real.'
        : 'A break in series lies between the two sides, so the differences may not be real.'),
    points.some(({ phase }) => phase === 'imputed') && 'Dotted stretches are imputed.',
    chart.pointLabel && points.length > FEW_NAMED_POINTS && 'A name that finds no room is left out.',
    chart.hatchNegative && points.some(({ y }) => y < 0) && 'Hatched bars are negative.',
    points.some(({ unreliable }) => unreliable) &&
      `${chart.mark === 'bar' ? 'Pale bars' : 'Hollow points'} are unreliable.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** How the panels are set out in a given width, in pixels. */
export function panelLayout(
  { chart, panels, categories, series }: ChartModel,
  width: number,
): { columns: number; height: number } {
  const columns = Math.max(1, Math.min(panels.length === 4 ? 2 : panels.length, 4, Math.floor(width / 210)));
  if (chart.horizontal)
    return {
      columns,
      height:
        70 +
        (categories?.length ?? 0) *
          (chart.stacked ? ((categories?.length ?? 0) < 7 ? 42 : 24) : 12 + 11 * series.length),
    };
  return { columns, height: chart.mark === 'scatter' && columns === 1 ? 400 : panels.length > 2 ? 190 : 310 };
}
