import { runAnalysis } from '../../core/analyses/run.ts';
import { shownReport, withPlainRows } from '../../core/report/shown.ts';

/** Runs an analysis in this process and returns its report as it is shown, with rows as arrays. */
export async function reportOf(analysis, data, options = {}, select = {}) {
  return withPlainRows(shownReport((await runAnalysis(analysis, { data, options, select })).report));
}

/** The rows of a table that match `where`, as objects keyed by column name. */
export function rowsOf(report, tableId, where = {}) {
  const table = report.tables.find((candidate) => candidate.id === tableId);
  if (!table) throw new Error(`no table ${tableId}`);
  return table.rows
    .map((row) => Object.fromEntries(table.columns.map((column, i) => [column.name, row[i]])))
    .filter((row) => Object.entries(where).every(([name, value]) => row[name] === value));
}

export function rowOf(report, tableId, where) {
  const rows = rowsOf(report, tableId, where);
  if (rows.length !== 1) throw new Error(`${rows.length} rows of ${tableId} match ${JSON.stringify(where)}`);
  return rows[0];
}

export function noticesOf(report) {
  return report.notices.map((notice) => notice.message).join('\n');
}
