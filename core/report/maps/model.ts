import { numberFormat } from '../../basics/number-format.ts';
import type { Cell } from '../../basics/keys.ts';
import { msg, paragraph, type Words } from '../../basics/message.ts';
import { spell, type Wording } from '../../basics/spelling.ts';
import type { Drawable } from '../charts/data.ts';
import { groupsOf } from '../charts/grouping.ts';
import { nameOf } from '../charts/naming.ts';
import { RELIABILITY } from '../columns.ts';
import { columnIndex, labelOf, rowFormatter } from '../view.ts';
import { classesOf } from './classes.ts';
import type { MapSource, Outline } from './outlines.ts';

export type MapMark = 'withheld' | 'unreliable' | 'missing';

export interface MapArea extends Outline {
  label: string;
  /** "81.2 (80.1 to 82.3)", or why there is no figure. */
  text: string;
  value?: number;
  colour: string;
  mark?: MapMark;
}

export interface MapKey {
  label: string;
  colour: string;
  mark?: MapMark;
}

export interface MapPanel {
  title: string;
  /** From the highest value down, and then those without one. */
  areas: MapArea[];
  legend: MapKey[];
}

const NO_FIGURE = '#d4d4d4';
const COMPARISONS = new Map<Cell, string>([
  ['above', '#206eb0'],
  ['similar', '#f7f2dc'],
  ['below', '#e0781a'],
]);
const MARKS: Record<MapMark, Words> = {
  unreliable: msg('Unreliable'),
  withheld: msg('Withheld'),
  missing: msg('No figure shown'),
};

function panelOf(
  data: Drawable,
  { outlines, comparison }: MapSource,
  rows: Cell[][],
  wording: Wording,
): Omit<MapPanel, 'title'> {
  const { chart, table, labels = {} } = data;
  const [who, y, lower, upper, reliability, side] = [
    'population',
    chart.y.column,
    chart.band?.lower,
    chart.band?.upper,
    RELIABILITY.name,
    comparison,
  ].map((name) => columnIndex(table, name ?? ''));
  const format = rowFormatter(table, labels, wording.locale);
  const textOf = (value: Cell, at = y): string =>
    format(table.columns.map((_, i) => (i === at ? value : null)))[at];
  const rowOf = new Map(rows.map((row) => [row[who], row]));
  const valueOf = ({ population = '' }: Outline): number | undefined => {
    const value = rowOf.get(population)?.[y];
    return typeof value === 'number' ? value : undefined;
  };

  // Classes are made of the figures as they are printed, so that the legend agrees with the table.
  const { decimals = 2, percent } = table.columns[y];
  const printed = numberFormat('en', {
    maximumFractionDigits: decimals + (percent ? 2 : 0),
    useGrouping: false,
  });
  const rounded = (value: number): number => Number(printed.format(value)) + 0;
  const classes = classesOf(outlines.areas.flatMap((area) => valueOf(area) ?? []).map(rounded));
  const span = (from: string, to: string): string =>
    spell(msg('{lower} to {upper}', { lower: from, upper: to }), wording);

  const areas = outlines.areas.map((area): MapArea => {
    const [row, value] = [rowOf.get(area.population ?? ''), valueOf(area)];
    const label = area.population === undefined ? area.name : labelOf(labels, 'population', area.population);
    const colour =
      row && value !== undefined
        ? side >= 0
          ? COMPARISONS.get(row[side])
          : classes.find(({ least }) => rounded(value) >= least)?.colour
        : undefined;
    if (!row || value === undefined || !colour) {
      const mark = row?.[reliability] === 'unpublishable' ? 'withheld' : 'missing';
      return { ...area, label, text: spell(MARKS[mark], wording), colour: NO_FIGURE, mark };
    }
    const isUnreliable = row[reliability] === 'unreliable';
    const hasInterval = typeof row[lower] === 'number' && typeof row[upper] === 'number';
    const text = [
      `${textOf(value)}${hasInterval ? ` (${span(textOf(row[lower], lower), textOf(row[upper], upper))})` : ''}`,
      side >= 0 && labelOf(labels, table.columns[side].name, row[side]),
      isUnreliable && spell(MARKS.unreliable, wording),
    ];
    return {
      ...area,
      label,
      text: text.filter(Boolean).join(' · '),
      value,
      colour,
      ...(isUnreliable && { mark: 'unreliable' }),
    };
  });

  const shades =
    side >= 0
      ? [...COMPARISONS].map(([code, colour]) => ({
          label: labelOf(labels, table.columns[side].name, code),
          colour,
        }))
      : classes.map(({ least, most, colour }) => ({
          label: least === most ? textOf(least) : span(textOf(least), textOf(most)),
          colour,
        }));
  const counted = ({ label, colour }: MapKey): MapKey => ({
    label: `${label} (${numberFormat(wording.locale).format(areas.filter((area) => area.colour === colour).length)})`,
    colour,
  });
  const marks = (Object.keys(MARKS) as MapMark[])
    .filter((mark) => areas.some((area) => area.mark === mark))
    .map((mark) => ({
      label: spell(MARKS[mark], wording),
      colour: mark === 'unreliable' ? '#ffffff' : NO_FIGURE,
      mark,
    }));
  return {
    areas: areas.sort(
      (a, b) =>
        Number(a.value === undefined) - Number(b.value === undefined) || (b.value ?? 0) - (a.value ?? 0),
    ),
    legend: [...shades.map(counted), ...marks],
  };
}

