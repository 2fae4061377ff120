import { mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { ROOT, scratchFolder } from '../../support/paths.ts';
import { startBrowser } from './browser.ts';
import { startElectron } from './electron.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const STARTERS = { browser: startBrowser, electron: startElectron };

export const HOSTS = Object.keys(STARTERS);

/**
 * Starts Halecast for one test, with empty settings, and stops it afterwards. An uncaught error in the page,
 * or a breach of its content security policy, fails the test. Each `click` is a function that opens the dialog.
 */
export async function launch(host = 'browser', settings = {}) {
  const folder = scratchFolder();
  const env = { ...process.env, HALECAST_HOME: join(folder, 'settings') };
  const faults = [];
  let running;

  async function start(more = {}) {
    running = await STARTERS[host]({
      folder,
      env,
      viewport: { width: 1280, height: 720 },
      locale: 'en-GB',
      ...settings,
      ...more,
    });
    running.page.setDefaultTimeout(60_000);
    running.page.on('pageerror', (error) => faults.push(error.message));
    running.page.on(
      'console',
      (message) => message.text().includes('Content Security Policy') && faults.push(message.text()),
    );
    await running.load();
  }

  const app = {
    folder,
    get page() {
      return running.page;
    },
    get electron() {
      return running.electron;
    },
    chooseFiles: (paths, click) => running.chooseFiles(paths, click),
    nameProject: (name, click) => running.nameProject(name, click),
    pickProject: (name, click) => running.pickProject(name, click),
    /** Returns the path of the exported file. */
    async save(name, click) {
      await running.saveTo(join(folder, name), click);
      return join(folder, name);
    },
    async restart(more) {
      await running.stop();
      await start(more);
    },
    async screenshot(name) {
      mkdirSync(join(ROOT, 'test-results'), { recursive: true });
      await running.page.screenshot({ path: join(ROOT, 'test-results', `${name}.png`) });
    },
    /** What axe finds serious or critical on the screen. */
    async violations() {
      await running.page.evaluate(AXE);
      const { violations } = await running.page.evaluate(() => globalThis.axe.run());
      return violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    },
  };
  await start();
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') await app.screenshot('failure');
    await running.stop();
    expect(faults).toEqual([]);
  });
  return app;
}
