// Installs the dependencies if they are missing or stale. Plain JavaScript, since it runs before they are there.
// With --electron it also fetches Electron's binary, where the network allows.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const NPM_RECORD = 'node_modules/.package-lock.json';

/** Whether npm has installed every package that the lock file asks for on all systems. */
function isInstalled() {
  if (!existsSync(NPM_RECORD)) return false;
  const [wanted, held] = ['package-lock.json', NPM_RECORD].map(
    (file) => JSON.parse(readFileSync(file, 'utf8')).packages,
  );
  return Object.entries(wanted).every(
    ([path, { version, optional }]) => path === '' || optional || held[path]?.version === version,
  );
}

if (!isInstalled()) {
  console.error('Installing dependencies…');
  if (spawnSync('npm ci --include=dev --include=optional', { shell: true, stdio: 'inherit' }).status !== 0)
    process.exit(1);
}

if (
  process.argv.includes('--electron') &&
  !existsSync('node_modules/electron/path.txt') &&
  !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD
) {
  console.error('Fetching Electron…');
  spawnSync('node node_modules/electron/install.js', { shell: true, stdio: 'ignore', timeout: 300_000 });
}
