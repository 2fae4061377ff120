#!/usr/bin/env node
// Starts the built command. The SQLite driver needs Node 22, so an older Node hands over to the Node that is installed with Halecast.
import nodeModule from 'node:module';

// Importing one of Node's modules loads all its parts, and requiring it only those that are used.
const require = nodeModule.createRequire(import.meta.url);
const { spawn } = require('node:child_process');
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { fileURLToPath } = require('node:url');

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
