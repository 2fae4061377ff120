import { keyColumn, noteColumn, RELIABILITY, SERIES_COLUMNS, valueColumn } from './columns.ts';
import { shownTable, type ShownFigure, type ShownTable } from './shown.ts';
import type { Cell } from '../basics/keys.ts';
import type { Figure, Report, Table } from './report.ts';
import { columnIndex } from './view.ts';

/** Two machines' exp and log may differ in the last bits, so figures this close, relatively, are the same. */
const TOLERANCE = 1e-9;
const MOST_LISTED = 10;
/** The cells of this column are sentences. */
const WORDED = 'reason';

function sameCell(a: Cell, b: Cell): boolean {
  return typeof a === 'number' && typeof b === 'number'
    ? Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(a))
    : a === b;
}

function* tableDifferences(stored: Table, fresh: Table | undefined): Generator<string> {
  if (fresh?.rows.length !== stored.rows.length) {
    yield `${stored.id}: ${stored.rows.length} rows stored, ${fresh?.rows.length ?? 'none'} now`;
    return;
  }
  const places = stored.columns.map(({ name }) => columnIndex(fresh, name));
  for (const [c, { name }] of stored.columns.entries())
    if (places[c] < 0) yield `${stored.id}: the column ${name} is gone`;
  let r = 0;
  for (const row of stored.rows) {
    const now = fresh.rows.at(r++) as Cell[];
    for (let c = 0; c < row.length; c++) {
      if (places[c] < 0 || sameCell(row[c], now[places[c]]) || stored.columns[c].name === WORDED) continue;
      const keys = row.filter((_, i) => stored.columns[i].role === 'key').join(', ');
      yield `${stored.id} [${keys}] ${stored.columns[c].name}: ${row[c]} stored, ${now[places[c]]} now`;
    }
  }
}

function figureId({ population, sex, year, age, indicator }: Figure): string {
  return JSON.stringify([population, sex, year, age, indicator]);
}

function* figureDifferences(stored: Figure[], fresh: Figure[]): Generator<string> {
  const now = new Map(fresh.map((figure) => [figureId(figure), figure]));
  for (const figure of stored) {
    const other = now.get(figureId(figure));
    if (
      (['estimate', 'lower', 'upper'] as const).every((part) =>
        sameCell(figure[part] ?? null, other?.[part] ?? null),
      )
    )
      continue;
    yield `headline figure ${figureId(figure)}: ${figure.estimate} stored, ${other?.estimate ?? 'none'} now`;
  }
}

/** How a recomputed report differs from the stored one. Wording, and tables or columns added since, do not count. */
export function reportDifferences(stored: Report, fresh: Report): { count: number; examples: string[] } {
  const sources = [
    ...stored.tables.map((table) =>
      tableDifferences(
        table,
        fresh.tables.find(({ id }) => id === table.id),
      ),
    ),
    figureDifferences(stored.figures, fresh.figures),
  ];
  const examples: string[] = [];
  let count = 0;
  for (const source of sources)
    for (const difference of source) if (count++ < MOST_LISTED) examples.push(difference);
  return { count, examples };
}

export interface FigureSets {
  analysis: string;
  before: ShownFigure[];
  after: ShownFigure[];
}

/** Each headline figure before and after, largest change first, and then those that only one side has. */
export function revisionTable(sets: FigureSets[]): ShownTable {
  const rows = sets.flatMap(({ analysis, before, after }) => {
    const sides = [before, after].map(
      (figures) => new Map(figures.map((figure) => [figureId(figure), figure])),
    );
    return [...new Map([...sides[0], ...sides[1]])].map(([id, { population, sex, year, age, label }]) => {
      const [old, current] = sides.map((side) => side.get(id));
      const [from, to] = [old, current].map((figure) =>
        figure && figure.reliability !== 'unpublishable' ? figure.estimate : null,
      );
      const change = from === null || to === null ? null : to - from;
      const status = !old
        ? 'added'
        : !current
          ? 'removed'
          : change === null
            ? 'withheld'
            : change === 0
              ? 'same'
              : 'revised';
      const mark = [old, current].some((figure) => figure?.reliability === 'unreliable')
        ? 'unreliable'
        : null;
      return {
        size: change === null ? -1 : Math.abs(change),
        cells: [analysis, label, population, sex, year, age ?? null, from, to, change, status, mark],
      };
    });
  });
  return shownTable({
    id: 'revisions',
    title: 'Headline figures before and after',
    columns: [
      keyColumn('analysis', 'Analysis'),
      keyColumn('figure', 'Figure'),
      ...SERIES_COLUMNS,
      keyColumn('age', 'Age'),
      valueColumn('before', 'Before'),
      valueColumn('after', 'After'),
      valueColumn('change', 'Change', 3),
      noteColumn('status', 'Status'),
      RELIABILITY,
    ],
    rows: rows.sort((a, b) => b.size - a.size).map(({ cells }) => cells),
  });
}
