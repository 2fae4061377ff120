import { periodCell } from '../basics/keys.ts';
import { msg } from '../basics/message.ts';
import type { Notice } from '../basics/notices.ts';
import { keyColumn, noteColumn, SERIES_COLUMNS } from './columns.ts';
import type { Table } from './report.ts';
import { Rows } from './rows.ts';

/** Every cell of the notices whose text only counts them. Their lists are numbered from 1. */
export function noticeCellsTable(notices: readonly Pick<Notice, 'code' | 'cells'>[]): Table {
  const rows = new Rows();
  for (const [i, { code, cells = [] }] of notices.entries())
    for (const { population, sex, period } of cells)
      rows.push([i + 1, population, sex ?? null, period ? periodCell(period) : null, code]);
  return {
    id: 'notice-cells',
    title: msg('Notice cells'),
    description: msg('The populations, sexes and years of each notice that has too many to name.'),
    columns: [keyColumn('list', msg('List')), ...SERIES_COLUMNS, noteColumn('notice', msg('Notice'))],
    rows,
    detail: true,
  };
}
