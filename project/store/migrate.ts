import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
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

/** Brings the database to the last format in one transaction, so that it is either old or new and never between. */
export function migrate(db: Database, migrations: readonly string[]): void {
  db.transaction(() => {
    for (const script of migrations.slice(formatVersion(db))) db.exec(script);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

/** Copies the project to NAME.halecast.format-N.backup, or the first free name like it, and returns that path. */
function backUp(db: Database): string {
  const stem = `${db.name}.format-${formatVersion(db)}`;
  let target = `${stem}.backup`;
  for (let copy = 2; existsSync(target); copy++) target = `${stem}-${copy}.backup`;
  const draft = `${target}.part`;
  const discard = (): void => [draft, `${draft}-journal`].forEach((path) => rmSync(path, { force: true }));
  // VACUUM cannot run on a connection that is in a transaction.
  const reader = new Sqlite(db.name, { readonly: true });
  try {
    discard();
    // A project may hold microdata, so its backup is no more open to others than it is.
    writeFileSync(draft, '', { flag: 'wx', mode: (statSync(db.name).mode & 0o666) | 0o600 });
    reader.pragma('synchronous = FULL');
    reader.prepare('VACUUM INTO ?').run(draft);
    renameSync(draft, target);
    return target;
  } finally {
    reader.close();
    discard();
  }
}

/**
 * Backs an older project up and migrates it under one lock, so that the backup lacks no change and two programs do not
 * both try. Returns the backup's path, unless another program came first.
 */
export function upgrade(db: Database, migrations: readonly string[]): string | undefined {
  return db
    .transaction(() => {
      if (formatVersion(db) >= migrations.length) return undefined;
      const backup = backUp(db);
      migrate(db, migrations);
      return backup;
    })
    .immediate();
}
