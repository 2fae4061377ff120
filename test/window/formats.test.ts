import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { utils, write } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { launch } from './support/app.ts';
import { button, createProject } from './support/steps.ts';

/** The import screen, with a file of synthetic figures chosen. */
async function importing(name, content) {
  const app = await launch();
  const path = content ? join(app.folder, name) : name;
  if (content) writeFileSync(path, content);
  await createProject(app, 'Formats');
  await button(app.page, 'Import data').click();
  await app.screenshot('formats-drop-zone');
  await app.chooseFiles([path], () => button(app.page, 'Choose files').click());
  const row = (text) => app.page.getByRole('row', { name: text, exact: true });
  return { app, page: app.page, row };
}

test('a hidden sheet is left out until it is chosen', async () => {
  const book = utils.book_new();
  for (const [name, year] of Object.entries({ Final: 2020, Draft: 2021 })) {
    const rows = [
      ['country', 'sex', 'year', 'age', 'deaths'],
      ['Malta', 'Men', year, '65+', 5],
    ];
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  }
  book.Workbook = { Sheets: [{ Hidden: 0 }, { Hidden: 1 }] };
  const { app, page, row } = await importing('deaths.xlsx', write(book, { type: 'buffer' }));
  await row('Malta male 2020 65+ 5').waitFor();
  expect(await row('Malta male 2021 65+ 5').count()).toBe(0);
  await page.getByText('Draft (hidden)').click();
  await row('Malta male 2021 65+ 5').waitFor();
  await page
    .getByText('The hidden sheet “Draft” is read')
    .or(page.getByText('The hidden sheet "Draft" is read'))
    .scrollIntoViewIfNeeded();
  await app.screenshot('formats-hidden-sheet');
  expect(await app.violations()).toEqual([]);
});

test('an uncertain encoding is asked about, with the names as each answer spells them', async () => {
  const text = 'population;sex;year;age;deaths\nMeđimurje;male;2020;65+;5\nZagreb;male;2020;65+;6\n';
  const { app, page, row } = await importing('deaths.csv', iconv.encode(text, 'windows-1250'));
  const answer = page.getByRole('button', { name: /^Međimurje/ });
  await answer.waitFor();
  await app.screenshot('formats-encoding');
  await answer.click();
  await answer.waitFor({ state: 'detached' });
  await row('Međimurje male 2020 65+ 5').first().waitFor();
});

test('the European Social Survey is mapped by its preset', async () => {
  const text =
    'essround,cntry,pspwght,pweight,gndr,agea,hlthhmp\n9,NO,0.5,0.3,1,70,1\n9,NO,1.5,0.3,2,75,3\n9,NO,1,0.3,2,80,2\n';
  const { app, page, row } = await importing('ess.csv', text);
  await row('Norway male 2018 70 severe 0.5').waitFor();
  expect(await page.getByLabel('Preset').locator('option').allTextContents()).toContain('SHARE');
  await app.screenshot('formats-preset');
});

test('a data frame of an R workspace is read as a table', async () => {
  const { app, row } = await importing(
    fileURLToPath(new URL('../core/reading/fixtures/workspace.rda', import.meta.url)),
  );
  await row('Malta male 2019 65+ 4 400').waitFor();
  await app.screenshot('formats-r');
});
