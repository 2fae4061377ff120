import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { chromium, type Page } from 'playwright-core';

/**
 * Starts a packaged application with its settings in `home`, and hands its page to `work`. It connects through
 * Chromium's debugging port, since a release's fuses shut the Node inspector that Playwright's own launcher needs.
 */
export async function withPackagedPage<T>(
  executable: string,
  home: string,
  work: (page: Page) => Promise<T>,
): Promise<T> {
  const flags = [
    '--remote-debugging-port=0',
    '--disable-gpu',
    ...(process.platform === 'linux' ? ['--no-sandbox'] : []),
  ];
  const child = spawn(executable, flags, {
    env: { ...process.env, HALECAST_HOME: home },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  try {
    for await (const line of createInterface(child.stderr)) {
      const address = /ws:\/\/\S+/.exec(line)?.[0];
      if (!address) continue;
      const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
      return await work(context.pages().at(0) ?? (await context.waitForEvent('page')));
    }
    throw new Error(`${executable} ended before it showed a window.`);
  } finally {
    child.kill();
    await exited;
  }
}
