import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT, scratchFolder } from '../support/paths.ts';
import { readPdf } from '../support/pdf.ts';

/** The environment of a user's shell: nothing of this checkout's npm run, and the machine's own Node first. */
function userEnvironment() {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE$|NODE_ENV|INIT_CWD)/.test(name),
  );
  const folders = process.env.PATH.split(delimiter).filter(
    (folder) => !/node_modules[/\\]\.bin$/.test(folder),
  );
  const host = process.env.HALECAST_HOST_NODE;
  return {
    ...Object.fromEntries(kept),
    PATH: [...(host ? [dirname(host)] : []), ...folders].join(delimiter),
  };
}

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env: userEnvironment(), encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  'npm pack'(folder) {
    run(ROOT, 'npm', 'pack', '--pack-destination', folder);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
  },
  'a git URL': () => `git+${pathToFileURL(ROOT).href}`,
};

it.each(Object.keys(SOURCES))(
  'installs from %s, and forecasts the example to a PDF',
  { timeout: 900_000 },
  async (source) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'package.json'), '{}');
    run(folder, 'npm', 'install', SOURCES[source](folder));
    const halecast = (...args) => run(folder, join(folder, 'node_modules', '.bin', 'halecast'), ...args);
    halecast('new', 'Example');
    halecast(
      'run',
      'node_modules/halecast/examples/synthetic-country/forecast.json',
      '--project',
      'Example.halecast',
      '--out',
      'forecast.pdf',
    );
    expect((await readPdf(join(folder, 'forecast.pdf'))).text).toMatch(
      /In 2040, .* in Synthetica is forecast to be \d\d\.\d years \([^)]*\) for women/,
    );
  },
);
