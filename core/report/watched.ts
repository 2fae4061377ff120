import type { Cell } from '../basics/keys.ts';
import { ROWS_A_BLOCK } from './blocks.ts';
import type { Table } from './report.ts';
import { Rows } from './rows.ts';
import { isShelved } from './stored.ts';

class WatchedRows extends Rows {
  private readonly onPlace: (row: number) => void;

  constructor(rows: Rows, onPlace: (row: number) => void) {
    super([...rows.blocks()]);
    this.onPlace = onPlace;
  }

  override *[Symbol.iterator](): Generator<Cell[]> {
    let done = 0;
    for (const row of super[Symbol.iterator]()) {
      if (done++ % ROWS_A_BLOCK === 0) this.onPlace(done);
      yield row;
    }
  }
}

/** The same tables, which tell the share of all their long rows that a writer, taking them in order, has reached. */
export function watchedTables<T extends Pick<Table, 'rows'>>(
  tables: readonly T[],
  progress: (fraction: number) => void,
): T[] {
  let [total, reached] = [0, 0];
  return tables.map((table) => {
    if (!(table.rows instanceof Rows) || isShelved(table)) return table;
    const before = total;
    total += table.rows.length;
    return {
      ...table,
      rows: new WatchedRows(table.rows, (row) =>
        progress((reached = Math.max(reached, before + row)) / total),
      ),
    };
  });
}
