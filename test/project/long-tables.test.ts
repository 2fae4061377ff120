import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { sullivan } from '../../core/analyses/sullivan/definition.ts';
import { range } from '../../core/basics/collections.ts';
import { reportOf } from '../support/analysis.ts';
import { openSession } from '../support/session.ts';
import { gompertzRows, mortality, prevalence, shareRows } from '../support/synthetic.ts';

const AREAS = range(1, 22).map((i) => ({ population: `Area ${i}`, level: 1 + i / 50 }));
const ROWS = {
  mortality: AREAS.flatMap((area) => gompertzRows(area)),
  prevalence: AREAS.flatMap(({ population }) =>
    shareRows([0, 65], { healthy: [0.9, 0.6], ill: [0.1, 0.4] }, { population }),
  ),
};

/** A stored result whose working table takes two blocks. */
async function areasSession() {
  const opened = await openSession();
  const data = {};
  for (const [name, rows] of Object.entries(ROWS))
    data[name] = (
      await opened.call('dataset.import', {
        name,
        files: [opened.written(`${name}.csv`, Papa.unparse(rows))],
      })
    ).id;
  const analysis = await opened.call('analysis.run', {
    name: 'Areas',
    specification: { analysis: 'sullivan', data },
  });
  const exported = async (operation, name, settings, options) => {
    const path = join(opened.folder, name);
    await opened.call(
      operation,
      { analysisId: analysis.id, to: opened.grant('write', path), settings },
      options,
    );
    return path;
  };
  return { ...opened, analysis, exported };
}

it('gives the figures that were computed, from the store and in every export', async () => {
  const { call, analysis, exported } = await areasSession();
  const computed = await reportOf(sullivan, {
    mortality: mortality(ROWS.mortality),
    prevalence: prevalence(ROWS.prevalence),
  });
  const working = JSON.stringify(computed.tables.find(({ id }) => id === 'working').rows);

  const stored = JSON.parse((await call('run.open', { runId: analysis.run.id })).report);
  expect(stored.populationCount).toBe(22);
  expect(stored.tables.find(({ id }) => id === 'working').rows).toMatchObject({ length: 22 * 101 * 2 });
  const { report } = await call('run.get', { runId: analysis.run.id });
  expect(JSON.stringify(report.tables)).toBe(JSON.stringify(computed.tables));

  const folder = await exported('export.tables', 'tables', { format: 'csv' });
  const csv = Papa.parse(readFileSync(join(folder, 'working.csv'), 'utf8').trim());
  expect(csv.data.slice(1).join('\n')).toBe(JSON.parse(working).join('\n'));
  const book = read(readFileSync(await exported('export.result', 'all.xlsx', { format: 'xlsx' })));
  expect(JSON.stringify(utils.sheet_to_json(book.Sheets.working, { header: 1, defval: null }).slice(3))).toBe(
    working,
  );
});

it.each([
  ['export.tables', 'tables', 'csv'],
  ['export.result', 'all.xlsx', 'xlsx'],
])('tells how far %s has come, and leaves no file when it is cancelled', async (operation, name, format) => {
  const { folder, exported } = await areasSession();
  const [controller, seen] = [new AbortController(), []];
  const onProgress = (progress) => (seen.push(progress), controller.abort());
  await expect(
    exported(operation, name, { format }, { signal: controller.signal, onProgress }),
  ).rejects.toMatchObject({ code: 'cancelled' });
  expect(seen[0]).toEqual({ label: 'Writing the tables', fraction: expect.closeTo(0) });
  expect(readdirSync(folder, { recursive: true }).filter((file) => /xlsx|^tables./.test(file))).toEqual([]);
});

it('finds a changed figure in a block when it verifies', async () => {
  const { call, store } = await areasSession();
  expect(await call('version.verify', {})).toMatchObject([{ status: 'same' }]);
  const { report } = await call('run.get', { runId: 1 });
  const { columns, rows } = report.tables.find(({ id }) => id === 'expectancies');
  const figure = rows[0][columns.findIndex(({ name }) => name === 'estimate')];
  const [cells] = store.column('SELECT cells FROM run_blocks WHERE position = 0');
  cells.writeDoubleLE(1.5, cells.indexOf(Buffer.from(Float64Array.of(figure).buffer)));
  store.run('UPDATE run_blocks SET cells = ? WHERE position = 0', cells);
  expect(await call('version.verify', {})).toMatchObject([
    { status: 'different', count: 1, details: [expect.stringContaining('estimate: 1.5 stored')] },
  ]);
});

it('reads only the tables that an export needs, and writes nothing where rows are missing', async () => {
  const { store, folder, exported } = await areasSession();
  store.run('DELETE FROM run_blocks WHERE position = 1');
  await exported('export.result', 'working.csv', { format: 'csv', table: 'working' });
  const before = readdirSync(folder);
  await expect(exported('export.result', 'all.xlsx', { format: 'xlsx' })).rejects.toThrow(
    /Rows of this result are missing/,
  );
  expect(readdirSync(folder)).toEqual(before);
});
