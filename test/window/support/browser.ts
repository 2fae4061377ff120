import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { startServe } from '../../support/serve.ts';

function chromiumPath() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'google-chrome'].map((name) => join(folder, name)),
  );
  const path = process.env.HALECAST_CHROMIUM ?? candidates.find(existsSync);
  if (!path) throw new Error('Chromium is not on PATH. Install it, or set HALECAST_CHROMIUM.');
  return path;
}

/** Chromium on `halecast serve`. */
export async function startBrowser({ folder, env, viewport, locale }) {
  const server = await startServe(folder, env);
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  const page = await (await browser.newContext({ viewport, locale })).newPage();
  return {
    page,
    load: () => page.goto(server.address),
    async chooseFiles(paths, click) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click()]);
      await chooser.setFiles(paths);
    },
    async saveTo(path, click) {
      const [download] = await Promise.all([page.waitForEvent('download'), click()]);
      await download.saveAs(path);
    },
    async nameProject(name, click) {
      await click();
      await page.getByRole('dialog').getByLabel('Name').fill(name);
      await page.getByRole('dialog').getByRole('button', { name: 'Create' }).click();
    },
    async pickProject(name, click) {
      await click();
      await page.getByRole('dialog').getByRole('button', { name }).click();
    },
    async stop() {
      await browser.close();
      await server.stop();
    },
  };
}
