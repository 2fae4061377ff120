// Builds dist/. Name targets to build only those: node build/build.ts node renderer
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build, type InlineConfig } from 'vite';
import { ASSETS, ROOT } from '../project/installation.ts';
import { lazyNames } from './lazy-names.ts';
import { LicenceCollector } from './licences.ts';

const DIST = join(ROOT, 'dist');
const ICON_PIXELS = 1024;
const licences = new LicenceCollector();
const common: InlineConfig = { configFile: false, logLevel: 'warn', publicDir: false };

/** CommonJS for Node 18, which every Electron from 25 on can run. */
async function bundle(folder: string, input: Record<string, string>): Promise<void> {
  await build({
    ...common,
    root: ROOT,
    plugins: [lazyNames, licences.plugin()],
    // Under Node, fontkit would read this table from a file URL, which Electron cannot follow into its archive.
    resolve: {
      alias: { '#binary-trie': join(ROOT, 'node_modules/unicode-properties/binaryTrie.browser.js') },
    },
    ssr: { noExternal: true, external: ['electron', 'better-sqlite3'] },
    build: {
      ssr: true,
      target: 'node18',
      outDir: join(DIST, folder),
      rolldownOptions: {
        input,
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          // Every start reads this text, and one character beyond ASCII doubles it. Names stay, for stack traces.
          comments: false,
          minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
        },
      },
    },
  });
}

const TARGETS: Record<string, () => Promise<unknown>> = {
  node: () =>
    bundle('node', {
      cli: 'cli/main.ts',
      'cli-worker': 'cli/worker.ts',
      electron: 'electron/main.ts',
      'electron-command': 'electron/command-thread.ts',
      'electron-worker': 'electron/worker.ts',
    }),
  // A sandboxed preload script cannot load other files, so it shares no chunk.
  preload: () => bundle('preload', { preload: 'electron/preload.ts' }),
  renderer: () =>
    build({
      ...common,
      root: join(ROOT, 'renderer'),
      base: './',
      plugins: [svelte({ configFile: false }), licences.plugin()],
      build: {
        target: 'chrome114',
        outDir: join(DIST, 'renderer'),
        emptyOutDir: true,
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 2500,
      },
    }),
  async assets() {
    const folder = join(DIST, 'assets');
    mkdirSync(folder, { recursive: true });
    for (const [name, source] of Object.entries(ASSETS)) {
      copyFileSync(join(ROOT, 'node_modules', source), join(folder, name));
      licences.add(join(ROOT, 'node_modules', source));
    }
    await initWasm(readFileSync(join(folder, 'resvg.wasm')));
    const icon = new Resvg(readFileSync(join(ROOT, 'renderer', 'logo.svg')), {
      fitTo: { mode: 'width', value: ICON_PIXELS },
    });
    writeFileSync(join(folder, 'icon.png'), icon.render().asPng());
  },
};

const asked = process.argv.slice(2);
for (const target of asked.length > 0 ? asked : Object.keys(TARGETS)) await TARGETS[target]();
if (asked.length === 0) {
  licences.add(join(ROOT, 'node_modules', 'better-sqlite3', 'package.json'));
  writeFileSync(join(DIST, 'THIRD-PARTY-LICENSES.txt'), licences.text());
}
