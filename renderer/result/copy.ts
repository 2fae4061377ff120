import { csvLine } from '../../core/basics/csv.ts';
import type { ShownReport, ShownTable } from '../../core/report/shown.ts';
import { headingOf, labelOf, publishable } from '../../core/report/view.ts';
import { DECIMAL_MARK, formatCount } from '../format.ts';
import { showError, toast } from '../state/toasts.svelte.ts';

/** Puts the table on the clipboard as a spreadsheet takes it, at full precision. */
export function copyTable(table: ShownTable, labels: ShownReport['labels']): void {
  const rows = publishable(table).rows.map((row) =>
    row.map((cell, i) => (typeof cell === 'string' ? labelOf(labels, table.columns[i].name, cell) : cell)),
  );
  const lines = [table.columns.map(headingOf), ...rows].map((row) =>
    csvLine(row, { separator: '\t', decimal: DECIMAL_MARK }),
  );
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData('text/plain', lines.join('\n'));
  };
  // navigator.clipboard needs a permission, and the window is granted none.
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (copied) toast(`Copied ${formatCount(rows.length, 'row')}.`);
  else showError('The table could not be copied. Export it as CSV instead.');
}
