import { expect, it, vi } from 'vitest';
import { launch } from './support/app.ts';
import { createProject, openExample } from './support/steps.ts';

it('says that the page has crashed, and goes on in the same project', async () => {
  const app = await launch('electron');
  await createProject(app, 'Crashing');
  await app.electron.evaluate(({ dialog, BrowserWindow }) => {
    dialog.showMessageBox = async (_, { message }) => ((globalThis.told = message), { response: 0 });
    const [{ webContents }] = BrowserWindow.getAllWindows();
    webContents.once('did-finish-load', () => (globalThis.reloaded = true));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
  });
  const shown = () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      globalThis.reloaded
        ? BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText')
        : '',
    );
  await vi.waitFor(async () => expect(await shown()).toMatch(/Crashing[^]*Overview/), {
    timeout: 60_000,
    interval: 300,
  });
  expect(await app.electron.evaluate(() => globalThis.told)).toBe('The window has stopped unexpectedly');
});

// Electron 25 never sends `error`, so the test does, as later versions do on a fatal error in V8.
it.each(['killed', 'fatal error'])(
  'says that a computation has stopped (%s), and computes the next',
  async (fate) => {
    const app = await launch('electron');
    const { page, electron } = app;
    const first = () =>
      electron.evaluate(
        ({ app }) => app.getAppMetrics().find(({ name }) => name === 'Halecast computation')?.pid,
      );
    await expect.poll(first).toBeDefined();
    await electron.evaluate(
      ({ utilityProcess }, [how, pid]) => {
        const { fork } = utilityProcess;
        utilityProcess.fork = (...values) => {
          utilityProcess.fork = fork;
          const child = fork(...values);
          return child.once('spawn', () =>
            how === 'killed'
              ? process.kill(child.pid, 'SIGKILL')
              : child.emit('error', 'FatalError', '', '{}'),
          );
        };
        process.kill(pid, 'SIGKILL');
      },
      [fate, await first()],
    );
    await expect.poll(first).toBeUndefined();

    await page.getByRole('button', { name: /Skåne/ }).click();
    await page.getByText('The computation stopped unexpectedly').waitFor();
    await openExample(app, 'Skåne');
  },
);
