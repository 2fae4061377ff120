import { InputError } from '../basics/errors.ts';
import type { Cell } from '../basics/keys.ts';
import { RANKS, type Notice } from '../basics/notices.ts';
import { blockBytes, blockFrom, ROWS_A_BLOCK, type RowBlock } from './blocks.ts';
import type { Report, Table } from './report.ts';
import { Rows } from './rows.ts';

/** Where a long table's rows are, among the blocks of its report. */
interface Shelf {
  length: number;
  firstBlock: number;
}

interface StoredReport extends Omit<Report, 'tables'> {
  tables: (Omit<Table, 'rows'> & { rows: Cell[][] | Shelf })[];
}

/** Gives `count` of a report's blocks, from the one at `first`. */
export type ReadBlocks = (first: number, count: number) => Promise<Uint8Array[]>;

/** About 6 MB of a wide table. */
export const BLOCKS_A_READ = 16;

/** Stands for rows that are still in the store. Only their number is known. */
class ShelvedRows extends Rows {
  readonly shelf: Shelf;

  constructor(shelf: Shelf) {
    super();
    this.shelf = shelf;
  }

  override get length(): number {
    return this.shelf.length;
  }

  override blocks(): never {
    throw new Error('A table was used before its rows were read.');
  }
}

/** The report as JSON. The rows of each table that is longer than a block go to `write` instead. */
export async function storeReport(
  report: Report,
  write: (block: Uint8Array) => Promise<void>,
): Promise<string> {
  const tables: StoredReport['tables'] = [];
  let firstBlock = 0;
  for (const table of report.tables) {
    const { length } = table.rows;
    const blocks = length > ROWS_A_BLOCK ? Rows.from(table.rows).blocks() : [];
    tables.push({ ...table, rows: blocks.length > 0 ? { length, firstBlock } : [...table.rows] });
    for (const block of blocks) await write(blockBytes(block));
    firstBlock += blocks.length;
  }
  return JSON.stringify({ ...report, tables });
}

const FORMAT_1_RANKS = { info: RANKS.none, warning: RANKS.tenths, failure: RANKS.missing };

/** A notice of format 1 has only its level and its finished text. */
export function storedNotice(notice: Omit<Notice, 'code' | 'rank'>): Notice {
  return { code: 'format-1', rank: FORMAT_1_RANKS[notice.level], ...notice };
}

/** The report that `json` holds, in either format. Its long tables need `withRows` before they are used. */
export function openReport(json: string): Report {
  const stored = JSON.parse(json) as StoredReport;
  return {
    ...stored,
    notices: stored.notices.map(storedNotice),
    tables: stored.tables.map(({ rows, ...table }) => ({
      ...table,
      rows: Array.isArray(rows) ? rows : new ShelvedRows(rows),
    })),
  };
}

export function isShelved({ rows }: Pick<Table, 'rows'>): boolean {
  return rows instanceof ShelvedRows;
}

/** How many blocks must still be read for the table's rows. */
export function blocksToRead(table: Pick<Table, 'rows'>): number {
  return isShelved(table) ? Math.ceil(table.rows.length / ROWS_A_BLOCK) : 0;
}

/** The table with its rows at hand. */
export async function readTable<T extends Pick<Table, 'rows'>>(table: T, read: ReadBlocks): Promise<T> {
  if (!(table.rows instanceof ShelvedRows)) return table;
  const { length, firstBlock } = table.rows.shelf;
  const count = blocksToRead(table);
  const blocks: RowBlock[] = [];
  // A read that comes short ends the loop.
  for (let done = 0; done < count && done === blocks.length; done += BLOCKS_A_READ)
    blocks.push(...(await read(firstBlock + done, Math.min(BLOCKS_A_READ, count - done))).map(blockFrom));
  const rows = new Rows(blocks);
  if (rows.length !== length)
    throw new InputError('Rows of this result are missing from the project. Open a backup, or run it again.');
  return { ...table, rows };
}

/** The report with the rows of the `wanted` tables at hand. */
export async function withRows<T extends Pick<Table, 'rows'>, R extends { tables: T[] }>(
  report: R & { tables: T[] },
  read: ReadBlocks,
  wanted: (table: T) => boolean = () => true,
): Promise<R> {
  const tables: T[] = [];
  for (const table of report.tables as T[]) tables.push(wanted(table) ? await readTable(table, read) : table);
  return { ...report, tables };
}
