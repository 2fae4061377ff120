import { shownTable, type ShownChart, type ShownTable } from '../../core/report/shown.ts';
import { keyColumn, RELIABILITY, valueColumn } from '../../core/report/columns.ts';
import type { Cell } from '../../core/basics/keys.ts';
import { columnIndex, filterTable, labelOf } from '../../core/report/view.ts';

const MOST_BARS = 10;

export const REVISION_CHART: ShownChart = {
  id: 'revisions',
  title: 'The largest revisions',
  table: 'revisions',
  mark: 'bar',
  x: { column: 'figure', label: 'Figure', scale: 'category' },
  y: { column: 'change', label: 'After less before' },
  horizontal: true,
  hatchNegative: true,
  guide: 'zero',
};

/** One bar for each of the first revised figures, numbered as they come in the table and named by what tells them apart. */
export function revisionBars(figures: ShownTable): ShownTable {
  const rows = filterTable(figures, { status: ['revised'] }).rows.slice(0, MOST_BARS);
  const cell = (row: Cell[], name: string): Cell => row[columnIndex(figures, name)];
  const differing = ['population', 'sex', 'year', 'age'].filter((name) =>
    rows.some((row) => cell(row, name) !== cell(rows[0], name)),
  );
  const labelFor = (row: Cell[], i: number): string => {
    const place = differing
      .filter((name) => cell(row, name) !== null)
      .map((name) => `${name === 'age' ? 'age ' : ''}${labelOf({}, name, cell(row, name))}`);
    return `${i + 1}. ${[...place, cell(row, 'figure')].join(', ')}`;
  };
  return shownTable({
    id: REVISION_CHART.table,
    title: REVISION_CHART.title,
    columns: [keyColumn('figure', 'Figure'), valueColumn('change', 'Change', 3), RELIABILITY],
    rows: rows.map((row, i) => [labelFor(row, i), cell(row, 'change'), cell(row, RELIABILITY.name)]),
  });
}
