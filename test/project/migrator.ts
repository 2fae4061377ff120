// Opens a project, and is killed after the given number of statements that SQLite has run on its file.
import Sqlite from 'better-sqlite3';
import { openDatabase } from '../../project/store/open.ts';

const [path, steps] = process.argv.slice(2);
let left = Number(steps);

function count(owner, method, databaseOf) {
  const original = owner[method];
  owner[method] = function (...values) {
    const db = databaseOf(this);
    if (db.memory) return original.apply(this, values);
    // Without a cache, unfinished changes reach the file, as those of a large migration would.
    if (method === 'exec') original.call(db, 'PRAGMA cache_size = 0; PRAGMA cache_spill = 1');
    const result = original.apply(this, values);
    if (--left === 0) process.kill(process.pid, 'SIGKILL');
    return result;
  };
}

count(Sqlite.prototype, 'exec', (db) => db);
count(Object.getPrototypeOf(new Sqlite(':memory:').prepare('SELECT 1')), 'run', ({ database }) => database);
openDatabase(path).db.close();
