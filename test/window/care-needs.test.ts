import { expect, it } from 'vitest';
import { check } from './support/accessibility.ts';
import { launch } from './support/app.ts';
import { chartTitles, goTo, headline, openExample, runWizard } from './support/steps.ts';

it('the wizard finds the projection, and the result gives the range over the scenarios', async () => {
  const app = await launch('browser', { viewport: { width: 1366, height: 768 } });
  await openExample(app, 'Synthetica');
  const finding = await runWizard(app, 'will need care', {
    options: { Scenarios: ['Constant prevalence', 'Half of the gain healthy'], 'From age': 65 },
  });
  expect(finding).toMatch(/aged 65 and over.*in 2023 to between [\d,]+ and [\d,]+ in 2040, over 2 scenarios/);
  await goTo(app, 'Care needs to 2040');
  expect(await headline(app)).toContain('over 6 scenarios');
  await check(app, 'care-needs');
  expect(await chartTitles(app)).toHaveLength(3);
  await app.page.locator('section:has(canvas)').last().scrollIntoViewIfNeeded();
  await app.screenshot('care-needs-pyramid');
});
