import { expect, it } from 'vitest';
import { exampleFile } from '../support/paths.ts';
import { check, MOST_TABS } from './support/accessibility.ts';
import { launch } from './support/app.ts';
import { button, createProject, goTo, headline, openExample, setFields } from './support/steps.ts';

it('the screens of a new project pass axe and are within reach of the keyboard', async () => {
  const app = await launch();
  const { page } = app;
  await button(page, 'New project').waitFor();
  await check(app, 'start');
  await createProject(app, 'Office');
  for (const screen of ['Overview', 'Analyses', 'Versions', 'Reports', 'Data']) {
    await goTo(app, screen);
    await check(app, `empty-${screen.toLowerCase()}`);
  }
  await button(page, 'Import data').first().click();
  await check(app, 'import');
  await app.chooseFiles([exampleFile('skane/prevalence.csv')], () => button(page, 'Choose files').click());
  await button(page, 'Import').waitFor();
  await check(app, 'import-preview');
  await goTo(app, 'Help');
  await check(app, 'help');
});

it('the screens of a full project pass axe and are within reach of the keyboard', async () => {
  const app = await launch();
  const { page } = app;
  await openExample(app, 'Synthetica');
  for (const tab of ['Charts', 'Tables', 'Notices', 'Method', 'Provenance']) {
    await page.getByRole('tab', { name: tab }).click();
    await check(app, `result-${tab.toLowerCase()}`);
  }
  await button(page, 'Export').click();
  await check(app, 'export');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Actions for' }).click();
  await check(app, 'menu', { keyboard: false });
  await page.keyboard.press('Escape');

  for (const screen of ['Overview', 'Analyses', 'Versions', 'Reports', 'Data']) {
    await goTo(app, screen);
    await check(app, screen.toLowerCase());
  }
  await button(page, 'Mortality (synthetic)').click();
  await page.getByRole('heading', { level: 1, name: 'Mortality' }).waitFor();
  await check(app, 'dataset');
});

it('each step of the wizard passes axe and is within reach of the keyboard', async () => {
  const app = await launch();
  const { page } = app;
  await openExample(app, 'Synthetica');
  await goTo(app, 'Analyses');
  await button(page, 'New analysis').click();
  await check(app, 'wizard-question');
  await page.getByRole('button', { name: 'Is the difference real?' }).click();
  await check(app, 'wizard-data');
  await button(page, 'Next').click();
  await setFields(page, { 'Interval level': 95 });
  await button(page, 'Add to Share living in institutions').click();
  await check(app, 'wizard-options');
  await setFields(page, { 'Interval level': '' });
  await button(page, 'Remove Share living in institutions 1').click();
  await button(page, 'Next').click();
  await check(app, 'wizard-review');
});

it('an analysis is made, read and renamed with the keyboard alone', async () => {
  const app = await launch();
  const { page } = app;
  const hasFocus = (control) => control.evaluate((element) => element === document.activeElement);
  async function press(control, key = 'Enter') {
    for (let presses = 0; presses < MOST_TABS && !(await hasFocus(control)); presses++)
      await page.keyboard.press('Tab');
    await page.keyboard.press(key);
  }
  await press(page.getByRole('button', { name: 'Skåne' }));
  await press(button(page, 'Analyses'));
  await press(button(page, 'New analysis'));
  await press(page.getByRole('button', { name: 'in good health' }));
  expect(await hasFocus(page.getByRole('heading', { level: 1 }))).toBe(true);
  await press(page.getByRole('checkbox', { name: 'Women' }), 'Space');
  await press(button(page, 'Next'));
  await press(page.getByText('More options'));
  await press(page.getByLabel('Up to age'), '8');
  await page.keyboard.press('0');
  await press(button(page, 'Next'));
  await press(button(page, 'Run'));
  expect(await headline(app)).toMatch(/between ages 20 and 80 in Skåne was [^)]*\) for men\./);

  await press(page.getByRole('tab', { name: 'Charts' }), 'ArrowRight');
  await button(page, 'Copy table').waitFor();
  const menu = page.getByRole('button', { name: 'Actions for' });
  await press(menu);
  await expect.poll(() => hasFocus(page.getByRole('menuitem').first())).toBe(true);
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('dialog').waitFor();
  await page.keyboard.type('Men\n');
  await page.getByRole('heading', { level: 1, name: 'Men' }).waitFor();
  await expect.poll(() => hasFocus(menu)).toBe(true);
});
