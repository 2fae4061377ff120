import { chmodSync, copyFileSync, existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, toNamespacedPath } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../../core/basics/errors.ts';
import { canChange, canCreateIn, writeWhole } from '../files.ts';
import { APP_VERSION } from '../installation.ts';
import { PROJECT_EXTENSION } from '../project-names.ts';
import { Scratch } from '../scratch.ts';
import { APPLICATION_ID, formatVersion, migrate, readMigrations, upgrade } from './migrate.ts';

/** How long to wait for another program's transaction. */
const PATIENCE_MS = 3000;
const LONGEST_PLAIN_PATH = 220;
const JOURNAL = '-journal';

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
  const bytes =
    (db.pragma('page_count', { simple: true }) as number) *
    (db.pragma('page_size', { simple: true }) as number);
  if (statSync(db.name).size < bytes) throw Object.assign(new Error(), { code: 'SQLITE_CORRUPT' });
  if (!hasOwnSchema(db, migrations)) {
    throw new InputError(
      `The tables of ${name} were altered outside Halecast, so it is not opened. Use an unaltered copy.`,
    );
  }
}

/** SQLite reaches a path of over 260 characters on Windows only in its extended form, and adds -journal to it. */
function connect(path: string, readonly: boolean): Database {
  const name = path.length > LONGEST_PLAIN_PATH ? toNamespacedPath(path) : path;
  return new Sqlite(name, { readonly, fileMustExist: true, timeout: PATIENCE_MS });
}

/** A file that may not be written is brought to the current format in memory. */
function inMemory(db: Database, migrations: readonly string[]): Database {
  const copy = new Sqlite(db.serialize());
  db.close();
  migrate(copy, migrations);
  copy.pragma('query_only = ON');
  return copy;
}

/** Taking back an unfinished change needs writing, so it is done in a copy of the file and its journal. */
function recoveredCopy(path: string, migrations: readonly string[]): Database {
  const scratch = new Scratch();
  const folder = scratch.path();
  let db: Database | undefined;
  try {
    mkdirSync(folder);
    const copy = join(folder, basename(path));
    for (const suffix of [JOURNAL, '']) {
      copyFileSync(realpathSync(path) + suffix, copy + suffix);
      chmodSync(copy + suffix, 0o600);
    }
    db = connect(copy, false);
    checkIdentity(db, migrations);
    return inMemory(db, migrations);
  } finally {
    db?.close();
    scratch.remove();
  }
}

export interface Opened {
  db: Database;
  readOnly: boolean;
  /** The file holds a change that a crash left unfinished, and `db` is a copy without it. */
  recovered?: boolean;
  /** The file was of an older format, and is kept as it was under this path. */
  backup?: string;
}

export function openDatabase(path: string, migrations = readMigrations(), onlyToRead = false): Opened {
  if (!statSync(path).isFile()) throw new InputError(`${path} is not a file. Name a project file.`);
  const real = realpathSync(path);
  // The rollback journal is a file beside the project, so the folder must be writable too.
  const readOnly = onlyToRead || !canChange(real) || !canCreateIn(dirname(real));
  const db = connect(path, readOnly);
  try {
    // In one transaction, since another program may be migrating the file.
    db.transaction(checkIdentity)(db, migrations);
    db.pragma('foreign_keys = ON');
    db.pragma('cell_size_check = ON');
    const isOld = formatVersion(db) < migrations.length;
    if (readOnly) return { db: isOld ? inMemory(db, migrations) : db, readOnly };
    // WAL needs shared memory, which network shares do not give, and would leave data outside the one file.
    db.pragma('journal_mode = DELETE');
    db.pragma('synchronous = FULL');
    return { db, readOnly, backup: isOld ? upgrade(db, migrations) : undefined };
  } catch (error) {
    db.close();
    const needsWriting = /^SQLITE_(READONLY|CANTOPEN)/.test(String((error as { code?: string }).code));
    if (!readOnly || !needsWriting || !existsSync(real + JOURNAL)) throw error;
    return { db: recoveredCopy(path, migrations), readOnly, recovered: true };
  }
}

/** A new project file, with these bytes or else empty. */
export function createDatabase(path: string, bytes?: Uint8Array): void {
  if (existsSync(path))
    throw new InputError(`${path} already exists, and a project is never overwritten. Choose another name.`);
  if (bytes) return writeWhole(path, bytes);
  const db = emptyProject(readMigrations());
  writeWhole(path, db.serialize());
  db.close();
}
