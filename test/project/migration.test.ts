import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { formatVersion, readMigrations, upgrade } from '../../project/store/migrate.ts';
import { openDatabase } from '../../project/store/open.ts';
import { BIN, ROOT, scratchFolder } from '../support/paths.ts';
import { openSession } from '../support/session.ts';

const FORMAT = readMigrations().length;
const fixture = (format) => join(ROOT, 'test', 'fixtures', 'projects', `format-${format}.halecast`);
const filesBeside = (path) => readdirSync(dirname(path)).sort();
const isUntouched = (path) => readFileSync(path).equals(readFileSync(fixture(1)));

function oldProject(format = 1) {
  const copy = join(scratchFolder(), 'Old.halecast');
  copyFileSync(fixture(format), copy);
  return copy;
}

/** The format, and every row of the tables that hold any. */
function contentOf(path) {
  const db = new Sqlite(path, { readonly: true });
  expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  const tables = db
    .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name")
    .pluck()
    .all();
  const filled = tables
    .map((table) => [table, db.prepare(`SELECT * FROM ${table}`).raw().all()])
    .filter(([, rows]) => rows.length > 0);
  const content = { format: formatVersion(db), rows: JSON.stringify(filled) };
  db.close();
  return content;
}

const BEFORE = contentOf(fixture(1));
const AFTER = { ...BEFORE, format: FORMAT };

describe('migrating a project of release 1.0', () => {
  it('keeps every row, and a backup that is as private as the project', () => {
    const path = oldProject();
    chmodSync(path, 0o600);
    const { db, backup } = openDatabase(path);
    db.close();
    expect(filesBeside(path)).toEqual(['Old.halecast', 'Old.halecast.format-1.backup']);
    expect([contentOf(path), contentOf(backup)]).toEqual([AFTER, BEFORE]);
    expect(statSync(backup).mode).toBe(statSync(path).mode);
  });

  it('is told once, with the name of the backup', () => {
    const path = oldProject();
    const told = () => spawnSync(process.execPath, [BIN, 'log', path], { encoding: 'utf8' }).stderr;
    expect(told()).toMatch(/^note: Old was upgraded.* Old\.halecast\.format-1\.backup\./);
    expect(told()).toBe('');
  });

  it('loses nothing when the process is killed after any statement', () => {
    let halfWritten = 0;
    for (let step = 1, killed = true; killed; step++) {
      const path = oldProject();
      const args = [join(import.meta.dirname, 'migrator.ts'), path, String(step)];
      const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
      expect(stderr).not.toMatch(/Error/);
      killed = status !== 0;
      if (existsSync(`${path}-journal`) && !isUntouched(path)) halfWritten++;
      openDatabase(path).db.close();
      expect(contentOf(path)).toEqual(AFTER);
      const backups = filesBeside(path).slice(1);
      expect(backups).toContain('Old.halecast.format-1.backup');
      for (const name of backups) expect(contentOf(join(dirname(path), name))).toEqual(BEFORE);
    }
    expect(halfWritten).toBeGreaterThanOrEqual(FORMAT - 1);
  });

  it('passes over a backup name that is taken, and clears a backup that was cut short', () => {
    const path = oldProject();
    writeFileSync(`${path}.format-1.backup`, 'earlier');
    for (const suffix of ['part', 'part-journal'])
      writeFileSync(`${path}.format-1-2.backup.${suffix}`, readFileSync(path).subarray(0, 5000));
    openDatabase(path).db.close();
    expect(filesBeside(path)).toHaveLength(3);
    expect(readFileSync(`${path}.format-1.backup`, 'utf8')).toBe('earlier');
    expect(contentOf(`${path}.format-1-2.backup`)).toEqual(BEFORE);
  });

  it.each([
    ['the backup', -8192, []],
    ['the new tables', 4096, ['Old.halecast.format-1.backup']],
  ])('leaves it as it was when there is no room for %s', (_, room, backups) => {
    const path = oldProject();
    const limit = `ulimit -f ${(statSync(path).size + room) / 512}; exec "$@"`;
    const { status, stderr } = spawnSync('sh', ['-c', limit, 'sh', process.execPath, BIN, 'list', path], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining('may be full')]);
    expect([isUntouched(path), filesBeside(path)]).toEqual([true, ['Old.halecast', ...backups]]);
  });

  it('is left to the program that came first', () => {
    const path = oldProject();
    const [first, second] = [new Sqlite(path), new Sqlite(path, { timeout: 0 })];
    first.exec('BEGIN IMMEDIATE');
    expect(() => upgrade(second, readMigrations())).toThrow(/locked/);
    expect(filesBeside(path)).toEqual(['Old.halecast']);
    first.exec('COMMIT');
    upgrade(first, readMigrations());
    expect(upgrade(second, readMigrations())).toBeUndefined();
    expect(filesBeside(path)).toHaveLength(2);
    for (const db of [first, second]) db.close();
  });

  it('changes nothing when a script fails', () => {
    const path = oldProject();
    expect(() => openDatabase(path, [...readMigrations(), 'DELETE FROM log;', 'NONSENSE'])).toThrow(/syntax/);
    expect(contentOf(path)).toEqual(BEFORE);
  });

  it('happens in memory when the file is read-only', () => {
    const path = oldProject();
    chmodSync(path, 0o444);
    const { db } = openDatabase(path);
    expect(formatVersion(db)).toBe(FORMAT);
    expect([isUntouched(path), filesBeside(path)]).toEqual([true, ['Old.halecast']]);
  });
});

it.each(Array.from({ length: FORMAT }, (_, i) => i + 1))(
  'opens and verifies the project kept from format %i',
  async (format) => {
    const { call, contents } = await openSession(oldProject(format));
    const { versions, reports } = await contents();
    expect([versions.length, reports.length]).toEqual([2, 1]);
    for (const version of [0, versions[1].id]) {
      const verifications = await call('version.verify', { version });
      expect(verifications.length).toBeGreaterThan(0);
      expect(
        verifications.filter(
          ({ status, methodVersions }) => status === 'failed' || (status === 'different' && !methodVersions),
        ),
      ).toEqual([]);
    }
  },
);
