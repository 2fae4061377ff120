// What shows only on a screen: words that are cut off, out of sight or jump about.
import { expect, it } from 'vitest';
import { realFile } from '../support/paths.ts';
import { launch } from './support/app.ts';
import { ask, button, createProject, goTo, importFiles, openExample, runWizard } from './support/steps.ts';

const start = () => launch('browser', { viewport: { width: 1366, height: 768 } });
const cutOff = (locator) =>
  locator.evaluateAll((all) =>
    all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.innerText),
  );

it('names states as results do, shows names whole, and keeps the formats of an export in place', async () => {
  const app = await start();
  const { page } = app;
  await openExample(app, 'Synthetica');
  await page.getByRole('button', { name: /^Indicator/ }).click();
  await page.getByRole('checkbox', { name: /^Severe-disability-free/ }).waitFor();
  expect(await cutOff(page.getByRole('dialog').locator('span'))).toEqual([]);
  await page.keyboard.press('Escape');

  await button(page, 'Export').click();
  const workbook = page.getByRole('radio', { name: 'XLSX' });
  const before = await workbook.boundingBox();
  await workbook.check();
  expect(await workbook.boundingBox()).toEqual(before);
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'Provenance' }).click();
  await page.getByText('Disability-free life expectancy (dfle): Healthy (no limitation)').waitFor();
  await ask(app, 'in good health');
  await button(page, 'Next').click();
  const first = page.getByRole('group', { name: 'Indicators 1' });
  expect(await first.getByLabel('Healthy (no limitation)').isChecked()).toBe(true);
  await page.getByText('Results show dfle as “Disability-free life expectancy”').waitFor();
  await button(page, 'Next').click();
  await page.getByText('Disability-free life expectancy (dfle): Healthy (no limitation)').waitFor();
  expect(await page.getByText('Boundaries').count()).toBe(0);
});

it('keeps the figures of a comparison of versions in sight beside long names', async () => {
  const app = await start();
  const { page } = app;
  await openExample(app, 'Skåne');
  await goTo(app, 'Versions');
  await button(page, 'Save a version').click();
  await page.getByRole('dialog').getByLabel('Name').fill('First');
  await button(page, 'Save').click();
  const name = 'The change in the healthy years of the region between the two surveys';
  await runWizard(app, 'Is the difference real?', { name, options: { 'Up to age': 80 } });
  await goTo(app, 'Versions');
  await page.getByRole('tab', { name: 'Compare' }).click();
  const table = page.getByRole('group', { name: 'Headline figures before and after' });
  await table.getByText(name).first().waitFor();
  expect(await cutOff(table)).toEqual([]);
});

it("gives the notes of a chart's table once, and the places of a dataset's findings apart", async () => {
  const app = await start();
  const { page } = app;
  await createProject(app, 'Europe');
  await importFiles(
    app,
    ['mortality', 'prevalence'].map((name) => realFile(`tidy/europe-${name}.csv`)),
  );
  await button(page, 'Health by age, 15 populations').click();
  await page.getByRole('tab', { name: 'Quality' }).click();
  await page.getByText('Denmark, female and male, 2008', { exact: true }).waitFor();
  await runWizard(app, 'in good health', { data: { Populations: ['Sweden'] } });
  await page.getByRole('radio', { name: 'Table' }).first().check();
  await page.getByRole('table').first().waitFor();
  expect(await page.getByText('(b) Break in series').count()).toBe(1);
});

it('tells a projection from death rates, and says the names under which data were stored', async () => {
  const app = await start();
  const { page } = app;
  await createProject(app, 'France');
  await importFiles(
    app,
    ['mortality', 'projection', 'allowance'].map((name) => realFile(`care/france-${name}.csv`)),
  );
  await button(page, 'Population, France').waitFor();
  await runWizard(app, 'will need care');
  await page.getByText('State: home or institution, aged 65').first().waitFor();

  await goTo(app, 'Data');
  await button(page, 'Import data').click();
  await app.chooseFiles([realFile('care/france-mortality.csv')], () => button(page, 'Choose files').click());
  await page.getByLabel('Import as').selectOption({ label: 'A new dataset' });
  await button(page, 'Import').click();
  await page.getByText('Imported "Mortality, France (2)".').waitFor();
});