/** One map for each sex, or other key, of which the rows have several. */
export function mapPanels(data: Drawable, source: MapSource, wording: Wording): MapPanel[] {
  const rows = [...data.table.rows];
  const varying = data.table.columns.flatMap(({ name, role }, at) =>
    role === 'key' && name !== 'population' && rows.some((row) => row[at] !== rows[0][at]) ? name : [],
  );
  const groups = rows.length > 0 ? groupsOf(data, rows, varying) : [{ cells: {}, rows }];
  return groups.map(({ cells, rows: own }) => ({
    title: nameOf(data, cells, wording),
    ...panelOf(data, source, own, wording),
  }));
}

/** What goes under a map. */
export function mapNotes(data: Drawable, source: MapSource, wording: Wording): string {
  const panels = mapPanels(data, source, wording);
  const drawn = new Set<Cell | undefined>(source.outlines.areas.map(({ population }) => population));
  const who = columnIndex(data.table, 'population');
  const absent = new Set([...data.table.rows].map((row) => row[who]).filter((name) => !drawn.has(name))).size;
  const notes = paragraph(
    data.chart.caption,
    msg('The legend counts the areas in brackets.'),
    !source.comparison && panels.length > 1 && msg('Each map has its own classes.'),
    !source.comparison && msg('Areas of different shades may differ by chance alone.'),
    absent > 0 &&
      msg(
        '{count, plural, one {# population has no boundary, and is not on the map.} other {# populations have no boundary, and are not on the map.}}',
        { count: absent },
      ),
  );
  return spell(notes, wording);
}

/** For a reader who cannot see the map. */
export function mapAlternative(data: Drawable, source: MapSource, wording: Wording): string {
  const subtitle = nameOf(data, data.picks ?? {}, wording);
  const sentences = mapPanels(data, source, wording).map(({ title, legend }) =>
    msg('{name}: {values}.', {
      name: title || data.chart.y.label,
      values: { list: legend.filter(({ mark }) => !mark).map(({ label }) => label), most: legend.length },
    }),
  );
  return spell(
    paragraph(
      msg('Map: {title}.', { title: data.chart.title }),
      subtitle && `${subtitle}.`,
      msg('The classes follow, each with its number of areas.'),
      ...sentences,
    ),
    wording,
  );
}

/** SVG path data for a mark of this radius: a cross or a ring. A missing figure has its grey alone. */
export function markPath(mark: MapMark, [x, y]: [number, number], r: number): string {
  if (mark === 'unreliable') return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  return mark === 'withheld' ? `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}` : '';
}
