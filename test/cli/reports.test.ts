import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workFolder } from '../support/command.ts';
import { ROOT } from '../support/paths.ts';
import { readPdf } from '../support/pdf.ts';
import { HEALTH_OPTIONS, LAST_YEAR, syntheticaLines, upTo } from '../support/reports.ts';

const LOGO = join(ROOT, 'test/core/publishing/logos/cmyk.jpg');

it("the manual's layout is stored, follows new data with a warning, and fails when its figure is gone", async () => {
  const { halecast, attempt, write, path } = workFolder();
  const layout = JSON.parse(
    /```json(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/composing.md'), 'utf8'))[1],
  );
  const rerun = (keep) => {
    for (const role of ['mortality', 'prevalence']) write(`${role}.csv`, syntheticaLines(role, keep));
    halecast('run', 'spec.json', '--project', 'P.halecast', '--name', layout.blocks[0].analysis);
  };
  const exported = () => attempt('export', 'P.halecast', layout.title, '--out', 'out.pdf');
  const data = { mortality: 'mortality.csv', prevalence: 'prevalence.csv' };
  write('spec.json', { analysis: 'sullivan', data, options: HEALTH_OPTIONS });
  halecast('new', 'P.halecast');
  rerun(upTo(LAST_YEAR - 1));

  write('layout.json', { ...layout, logo: 'logo.jpg' });
  write('logo.jpg', readFileSync(LOGO, 'latin1').slice(0, 99));
  expect(attempt('report', 'P.halecast', 'layout.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/logo\.jpg .*Choose a.* PNG or JPEG/),
  });
  copyFileSync(LOGO, path('logo.jpg'));
  halecast('report', 'P.halecast', 'layout.json');

  rerun(upTo(LAST_YEAR));
  const { status, stderr } = exported();
  const [, now] = new RegExp(
    `Reread part 3 .*\\(${LAST_YEAR - 1}\\) is now (\\d+\\.\\d) \\(${LAST_YEAR}\\)`,
  ).exec(stderr);
  expect(status).toBe(0);
  expect((await readPdf(path('out.pdf'))).text).toContain(`Men of 65 could expect ${now} years`);
  halecast('report', 'P.halecast', 'layout.json');
  expect(attempt('refresh', 'P.halecast').stderr).not.toContain('Reread');

  rerun((sex, year) => sex === 'female' && year >= 2019);
  expect(attempt('refresh', 'P.halecast').stderr).toMatch(/A live figure in part 3 .* no longer exists/);
  expect(exported()).toMatchObject({ status: 2, stderr: expect.stringMatching(/Part 3 .*no longer exists/) });
});
