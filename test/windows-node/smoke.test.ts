import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BIN, exampleFile, ROOT, scratchFolder } from '../support/paths.ts';
import { readPdf } from '../support/pdf.ts';

const WINDOWS_NODE = join(ROOT, '..', 'shared', 'tools', 'windows-node');
/** libuv's flag for a file that is shared with nobody, as Excel holds one. */
const EXCLUSIVE = 0x10000000;

const onWindows = (path) => `Z:${path.replaceAll('/', '\\')}`;
const windowsNode = (...args) => spawnSync(WINDOWS_NODE, args, { encoding: 'utf8' });

function halecast(...args) {
  const { status, stdout, stderr } = windowsNode(onWindows(BIN), ...args);
  expect(status, stderr).toBe(0);
  return stdout + stderr;
}

it(
  'makes, exports and verifies a project on Windows’ Node, which Linux verifies too',
  { timeout: 1_800_000 },
  async () => {
    const folder = join(
      scratchFolder(),
      ...Array(5).fill('Befolkningsstatistik för Skåne och Ελλάδα, årsvis'),
    );
    mkdirSync(folder, { recursive: true });
    const at = (name) => onWindows(join(folder, name));
    const project = at('Västerås.HALECAST');
    expect(project.length).toBeGreaterThan(260);
    copyFileSync(exampleFile('skane/mortality.csv'), join(folder, 'DÖDA.CSV'));

    expect(halecast('new', project)).toContain('Västerås');
    halecast('import', project, at('DÖDA.CSV'), '--name', 'Döda');
    halecast(
      'run',
      onWindows(exampleFile('synthetic-country/forecast.json')),
      '--project',
      project,
      '--name',
      'Prognos',
    );
    const starts = {
      PDF: '%PDF',
      docx: 'PK',
      html: '<!doctype',
      Xlsx: 'PK',
      csv: 'population',
      svg: '<svg',
      png: 'PNG',
    };
    for (const [extension, start] of Object.entries(starts)) {
      halecast('export', project, 'Prognos', '--out', at(`år.${extension}`));
      expect(
        readFileSync(join(folder, `år.${extension}`), 'latin1')
          .slice(0, 20)
          .toLowerCase(),
      ).toContain(start.toLowerCase());
    }
    halecast('export', project, 'Prognos', '--formatted', '--language', 'de', '--out', at('år.Xlsx'));
    expect((await readPdf(join(folder, 'år.PDF'))).text).toContain('Synthetica');
    halecast('version', 'save', project, 'Utgåva 1', '--release');
    expect(halecast('list', project)).toContain('Utgåva 1');
    expect(halecast('verify', project)).toContain('1 of 1 result reproduced');

    const path = join(folder, 'Västerås.HALECAST');
    expect(spawnSync(process.execPath, [BIN, 'verify', path], { encoding: 'utf8' }).stdout).toContain(
      '1 of 1 result reproduced',
    );

    writeFileSync(join(folder, 'open.csv'), 'kept');
    const command = [onWindows(BIN), 'export', project, 'Prognos', '--out', at('open.csv')];
    writeFileSync(
      join(folder, 'holder.cjs'),
      `require('fs').openSync(${JSON.stringify(at('open.csv'))}, ${EXCLUSIVE});
     process.exit(require('child_process').spawnSync(process.execPath, ${JSON.stringify(command)}, { stdio: 'inherit' }).status);`,
    );
    const held = windowsNode(at('holder.cjs'));
    expect(held.stderr).toMatch(/open\.csv is open in another program\. Close it/);
    expect(readFileSync(join(folder, 'open.csv'), 'utf8')).toBe('kept');

    chmodSync(path, 0o444);
    expect(windowsNode(onWindows(BIN), 'version', 'save', project, 'Two').stderr).toContain('read-only');
  },
);

it('migrates a project of release 1.0 at a long path, with its backup', { timeout: 1_800_000 }, () => {
  const folder = join(scratchFolder(), ...Array(6).fill('Befolkningsstatistik för Skåne och Ελλάδα, årsvis'));
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(ROOT, 'test/fixtures/projects/format-1.halecast'), join(folder, 'Äldre.halecast'));
  expect(halecast('list', onWindows(join(folder, 'Äldre.halecast')))).toContain('Äldre was upgraded');
  expect(readdirSync(folder).sort()).toEqual(['Äldre.halecast', 'Äldre.halecast.format-1.backup']);
});

it(
  "passes arguments and the exit code through the desktop package's batch file",
  { timeout: 1_800_000 },
  () => {
    const folder = join(scratchFolder(), 'Program Files (x86)');
    mkdirSync(join(folder, 'bin'), { recursive: true });
    copyFileSync(join(ROOT, 'build', 'halecast.cmd'), join(folder, 'bin', 'halecast.cmd'));
    writeFileSync(
      join(folder, 'echo.cjs'),
      'console.log(JSON.stringify(process.argv.slice(2))); process.exit(2);',
    );
    const line = `"${onWindows(join(folder, 'bin', 'halecast.cmd'))}" echo.cjs "Skåne & Ελλάδα" --pick sex=male`;
    // Node stands in for the application.
    writeFileSync(
      join(folder, 'caller.cjs'),
      `require('fs').copyFileSync(process.execPath, __dirname + '/Halecast.exe');
     process.exit(require('child_process').spawnSync(${JSON.stringify(line)}, { shell: true, cwd: __dirname, stdio: 'inherit' }).status);`,
    );
    const { status, stdout } = windowsNode(onWindows(join(folder, 'caller.cjs')));
    expect([status, stdout.trim()]).toEqual([2, '["Skåne & Ελλάδα","--pick","sex=male"]']);
  },
);
