import { attempt, InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { spell, type Wording } from '../../basics/spelling.ts';
import { quoted, suggestion } from '../../basics/text.ts';
import type { ShownReport } from '../../report/shown.ts';
import { columnIndex, labelOf } from '../../report/view.ts';
import { measuresOf } from '../../report/views/pivot/measures.ts';
import type { Mark, Pivot } from '../../report/views/pivot/model.ts';
import { pivotOf } from '../../report/views/pivot/pivot.ts';
import { keyNames } from '../../report/views/pivot/selection.ts';
import { figureFormatter, marksText, noteText } from '../../report/views/pivot/text.ts';
import { rowNamed } from './figure-row.ts';
import { LATEST, type LiveFigure, type Reading } from './passage.ts';

/** A result in text, with its tables' rounding. */
export interface FigureSource {
  name: string;
  report: ShownReport;
  wording: Wording;
}

interface Found {
  text: string;
  /** What its marks mean. */
  notes: string[];
  reading: Reading;
  /** As it stood when its passage was last read, if it has changed since. */
  was?: string;
  /** Whether `was` is the figure of another year. */
  hasMoved?: boolean;
}

/** A live figure as its result has it now, or why it is gone. `about` says which figure it is. */
export type FigureState = { about: string } & (Found | { problem: string });

function named<T>(items: T[], nameOf: (item: T) => string, name: string, what: string): T {
  const item = items.find((own) => nameOf(own) === name);
  if (item) return item;
  throw new InputError(`The result has no ${what} ${quoted(name)}. ${suggestion(name, items.map(nameOf))}`);
}

function textOf({ show }: LiveFigure, reading: Reading, pivot: Pivot, wording: Wording): string {
  if (show === 'year') return String(reading.year);
  const format = figureFormatter(pivot.columns[0], wording);
  const { value, bounds } = reading;
  const marks = marksText({ value, marks: reading.marks as Mark[] | undefined });
  if (value === null && !bounds) return marks;
  const [estimate, interval] = [format({ value }), format({ value: null, bounds })];
  if (show === 'both')
    return spell(msg('{estimate} ({interval})', { estimate: estimate + marks, interval }), wording);
  return (show === 'interval' ? interval : estimate) + marks;
}

/** It is read from a pivot of its one row, and so is rounded, marked and withheld as in any table. */
function find(figure: LiveFigure, { report, wording }: FigureSource): Found {
  const { show, read } = figure;
  const table = named(report.tables, ({ id }) => id, figure.table, 'table');
  const row = rowNamed(table, figure.row);
  const year = row[columnIndex(table, 'year')] ?? null;
  if (show === 'year') {
    if (year === null) throw new InputError('Its row has no year.');
    const was = read && read.year !== year ? String(read.year) : undefined;
    return { text: String(year), notes: [], reading: { year, value: null }, was };
  }
  const measures = measuresOf(table);
  const own = named(
    measures.filter(({ interval }) => !interval),
    ({ name }) => name,
    figure.column,
    'column',
  );
  const bounding = measures.filter(({ interval }) => interval?.of === own.name);
  const keys = keyNames(table);
  const arrangement = { down: keys, across: [], columns: [own, ...bounding].map(({ name }) => name) };
  const view = {
    filters: Object.fromEntries(keys.map((name) => [name, []])),
    tables: { [table.id]: arrangement },
  };
  const pivot = pivotOf({ ...report, tables: [{ ...table, rows: [row] }] }, table.id, view, wording);
  const cells = pivot.rows[0]?.cells ?? [];
  const { value = null, marks = [] } =
    cells[pivot.columns.findIndex(({ kind }) => kind !== 'interval')] ?? {};
  const bounds = cells.find((cell) => cell?.bounds)?.bounds;
  if (!marks.includes('withheld')) {
    if (value === null) throw new InputError('Its cell is empty.');
    if (show !== 'estimate' && !bounds) throw new InputError('It has no interval.');
  }
  const reading = { year, value, ...(bounds && { bounds }), ...(marks.length > 0 && { marks }) };
  const text = textOf(figure, reading, pivot, wording);
  const before = read && textOf(figure, read, pivot, wording);
  const hasMoved = read && read.year !== year;
  const was = hasMoved ? `${before} (${read.year})` : before === text ? undefined : before;
  const notes = pivot.notes.filter(({ mark }) => mark && marks.includes(mark)).map(noteText);
  return { text, notes, reading, was, hasMoved };
}

function describe({ row, show, table, column }: LiveFigure, source: FigureSource | undefined): string {
  const keys = Object.entries(row).map(([name, value]) => {
    const label = labelOf(source?.report.labels ?? {}, name, value);
    if (name === 'year') return value === LATEST ? 'latest year' : label;
    return /^\d+$/.test(label) ? `${name} ${label}` : label;
  });
  const columns = source?.report.tables.find(({ id }) => id === table)?.columns;
  const what = columns?.find(({ name }) => name === column)?.label ?? column;
  const shown = {
    estimate: what,
    interval: `${what}, its interval`,
    both: `${what} and interval`,
    year: 'Year',
  };
  return `${shown[show]}: ${keys.filter(Boolean).join(', ')}${source ? `, from ${quoted(source.name)}` : ''}`;
}

export function figureState(figure: LiveFigure, source: FigureSource | undefined): FigureState {
  const about = describe(figure, source);
  if (!source) return { about, problem: 'Its analysis has been deleted.' };
  const outcome = attempt(() => find(figure, source));
  return outcome.ok ? { about, ...outcome.value } : { about, problem: spell(outcome.message) };
}
