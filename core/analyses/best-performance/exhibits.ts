import type { Cell, Sex } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { PAIRED_SEXES } from '../../forecast/best-performance/model.ts';
import type { Chart } from '../../report/chart.ts';
import { BREAK, RELIABILITY } from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { withoutEmptyNotes } from '../presenting.ts';

export const YEAR_AXIS = { column: 'year', label: msg('Year') };
/** The last columns of a table whose rows have `breaks` and `doubtful`. */
export const MARKS = [BREAK, RELIABILITY];

export interface Exhibits {
  tables: Table[];
  charts: Chart[];
}

/** A chart that has its table's id and title, unless it gives its own. */
export type View = Omit<Chart, 'id' | 'title' | 'table'> & Partial<Pick<Chart, 'id' | 'title'>>;

/** A table of the records' fields that its columns name, with its charts. Without records there is neither. */
export function exhibit(
  head: Omit<Table, 'rows'>,
  records: readonly { sex: Sex; breaks?: number[]; doubtful?: boolean }[],
  ...views: View[]
): Exhibits {
  if (records.length === 0) return { tables: [], charts: [] };
  const rows = records.map((record) => {
    const cells: Record<string, unknown> = {
      ...record,
      break: record.breaks?.length ? 'break' : null,
      reliability: record.doubtful ? 'unreliable' : null,
    };
    return head.columns.map(({ name }) => (cells[name] ?? null) as Cell);
  });
  const { id, title } = head;
  // A third panel for the sexes together would crowd the two.
  const isPaired = PAIRED_SEXES.every((wanted) => records.some(({ sex }) => sex === wanted));
  const where: Chart['where'] = isPaired ? { sex: [...PAIRED_SEXES] } : {};
  return {
    tables: [withoutEmptyNotes({ ...head, rows })],
    charts: views.map((view) => ({ id, title, table: id, ...view, where: { ...where, ...view.where } })),
  };
}

export function joinExhibits(...parts: Exhibits[]): Exhibits {
  return { tables: parts.flatMap((part) => part.tables), charts: parts.flatMap((part) => part.charts) };
}
