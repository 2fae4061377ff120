import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  copyFileSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { runRecord, runReport } from '../../project/store/analyses.ts';
import { packedRevision, revisionOf } from '../../project/store/datasets.ts';
import { BIN, exampleFile, scratchFolder } from '../support/paths.ts';
import { openSession, skaneSession } from '../support/session.ts';

const KILLS = 12;

function copyOf(project) {
  const copy = join(scratchFolder(), 'Copy.halecast');
  copyFileSync(project, copy);
  return copy;
}

function edit(path, sql) {
  new Sqlite(path).exec(sql).close();
  return path;
}

/** Runs the writer, kills it `delay` after its first `commits`, and returns the changes that it had reported as committed. */
async function killWriter(args, delay, commits = 0) {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'writer.ts'), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  await once(child.stdout, 'data');
  while (output.split('\n').length < commits + 2) await once(child.stdout, 'data');
  await setTimeout(delay);
  child.kill('SIGKILL');
  await once(child, 'close');
  return output.split('\n').slice(1, -1);
}

async function preparedProject() {
  const { store, project, folder, analysis, specification } = await skaneSession();
  const revision = { packed: packedRevision(store, 2), description: revisionOf(store, 2), files: [] };
  const run = { record: runRecord(store, 1), summary: analysis.run, report: runReport(store, 1) };
  const payload = join(folder, 'payload.json');
  writeFileSync(payload, JSON.stringify({ revision, specification, run }));
  return { project, payload };
}

describe('a killed process', () => {
  it.each(['import', 'run', 'version'])(
    'loses no committed %s, and leaves none half done',
    async (action) => {
      const { project, payload } = await preparedProject();
      const random = new Random(1, action);
      const committed = [];
      for (let kill = 0; kill < KILLS; kill++) {
        committed.push(...(await killWriter([project, action, payload], 60 * random.uniform(), kill % 2)));
        const { store, contents } = await openSession(project);
        const { datasets, analyses, versions } = await contents();
        expect([...datasets, ...analyses, ...versions].map(({ name }) => name)).toEqual(
          expect.arrayContaining(committed),
        );
        expect(store.column('PRAGMA integrity_check')).toEqual(['ok']);
        const count = (table) => store.column(`SELECT count(*) FROM ${table}`)[0];
        expect([count('data_blocks'), count('run_reports'), count('log')]).toEqual([
          datasets.length,
          analyses.length,
          datasets.length + analyses.length + versions.length,
        ]);
        expect(count('entries')).toBe(datasets.length + analyses.length + 3 * versions.length);
      }
      expect(committed.length).toBeGreaterThan(0);
    },
  );
});

describe('a hostile disk', () => {
  it('says that the disk is full, and keeps the project', async () => {
    const { call, store, grant, contents } = await skaneSession();
    const before = await contents();
    store.all(`PRAGMA max_page_count = ${store.column('PRAGMA page_count')[0] + 2}`);
    const files = [grant('read', exampleFile('synthetic-country/mortality.csv'))];
    await expect(call('dataset.import', { name: 'Big', files })).rejects.toMatchObject({
      code: 'storage',
      message: expect.stringContaining('disk is full'),
    });
    expect(await contents()).toEqual(before);
    expect(store.column('PRAGMA integrity_check')).toEqual(['ok']);
  });

  it('keeps the earlier file when an export fails halfway', async () => {
    const { project } = await skaneSession();
    const folder = scratchFolder();
    writeFileSync(join(folder, 'out.csv'), 'last year');
    const args = [
      process.execPath,
      BIN,
      'export',
      project,
      'DFLE',
      '--table',
      'working',
      '--out',
      join(folder, 'out.csv'),
    ];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', ...args], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining('may be full')]);
    expect([readdirSync(folder), readFileSync(join(folder, 'out.csv'), 'utf8')]).toEqual([
      ['out.csv'],
      'last year',
    ]);
  });

  it('opens a project read-only when its file is marked so', async () => {
    const copy = copyOf((await skaneSession()).project);
    chmodSync(copy, 0o444);
    const { call, store } = await openSession(copy);
    expect(store.readOnly).toBe(true);
    expect(await call('version.verify', {})).toMatchObject([{ status: 'same' }]);
    await expect(call('version.save', { name: 'One' })).rejects.toThrow(/read-only/);
  });

  it("sees another program's changes, and says when it holds the project", async () => {
    const first = await skaneSession();
    const second = await openSession(first.project);
    await second.call('version.save', { name: 'Theirs' });
    first.store.run('BEGIN IMMEDIATE');
    await expect(second.call('version.save', { name: 'Blocked' })).rejects.toThrow(
      /Another program is using the project/,
    );
    first.store.run('COMMIT');
    expect((await first.contents()).versions.map(({ name }) => name)).toEqual(['Theirs']);
  });
});

describe('a file that is not a sound project', () => {
  it.each([
    ['cut in half', (path) => truncateSync(path, statSync(path).size / 2), /damaged or cut short/],
    ['short of a few bytes', (path) => truncateSync(path, statSync(path).size - 10), /damaged or cut short/],
    ['empty', (path) => truncateSync(path, 0), /not a Halecast project/],
    ['text', (path) => writeFileSync(path, 'population,sex\n'.repeat(100)), /not a Halecast project/],
    ["another program's", (path) => edit(path, 'PRAGMA application_id = 7'), /not a Halecast project/],
    [
      'from a newer release',
      (path) => edit(path, 'PRAGMA user_version = 99'),
      /Copy.halecast was written by a newer Halecast, in format 99/,
    ],
    [
      'given a trigger',
      (path) => edit(path, 'CREATE TRIGGER t AFTER INSERT ON log BEGIN DELETE FROM data_blocks; END'),
      /altered outside Halecast/,
    ],
  ])('is refused and left alone when %s', async (_, spoil, message) => {
    const copy = copyOf((await skaneSession()).project);
    spoil(copy);
    const before = readFileSync(copy);
    await expect(openSession(copy)).rejects.toThrow(message);
    expect(readFileSync(copy).equals(before)).toBe(true);
  });

  it('cannot make an export read or write other files', async () => {
    const { call, store, grant, analysis, folder } = await skaneSession();
    const out = join(folder, 'out');
    store.run("UPDATE run_reports SET report = json_set(report, '$.tables[0].id', '../../escaped')");
    await call('export.tables', {
      analysisId: analysis.id,
      to: grant('write', out),
      settings: { format: 'csv' },
    });
    expect(readdirSync(out)).toContain('escaped.csv');

    const { id } = await call('report.save', { name: 'R', layout: { title: 'R', blocks: [] } });
    store.run(
      "UPDATE definitions SET definition = json_set(definition, '$.logo', ?) WHERE definition ->> 'title' = 'R'",
      exampleFile('skane/mortality.csv'),
    );
    await expect(
      call('export.report', { reportId: id, to: grant('write', `${out}.pdf`), settings: { format: 'pdf' } }),
    ).rejects.toThrow(/logo/);
  });
});
