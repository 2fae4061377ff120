import { expect, test } from 'vitest';
import { realFile } from '../support/paths.ts';
import { readPdf } from '../support/pdf.ts';
import { HOSTS, launch } from './support/app.ts';
import { chartTitles, createProject, exportResult, importFiles, runWizard } from './support/steps.ts';

test.each(HOSTS)(
  'in the %s, WHO and HMD files lead to a best-performance forecast and its PDF',
  async (host) => {
    const app = await launch(host);
    await createProject(app, 'Records');
    await importFiles(
      app,
      ['who/HALElifeExpectancyAtBirth.csv', 'tidy/hmd-life-expectancy.csv'].map(realFile),
    );
    const headline = await runWizard(app, 'world record');
    console.log(headline);
    await app.screenshot(`best-performance-${host}`);
    const titles = await chartTitles(app);
    expect(titles.length).toBeGreaterThan(0);

    const pdf = await readPdf(await exportResult(app, 'records.pdf'));
    for (const text of [headline, titles[0], 'HALElifeExpectancyAtBirth.csv', 'hmd-life-expectancy.csv'])
      expect(pdf.text).toContain(text);
  },
);
