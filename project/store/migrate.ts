import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { ROOT } from '../installation.ts';

/** "HALE", in the header of every project file. */
export const APPLICATION_ID = 0x48414c45;

/** The scripts in order. Running the first n gives format version n. */
export function readMigrations(): string[] {
  const folder = join(ROOT, 'migrations');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n'));
}

export function formatVersion(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Copies the project to NAME.halecast.format-N.backup, or the first free name like it. */
export function backUp(db: Database): void {
  const stem = `${db.name}.format-${formatVersion(db)}`;
  let target = `${stem}.backup`;
  for (let copy = 2; existsSync(target); copy++) target = `${stem}-${copy}.backup`;
  const draft = `${target}.part`;
  rmSync(draft, { force: true });
  db.prepare('VACUUM INTO ?').run(draft);
  renameSync(draft, target);
}

/** Brings the database to the last format in one transaction, so that it is either old or new and never between. */
export function migrate(db: Database, migrations: readonly string[]): void {
  db.transaction(() => {
    for (const script of migrations.slice(formatVersion(db))) db.exec(script);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}
