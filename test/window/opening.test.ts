// Projects that do not simply open: in use, damaged by a crash, or of an earlier release.
import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { ROOT } from '../support/paths.ts';
import { check } from './support/accessibility.ts';
import { launch } from './support/app.ts';
import { button, createProject, goTo } from './support/steps.ts';

const start = () => launch('browser', { viewport: { width: 1366, height: 768 } });
const open = (app, name) => app.pickProject(name, () => button(app.page, 'Open project').click());

function copyOfFormat(format, { folder }, name) {
  const path = join(folder, `${name}.halecast`);
  copyFileSync(join(ROOT, 'test', 'fixtures', 'projects', `format-${format}.halecast`), path);
  chmodSync(path, 0o644);
  return path;
}

it('tells a second user who has the project open, and whether that is still so', async () => {
  const app = await start();
  const { page } = app;
  const holder = {
    author: 'Analyst B',
    account: 'b',
    computer: 'PC-2',
    process: 1,
    since: '2030-01-02T08:00:00Z',
  };
  writeFileSync(`${copyOfFormat(3, app, 'Shared')}-open`, JSON.stringify(holder));
  await open(app, 'Shared');
  const banner = page.getByText('Analyst B has had this project open on PC-2');
  await banner.waitFor();
  await check(app, 'second-user');
  await goTo(app, 'Life tables (synthetic)');
  await page.getByRole('tab', { name: 'Provenance' }).waitFor();
  await button(page, 'Try again').click();
  await page.getByText('Analyst B still has the project open.').waitFor();
  await page.getByRole('tab', { name: 'Provenance' }).waitFor();
  await button(page, 'Open for changes…').click();
  await button(page, 'Open for changes').click();
  await banner.waitFor({ state: 'detached' });
});

it('saves a whole copy of a crashed project that it may not write', async () => {
  const app = await start();
  const { page } = app;
  await createProject(app, 'Whole');
  await button(page, 'Close project').click();
  await button(page, 'Open project').waitFor();
  const [whole, crashed] = ['Whole', 'Crashed'].map((name) => join(app.folder, `${name}.halecast`));
  const writer = new Sqlite(whole);
  writer.pragma('cache_size = 1');
  writer.exec(`BEGIN; WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3000)
    INSERT INTO definitions (definition) SELECT hex(zeroblob(500)) FROM n`);
  for (const suffix of ['', '-journal']) copyFileSync(whole + suffix, crashed + suffix);
  writer.close();
  chmodSync(crashed, 0o444);

  await open(app, 'Crashed');
  const banner = page.getByText('A crash left a change unfinished');
  await banner.waitFor();
  await check(app, 'recovered');
  await button(page, 'Save a copy…').click();
  await page.getByRole('dialog', { name: 'Save a copy' }).getByLabel('Name').fill('Saved');
  await button(page, 'Save').click();
  await banner.waitFor({ state: 'detached' });
  expect(await button(page, 'Import data').isEnabled()).toBe(true);
});

it('says that a project of 1.0 was upgraded, and why its results differ now', async () => {
  const app = await start();
  const { page } = app;
  copyOfFormat(1, app, 'Old');
  await open(app, 'Old');
  await page.getByText('It is kept as it was in Old.halecast.format-1.backup.').waitFor();
  await goTo(app, 'Versions');
  await button(page, 'Verify').click();
  await page.getByText('The method has changed since this result was run.').waitFor();
  await page.getByText('The first 10').click();
  expect(await page.getByRole('dialog').innerText()).toMatch(/lower: no figure stored/);
});

it('warns of a result whose method has been revised until it is rerun, and in a saved version too', async () => {
  const app = await start();
  const { page } = app;
  copyOfFormat('1-analyses', app, 'Old');
  await open(app, 'Old');
  await button(page, 'Dismiss').click();
  await goTo(app, 'Versions');
  await button(page, 'Save a version').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Before');
  await button(page, 'Save').click();
  await goTo(app, 'Analyses');
  await page.getByText('Method revised').first().waitFor();
  await goTo(app, 'forecast-codas');
  const warning = page.getByText(/^Halecast 1\.0\.0 computed this result with version 1 of its method/);
  await warning.waitFor();
  await check(app, 'revised-method', { keyboard: false });
  await button(page, 'Rerun').click();
  await page.getByText('is up to date.').waitFor();
  await page.getByRole('tab', { name: 'Provenance' }).waitFor();
  expect(await warning.count()).toBe(0);

  await goTo(app, 'Versions');
  await button(page, 'Browse Before').click();
  await button(page, 'Back to current work').waitFor();
  await goTo(app, 'forecast-codas');
  await warning.waitFor();
  expect(await button(page, 'Rerun').count()).toBe(0);
});
