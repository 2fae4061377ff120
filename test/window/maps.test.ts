import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { realFile } from '../support/paths.ts';
import { check } from './support/accessibility.ts';
import { HOSTS, launch } from './support/app.ts';
import {
  button,
  createProject,
  exportResult,
  goTo,
  headline,
  importFiles,
  runWizard,
} from './support/steps.ts';

const LAPTOP = { viewport: { width: 1366, height: 768 } };

it.each(HOSTS)(
  'maps the municipalities of any result, and picks one by mouse and keyboard, in %s',
  async (host) => {
    const app = await launch(host, LAPTOP);
    const { page } = app;
    await createProject(app, 'Maps');
    await importFiles(
      app,
      ['sweden-mortality.csv.gz', 'sweden-municipalities.geojson'].map((name) => realFile(`areas/${name}`)),
    );
    await goTo(app, 'Data');
    await button(page, 'Boundaries, 290 populations').click();
    await page.getByRole('img', { name: 'The outlines of 290 areas' }).waitFor();
    await check(app, `boundaries-${host}`, { keyboard: false });

    await runWizard(app, /how long do people live/i);
    const card = page.locator('section', { has: page.getByRole('heading', { name: /on the map/ }) }).last();
    const map = card.getByRole('slider').first();
    await map.focus();
    await page.keyboard.press('Home');
    const highest = await map.getAttribute('aria-valuetext');
    expect(highest).toMatch(/^\d{4} .+: \d\d\.\d \(\d\d\.\d to \d+\.\d\)/);
    await page.keyboard.press('Enter');
    await expect
      .poll(() => headline(app))
      .toContain(`${highest.split(':')[0]} was ${highest.match(/: ([\d.]+)/)[1]}`);

    // Kiruna fills the top of the map.
    await map.scrollIntoViewIfNeeded();
    const { width, height } = await map.boundingBox();
    await map.click({ position: { x: width / 2 + height / 9, y: height / 11 } });
    await expect.poll(() => headline(app)).toContain('2584 Kiruna');
    await check(app, `map-${host}`, { keyboard: false });

    const html = readFileSync(await exportResult(app, 'map.html'), 'utf8');
    expect(html).toContain('fill-rule="evenodd"');
  },
);

it('loads a catalogue from the house style, and offers its language', async () => {
  const app = await launch('browser', LAPTOP);
  const { page } = app;
  await createProject(app, 'Languages');
  await goTo(app, 'Reports');
  await button(page, 'House style').click();
  await button(page, 'Add or correct a language').click();
  await page.getByLabel('Language code').fill('sv');
  const path = await app.save('sv.po', () => button(page, 'Save catalogue').click());
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace('msgid "Year"\nmsgstr ""', 'msgid "Year"\nmsgstr "År"'),
  );
  await app.chooseFiles([path], () => button(page, 'Load catalogue').click());
  await page.getByText(/Loaded 1 wording of your own for Swedish.*left in English/).waitFor();
  await check(app, 'catalogues');
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).last().click();
  await page.getByLabel('Language', { exact: true }).selectOption({ label: 'Swedish' });
});
