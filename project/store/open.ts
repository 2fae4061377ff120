import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../../core/basics/errors.ts';
import { canWrite, writeWhole } from '../files.ts';
import { APP_VERSION } from '../installation.ts';
import { APPLICATION_ID, backUp, formatVersion, migrate, readMigrations } from './migrate.ts';

export const PROJECT_EXTENSION = '.halecast';

/** How long to wait for another program's transaction. */
const PATIENCE_MS = 3000;

function emptyProject(migrations: readonly string[]): Database {
  const db = new Sqlite(':memory:');
  migrate(db, migrations);
  return db;
}

/** A project from someone else could hold triggers or views of their making. It must be exactly what a release writes. */
function hasOwnSchema(db: Database, migrations: readonly string[]): boolean {
  const schemaOf = (database: Database): string =>
    JSON.stringify(
      database
        .prepare("SELECT sql FROM sqlite_schema WHERE name NOT LIKE 'sqlite\\_%' ESCAPE '\\' ORDER BY name")
        .pluck()
        .all(),
    );
  const model = emptyProject(migrations.slice(0, formatVersion(db)));
  const expected = schemaOf(model);
  model.close();
  return schemaOf(db) === expected;
}

function checkIdentity(db: Database, migrations: readonly string[]): void {
  const name = basename(db.name);
  const foreign = new InputError(
    `${name} is not a Halecast project. Choose a file that Halecast made, ending in ${PROJECT_EXTENSION}.`,
  );
  try {
    if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) throw foreign;
  } catch (error) {
    throw (error as { code?: string }).code === 'SQLITE_NOTADB' ? foreign : error;
  }
  if (formatVersion(db) > migrations.length) {
    throw new InputError(
      `${name} was written by a newer Halecast, in format ${formatVersion(db)}. Halecast ${APP_VERSION} reads formats up to ${migrations.length}. Install the newer release; the file is unchanged.`,
    );
  }
  const bytes = db.transaction(() => {
    const pages =
      (db.pragma('page_count', { simple: true }) as number) *
      (db.pragma('page_size', { simple: true }) as number);
    return statSync(db.name).size - pages;
  })();
  if (bytes < 0) throw Object.assign(new Error(), { code: 'SQLITE_CORRUPT' });
  if (!hasOwnSchema(db, migrations)) {
    throw new InputError(
      `The tables of ${name} were altered outside Halecast, so it is not opened. Use an unaltered copy.`,
    );
  }
}

/** A file that may not be written is brought to the current format in memory. */
function migratedCopy(db: Database, migrations: readonly string[]): Database {
  const copy = new Sqlite(db.serialize());
  db.close();
  migrate(copy, migrations);
  copy.pragma('query_only = ON');
  return copy;
}

export function openDatabase(
  path: string,
  migrations = readMigrations(),
): { db: Database; readOnly: boolean } {
  if (!statSync(path).isFile()) throw new InputError(`${path} is not a file. Name a project file.`);
  // The rollback journal is a file beside the project, so the folder must be writable too.
  const readOnly = !canWrite(path) || !canWrite(dirname(path));
  const db = new Sqlite(path, { readonly: readOnly, fileMustExist: true, timeout: PATIENCE_MS });
  try {
    checkIdentity(db, migrations);
    db.pragma('foreign_keys = ON');
    db.pragma('cell_size_check = ON');
    const isOld = formatVersion(db) < migrations.length;
    if (readOnly) return { db: isOld ? migratedCopy(db, migrations) : db, readOnly };
    // WAL needs shared memory, which network shares do not give, and would leave data outside the one file.
    db.pragma('journal_mode = DELETE');
    db.pragma('synchronous = FULL');
    if (isOld) {
      backUp(db);
      migrate(db, migrations);
    }
    return { db, readOnly };
  } catch (error) {
    db.close();
    throw error;
  }
}

export function createDatabase(path: string): void {
  if (existsSync(path))
    throw new InputError(`${path} already exists, and a project is never overwritten. Choose another name.`);
  const db = emptyProject(readMigrations());
  writeWhole(path, db.serialize());
  db.close();
}

export function withProjectExtension(path: string): string {
  return path.endsWith(PROJECT_EXTENSION) ? path : `${path}${PROJECT_EXTENSION}`;
}
