import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { range } from '../../core/basics/collections.ts';
import { gompertzRows, shareRows } from '../support/synthetic.ts';
import { launch } from './support/app.ts';
import { button, createProject, goTo, importFiles, runWizard } from './support/steps.ts';

const AREAS = range(1, 45).map((i) => `Area ${i}`);

it('reads a long table when it is chosen, lists the cells of a notice, and names an option by its label', async () => {
  const app = await launch();
  const { page } = app;
  const files = Object.entries({
    // So few deaths that every area gets a notice.
    mortality: AREAS.flatMap((population) =>
      gompertzRows({ population }).map((row) => ({
        ...row,
        deaths: row.deaths / 50,
        exposure: row.exposure / 50,
      })),
    ),
    prevalence: AREAS.flatMap((population) =>
      shareRows([0, 65], { none: [0.9, 0.6], severe: [0.1, 0.4] }, { population, n: 500 }),
    ),
  }).map(([name, rows]) => {
    writeFileSync(join(app.folder, `${name}.csv`), Papa.unparse(rows));
    return join(app.folder, `${name}.csv`);
  });
  await createProject(app, 'Areas');
  await importFiles(app, files);
  await runWizard(app, 'in good health');

  await page.getByRole('tab', { name: 'Tables' }).click();
  await page.getByLabel('Table', { exact: true }).selectOption({ label: 'Working table' });
  await page.getByRole('rowheader', { name: 'Area 1', exact: true }).first().waitFor();

  await page.getByRole('tab', { name: 'Notices' }).click();
  const text = await page.getByRole('tabpanel').filter({ visible: true }).innerText();
  expect(text).toContain('"Years pooled into each period"');
  expect(text).not.toContain('poolYears');
  await page.getByText('List the 45 cells').first().click();
  await page.getByRole('cell', { name: 'Area 2', exact: true }).waitFor();
  await app.screenshot('notice-cells');
  expect(await app.violations()).toEqual([]);
});

it('sorts 3,000 areas, draws only the rows in view, reaches the last by keyboard, and cancels their opening', async () => {
  const app = await launch();
  const { page } = app;
  // The more deaths, the higher the number: but for Area 1500, which has the fewest.
  const rows = range(1, 3000).flatMap((i) =>
    ['female', 'male'].flatMap((sex) =>
      ['65-74', '75-84', '85+'].map((age, g) => {
        const deaths = 3 ** g * (i === 1500 ? 1400 : 1500 + i / 3);
        return { population: `Area ${i}`, sex, year: 2020, age, deaths, exposure: 100_000 };
      }),
    ),
  );
  writeFileSync(join(app.folder, 'mortality.csv'), Papa.unparse(rows));
  await createProject(app, 'Areas');
  await importFiles(app, [join(app.folder, 'mortality.csv')]);
  await runWizard(app, 'How long');
  await page.getByRole('tab', { name: 'Tables' }).click();
  await page.getByRole('checkbox', { name: 'Rank' }).check();
  const [table, names] = [page.getByRole('table'), page.getByRole('rowheader')];
  await expect.poll(() => names.first().innerText()).toBe('Area 1500');
  expect(await table.getAttribute('aria-rowcount')).toBe('3002');
  await button(page, 'Men, e(x) (years)').click();
  await expect.poll(() => names.first().innerText()).toBe('Area 3000');
  await table.locator('..').press('End');
  await expect.poll(() => page.locator('tr[aria-rowindex="3002"]').innerText()).toMatch(/^Area 1500/);
  expect(await page.getByRole('row').count()).toBeLessThan(50);
  await app.screenshot('table-of-areas');
  expect(await app.violations()).toEqual([]);

  await goTo(app, 'Data');
  const reads = [];
  await page.route(/run\.blocks/, (route) => (reads.push(route) === 1 ? route.continue() : undefined));
  await page.getByRole('navigation', { name: 'Project' }).getByRole('button', { name: /^Life/ }).click();
  const bar = page.getByRole('progressbar', { name: 'Reading the result' });
  await expect.poll(async () => Number(await bar.getAttribute('aria-valuenow'))).toBeGreaterThan(0);
  await app.screenshot('opening-areas');
  await button(page, 'Cancel').click();
  await page.getByRole('heading', { level: 1, name: 'Analyses' }).waitFor();
  await reads[1].continue();
  expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
});
