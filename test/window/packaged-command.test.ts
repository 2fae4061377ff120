import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { generateAppRunScript } from 'app-builder-lib/out/targets/appimage/appImageUtil.js';
import { expect, it } from 'vitest';
import { APP_VERSION } from '../../project/installation.ts';
import { exampleFile, scratchFolder } from '../support/paths.ts';
import { readPdf } from '../support/pdf.ts';
import { electronPath } from './support/electron.ts';

it('runs commands from the desktop package, with no display and no Node', async () => {
  const folder = scratchFolder();
  const env = { HOME: folder, HALECAST_HOME: join(folder, 'settings'), PATH: '' };
  const halecast = (...args) =>
    spawnSync(electronPath(), ['--no-sandbox', ...args], {
      cwd: folder,
      env,
      encoding: 'utf8',
      timeout: 120_000,
    });

  expect(halecast('--version')).toMatchObject({ status: 0, stdout: `${APP_VERSION}\n` });
  expect(halecast('new', 'Nightly').status).toBe(0);
  const specification = exampleFile('synthetic-country/forecast.json');
  const ran = halecast('run', specification, '--project', 'Nightly.halecast', '--out', 'forecast.pdf');
  expect(ran).toMatchObject({ status: 0, stdout: expect.stringContaining('Synthetica') });
  expect((await readPdf(join(folder, 'forecast.pdf'))).text).toContain('Synthetica');
  expect(halecast('verify', 'Nightly.halecast').stdout).toContain('1 of 1 result reproduced');
  expect(halecast('rnu')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('neither a command nor a project'),
  });
});

it("runs commands but opens no window when the AppImage's launcher turns the sandbox off", () => {
  const [folder, tools] = [scratchFolder(), scratchFolder()];
  const [unpacked, executable] = [dirname(electronPath()), basename(electronPath())];
  for (const name of readdirSync(unpacked))
    (name === executable ? copyFileSync : symlinkSync)(join(unpacked, name), join(folder, name));
  writeFileSync(join(folder, 'AppRun'), generateAppRunScript({ ExecutableName: executable }), {
    mode: 0o755,
  });
  // As on a system that forbids user namespaces.
  writeFileSync(join(tools, 'unshare'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
  const env = { ...process.env, PATH: `${tools}:${process.env.PATH}` };
  const appRun = (...args) =>
    spawnSync(join(folder, 'AppRun'), args, { env, encoding: 'utf8', timeout: 60_000 });

  expect(appRun('--version')).toMatchObject({ status: 0, stdout: `${APP_VERSION}\n` });
  expect(appRun()).toMatchObject({ status: 1, stderr: expect.stringContaining('without the sandbox') });
});
