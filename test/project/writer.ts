// Changes a project until it is killed, and prints each change once it is committed.
import { readFileSync, writeSync } from 'node:fs';
import { addRun } from '../../project/store/analyses.ts';
import { addRevision } from '../../project/store/datasets.ts';
import { Store } from '../../project/store/store.ts';
import { saveVersion } from '../../project/store/versions.ts';

const [path, action, payloadPath] = process.argv.slice(2);
const { revision, specification, run } = JSON.parse(readFileSync(payloadPath, 'utf8'));

const store = new Store(path);
const change = {
  import: (name) => addRevision(store, { name }, revision),
  run: (name) => addRun(store, { name }, specification, run),
  version: (name) => saveVersion(store, { name, note: '', author: '' }),
}[action];
writeSync(1, 'ready\n');
for (let count = 0; count < 10_000; count++) {
  const name = `${process.pid}-${count}`;
  change(name);
  writeSync(1, `${name}\n`);
}
