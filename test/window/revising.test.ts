import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleFile } from '../support/paths.ts';
import { check } from './support/accessibility.ts';
import { launch } from './support/app.ts';
import { ask, button, createProject, goTo, importFiles, runWizard, setFields } from './support/steps.ts';

const HEALTH = 'Health by age, Skåne';

async function start() {
  const app = await launch('browser', { viewport: { width: 1366, height: 768 } });
  await createProject(app, 'Office');
  await importFiles(app, ['skane/mortality.csv', 'skane/prevalence.csv'].map(exampleFile));
  await runWizard(app, /in good health/i, { options: { 'Up to age': 80 }, name: 'Healthy life' });
  return app;
}

async function openDataset(app, name, tab) {
  await goTo(app, 'Data');
  await button(app.page, name).click();
  if (tab) await app.page.getByRole('tab', { name: tab }).click();
}

/** Offers the rows of 2004 as an update, under another year if one is given. */
async function offerUpdate(app, role, year = 2004) {
  const [header, ...rows] = readFileSync(exampleFile(`skane/${role}.csv`), 'utf8').split('\n');
  const path = join(app.folder, `${role}-${year}.csv`);
  const own = rows.filter((row) => row.includes(',2004,')).map((row) => row.replace(',2004,', `,${year},`));
  writeFileSync(path, [header, ...own].join('\n'));
  await button(app.page, 'Update').click();
  await app.chooseFiles([path], () => button(app.page, 'Choose files').click());
  await app.page.getByRole('heading', { name: 'What will change' }).waitFor();
}

test('an update keeps the history, asks before it removes, and can be taken back', async () => {
  const app = await start();
  const { page } = app;
  await openDataset(app, HEALTH);
  await offerUpdate(app, 'prevalence', 2008);
  expect(await page.getByLabel('How').locator(':checked').innerText()).toBe('Append to its figures');
  await button(page, 'Update').click();
  await page.getByText('2000 to 2008').waitFor();
  await button(page, 'Undo').click();
  await page.getByText('2000 to 2004').waitFor();

  await offerUpdate(app, 'prevalence');
  await setFields(page, { How: 'Replace its figures' });
  await page.getByRole('alert').getByText('The year 2000').waitFor();
  expect(await button(page, 'Update').isDisabled()).toBe(true);
  await check(app, 'update-removes');
  await page.getByLabel('Yes, remove these data').check();
  await button(page, 'Update').click();
  await button(page, 'Refresh all').click();
  await page.getByText('no longer has the year 2000').waitFor();
  await goTo(app, 'Analyses');
  await page.getByRole('row', { name: /dropped the year 2000.*Series dropped/ }).waitFor();
  await check(app, 'series-dropped');

  await openDataset(app, HEALTH, 'Revisions');
  await check(app, 'revisions');
  await button(page, 'Make current: revision 1').click();
  await page.getByRole('dialog').getByText('0 removed').waitFor();
  await check(app, 'restore');
  await button(page, 'Make current').click();
  await page.getByRole('cell', { name: '1 (current)' }).waitFor();

  await button(page, `Actions for ${HEALTH}`).click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  expect(await page.getByRole('dialog').getByRole('listitem').allInnerTexts()).toEqual(['Healthy life']);
  await check(app, 'delete-dataset');
  await button(page, 'Delete').click();
  await page.getByText(`Deleted "${HEALTH}"`).waitFor();
});

test('a value is found and corrected, a break is marked, and an update loses neither unasked', async () => {
  const app = await start();
  const { page } = app;
  await openDataset(app, 'Mortality, Skåne', 'Table');
  await setFields(page, { Sex: 'male', 'Search the rows': '2004' });
  await page.getByText('12 of 48 rows').waitFor();
  await page.getByRole('grid').focus();
  for (const key of ['ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  await check(app, 'rows');
  await page.getByRole('grid').press('Enter');
  const dialog = page.getByRole('dialog');
  await dialog.getByText('Skåne, male, 2004, age 30-34').waitFor();
  await setFields(dialog, { Deaths: '1,200', Reason: 'Late registrations' });
  expect(await button(dialog, 'Correct').isDisabled()).toBe(true);
  await setFields(dialog, { Deaths: '470' });
  await dialog.getByText('check the digits').waitFor();
  await setFields(dialog, { Deaths: '47' });
  expect(await dialog.innerText()).not.toContain('check the digits');
  await check(app, 'correct');
  await button(dialog, 'Correct').click();
  await page.getByRole('row', { name: /30-34 47 / }).waitFor();
  await page.getByText('12 of 48 rows').waitFor();

  await page.getByRole('tab', { name: 'Breaks and corrections' }).click();
  await button(page, 'Mark a break').click();
  await setFields(dialog, { 'First year after the break': 2004, Sex: 'Male', Reason: 'New register' });
  await check(app, 'mark-break');
  await button(dialog, 'Mark').click();
  await page.getByRole('row', { name: /2004 Skåne male New register/ }).waitFor();
  await check(app, 'breaks-and-corrections');

  await offerUpdate(app, 'mortality');
  expect(await page.getByRole('alert').innerText()).toMatch(
    /age 30-34: \d+ in place of 47 \(Late registrations\)/,
  );
  await page.getByLabel('Yes, overwrite the corrected values').check();
  await button(page, 'Update').click();
  await page.getByRole('tab', { name: 'Breaks and corrections' }).click();
  await page.getByText('No value is corrected').waitFor();
  await button(page, 'Unmark Skåne, male, 2004').click();
  await setFields(dialog, { Reason: 'The register is the same' });
  await button(dialog, 'Unmark').click();
  await page.getByText('No break is marked').waitFor();
});

test('the wizard marks a proposed break on the data, for the series that show it', async () => {
  const app = await launch('browser', { viewport: { width: 1366, height: 768 } });
  const { page } = app;
  const [header, ...rows] = readFileSync(exampleFile('synthetic-country/prevalence.csv'), 'utf8')
    .trim()
    .split('\n');
  const year = rows[rows.length >> 2].split(',')[2];
  const flagged = rows.map((row) => `${row},${row.includes(`,male,${year},`) ? 'b' : ''}`);
  const path = join(app.folder, 'flagged.csv');
  writeFileSync(path, [`${header},flag`, ...flagged].join('\n'));
  await createProject(app, 'Office');
  await importFiles(app, [exampleFile('synthetic-country/mortality.csv'), path]);
  await ask(app, 'How will healthy life expectancy develop?');
  await button(page, 'Next').click();
  const offer = page.getByRole('button', { name: `Mark ${year} for men in` });
  await offer.scrollIntoViewIfNeeded();
  await app.screenshot('wizard-break-offer');
  await offer.click();
  await check(app, 'wizard-break');
  await button(page.getByRole('dialog'), 'Mark').click();
  await page.getByText('Marked on the data').waitFor();
  await goTo(app, 'Data');
  await page.getByRole('button', { name: /^Health by age/ }).click();
  await page.getByRole('tab', { name: 'Breaks and corrections' }).click();
  expect(
    await page.getByRole('table', { name: 'Marked breaks' }).locator('tbody tr').allInnerTexts(),
  ).toEqual([expect.stringMatching(new RegExp(`^${year}.*\\smale\\s`, 's'))]);
});
