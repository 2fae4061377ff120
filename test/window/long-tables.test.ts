import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { range } from '../../core/basics/collections.ts';
import { gompertzRows, shareRows } from '../support/synthetic.ts';
import { launch } from './support/app.ts';
import { createProject, importFiles, runWizard } from './support/steps.ts';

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
  await page.getByLabel('Population', { exact: true }).selectOption({ label: 'Area 45' });
  await page.getByRole('cell', { name: 'Area 45' }).first().waitFor();

  await page.getByRole('tab', { name: 'Notices' }).click();
  const text = await page.getByRole('tabpanel').filter({ visible: true }).innerText();
  expect(text).toContain('"Years pooled into each period"');
  expect(text).not.toContain('poolYears');
  await page.getByText('List the 45 cells').first().click();
  await page.getByRole('cell', { name: 'Area 2', exact: true }).waitFor();
  await app.screenshot('notice-cells');
  expect(await app.violations()).toEqual([]);
});
