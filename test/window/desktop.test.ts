import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { exampleFile, scratchFolder } from '../support/paths.ts';
import { readPdf } from '../support/pdf.ts';
import { openSession } from '../support/session.ts';
import { launch } from './support/app.ts';
import { electronPath } from './support/electron.ts';
import { createProject, exportResult, importFiles, runWizard } from './support/steps.ts';

describe('the packaged application', () => {
  it('imports, forecasts and writes a PDF without any network call in any of its processes', async () => {
    const folder = scratchFolder();
    const [wrapper, trace] = [join(folder, 'traced'), join(folder, 'calls.txt')];
    const script = `#!/bin/sh\nexec strace -f --seccomp-bpf -qq -e trace=connect,sendto,sendmsg,sendmmsg -s 0 -o '${trace}' '${electronPath()}' "$@"\n`;
    writeFileSync(wrapper, script, { mode: 0o755 });
    const app = await launch('electron', { executablePath: wrapper });
    await createProject(app, 'Offline');
    await importFiles(
      app,
      ['mortality.csv', 'prevalence.csv'].map((name) => exampleFile(`synthetic-country/${name}`)),
    );
    await runWizard(app, 'How will healthy life expectancy develop');
    expect((await readPdf(await exportResult(app, 'forecast.pdf'))).text).toContain(
      'Synthetica is forecast to be',
    );
    await app.restart({ executablePath: electronPath() });

    const calls = readFileSync(trace, 'utf8').split('\n');
    expect(calls.filter((call) => call.includes('AF_UNIX')).length).toBeGreaterThan(0);
    expect(calls.filter((call) => call.includes('AF_INET'))).toEqual([]);
  });

  it('gives the page no Node, no navigation, no windows, no permissions and no requests', async () => {
    const requests = [];
    const mock = createServer((request, response) => response.end(String(requests.push(request.url))));
    await once(mock.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void mock.close());
    const address = `http://127.0.0.1:${mock.address().port}/`;
    const { page, electron } = await launch('electron');

    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    const preferences = await electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
    expect(await page.evaluate((url) => open(url), address)).toBeNull();
    const path = exampleFile('skane/mortality.csv');
    expect(
      await page.evaluate((file) => globalThis.halecast.call(0, 'files.read', { files: [file] }), path),
    ).toMatchObject({ ok: false });
    expect(
      await page.evaluate(
        (file) => globalThis.halecast.acceptFile({ path: file }).catch(() => undefined),
        path,
      ),
    ).toBeUndefined();
    const outcome = await electron.evaluate(
      ({ net }, url) =>
        net.fetch(url).then(
          () => 'answered',
          (error) => error.message,
        ),
      address,
    );
    expect(outcome).toContain('ERR_BLOCKED_BY_CLIENT');

    const prevented = await electron.evaluate(({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const attempt = new Promise((resolve) =>
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
      void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      return attempt;
    }, address);
    expect([prevented, requests]).toEqual([true, []]);
  });

  it('remembers its size, obeys its menu, and opens the project that a second launch names', async () => {
    const app = await launch('electron', { viewport: undefined });
    const size = () =>
      app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
    await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1100, 700));
    await expect.poll(size).toEqual([1100, 700]);
    await app.restart();
    expect(await size()).toEqual([1100, 700]);

    await app.page.getByRole('button', { name: 'New project' }).waitFor();
    await app.nameProject('By menu', () =>
      app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('new').click()),
    );
    await app.page.getByText('By menu').first().waitFor();

    const { project } = await openSession();
    const second = spawn(electronPath(), ['--no-sandbox', project], {
      env: { ...process.env, HALECAST_HOME: join(app.folder, 'settings') },
      stdio: 'ignore',
    });
    expect(await once(second, 'exit')).toEqual([0, null]);
    await expect.poll(() => app.page.title(), { timeout: 30_000 }).toContain('Test');
  });
});
