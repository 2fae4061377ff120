#!/usr/bin/env node
// Starts the built command. The SQLite driver needs Node 22, so an older Node hands over to the Node that is installed with Halecast.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire, default as nodeModule } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const entry = fileURLToPath(new URL('../dist/node/cli.cjs', import.meta.url));

function stop(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function newerNode() {
  try {
    const folder = join(dirname(require.resolve('node/package.json')), 'bin');
    return ['node.exe', 'node'].map((name) => join(folder, name)).find(existsSync);
  } catch {
    return undefined;
  }
}

if (!existsSync(entry)) stop('Halecast is not built. Run npm run build.');

if (Number.parseInt(process.versions.node) >= 22) {
  nodeModule.enableCompileCache?.();
  require(entry);
} else {
  const node =
    newerNode() ?? stop('Halecast needs Node 22 or later, or its optional package "node". Install either.');
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => stop(error.message));
  child.on('exit', (code) => process.exit(code ?? 1));
}
