import { expect, it } from 'vitest';
import { readPdf } from '../support/pdf.ts';
import { launch } from './support/app.ts';
import { setFilters } from './support/filters.ts';
import {
  button,
  exportResult,
  finishWizard,
  goTo,
  headline,
  openExample,
  runWizard,
  setFields,
} from './support/steps.ts';
import { readTable } from './support/tables.ts';

it('does what the tutorial says, step by step', async () => {
  const app = await launch('browser', { viewport: { width: 1366, height: 768 } });
  const { page } = app;
  await openExample(app, 'Synthetica');
  expect(await headline(app)).toMatch(/^In 2040, .* at age 50 .* for women and .* for men/);
  await app.screenshot('tutorial-forecast');
  await setFilters(app, { Sex: 'Men', Year: 2030 });
  expect(await headline(app)).toMatch(/^In 2030, (?!.*women)/s);
  expect(await headline(app)).toContain('21.6 years');
  await button(page, 'Reset the filters').click();

  const finding = await runWizard(app, 'in good health', { options: { 'From age': 65 }, name: 'At 65' });
  expect(finding).toMatch(/In 2023.*9\.8 years.*women and 9\.9 years/);
  const [{ Year: first }] = await readTable(app);
  await setFields(page, { 'Gap between the sexes': true, 'Change since': first });
  expect(Object.keys((await readTable(app))[0]).join()).toMatch(/Women less men, Change/);
  await button(page, 'Labels…').click();
  await page.getByRole('dialog').getByLabel('dfle', { exact: true }).fill('Active life expectancy');
  await button(page, 'Save labels').click();
  await expect.poll(() => headline(app)).toContain('Active life expectancy at age 65');
  await app.screenshot('tutorial-table');

  await button(page, 'Explain the gap').click();
  expect(await finishWizard(app)).toMatch(
    /Active life expectancy at age 65 .*women.* men.*mortality contributed/s,
  );
  await app.screenshot('tutorial-gap');

  await goTo(app, 'At 65');
  expect((await readPdf(await exportResult(app, 'bulletin.pdf'))).text).toMatch(
    /Main points.*Active life expectancy/,
  );
  await goTo(app, 'Care needs to 2040');
  await page.getByText('Key figures').waitFor();
  await app.screenshot('tutorial-care');
});
