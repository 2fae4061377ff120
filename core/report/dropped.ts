import { parsePeriod, type Sex } from '../basics/keys.ts';
import type { Place } from '../basics/notices.ts';
import { lostSeries } from '../dataset/losses.ts';
import type { Report, Table } from './report.ts';
import { readTable, type ReadBlocks } from './stored.ts';

function columnAt({ columns }: Table, wanted: string): number {
  return columns.findIndex(({ name }) => name === wanted);
}

function seriesIn(table: Table): Place[] {
  const at = ['population', 'sex', 'year'].map((name) => columnAt(table, name));
  const found = new Map<string, Place>();
  for (const row of table.rows) {
    const [population, sex, year] = at.map((index) => row[index] ?? undefined);
    const id = `${sex} ${year} ${population}`;
    if (found.has(id)) continue;
    const period = /^\d+(-\d+)?$/.test(String(year)) ? parsePeriod(String(year)) : undefined;
    found.set(id, { population: String(population), sex: sex as Sex | undefined, period });
  }
  return [...found.values()];
}

/** Names the populations, sexes and years that an earlier run's main table had, and a later run's lacks. */
export async function droppedSeries(earlier: Report, read: ReadBlocks, later: Report): Promise<string[]> {
  const before = earlier.tables.find((table) => columnAt(table, 'population') >= 0);
  const after = later.tables.find(({ id }) => id === before?.id);
  return before && after ? lostSeries(seriesIn(await readTable(before, read)), seriesIn(after)) : [];
}
