// Makes docs/images/forecast.png from the synthetic example: npm run build && node build/screenshot.ts
// It needs Chromium, on PATH as `chromium` or named by HALECAST_CHROMIUM.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { ROOT } from '../project/installation.ts';

const executablePath =
  process.env.HALECAST_CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
const browser = await chromium.launch({ executablePath, args: ['--font-render-hinting=none'] });
const home = mkdtempSync(join(tmpdir(), 'halecast-screenshot-'));
const server = spawn(process.execPath, [join(ROOT, 'cli', 'halecast.js'), 'serve'], {
  cwd: home,
  env: { ...process.env, HALECAST_HOME: home },
  stdio: ['ignore', 'pipe', 'ignore'],
});

try {
  const [address] = await once(createInterface(server.stdout), 'line');
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    deviceScaleFactor: 2,
    locale: 'en-GB',
  });
  await page.goto(address);
  await page.getByRole('button', { name: 'Synthetica' }).click();
  const first = page.locator('section:has(canvas)').first();
  const { y, height } = (await first.boundingBox()) ?? { y: 0, height: 0 };
  await page.setViewportSize({ width: 1280, height: Math.floor(y + height) + 16 });
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(ROOT, 'docs', 'images', 'forecast.png') });
} finally {
  await browser.close();
  server.kill();
  await once(server, 'exit');
  rmSync(home, { recursive: true, force: true });
}
