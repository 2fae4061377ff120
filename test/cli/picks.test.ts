import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SKANE_SPECIFICATION, workFolder } from '../support/command.ts';
import { ROOT } from '../support/paths.ts';

const idlePicks = ({ stderr }) => stderr.split('\n').filter((line) => line.startsWith('warning: --pick'));

function skane() {
  const folder = workFolder();
  folder.write('spec.json', SKANE_SPECIFICATION);
  return folder;
}

it('states the finding for the picks, in the files too, and warns of those that nothing follows', () => {
  const { attempt, path } = skane();
  const run = attempt(
    'run',
    'spec.json',
    '--out',
    'out/',
    '--pick',
    'sex=male',
    'age=65',
    'year=1066',
    'colour=red',
  );
  expect(run.stdout).toMatch(/^[^\n]*\b65\b[^\n]*\n$/);
  expect(run.stdout).toMatch(/\bmen\b/);
  expect(run.stdout).not.toMatch(/women/);
  expect(readFileSync(path('out/about.csv'), 'utf8')).toContain(run.stdout.trim());
  expect(idlePicks(run)).toEqual([
    expect.stringMatching(/year=1066 has no effect: this result has only .*2004/),
    expect.stringMatching(/colour=red has no effect: this result has no column "colour"/),
  ]);
});

it('warns of a pick beside a table, which is always printed whole', () => {
  const run = skane().attempt('run', 'spec.json', '--table', 'summary', '--pick', 'sex=male');
  expect(run.stdout).toContain('female');
  expect(idlePicks(run)).toHaveLength(1);
});

it('warns of a pick that the finding follows but the exported chart does not', () => {
  const run = skane().attempt(
    'run',
    'spec.json',
    '--out',
    'a.svg',
    '--chart',
    'ages',
    '--pick',
    'sex=male',
    'age=65',
  );
  expect(idlePicks(run)).toEqual(['warning: --pick age=65 has no effect on this chart.']);
});

it('keeps the finding of a format 1 result, whose charts still follow a pick', () => {
  const { attempt, path } = workFolder();
  copyFileSync(join(ROOT, 'test/fixtures/projects/format-1-analyses.halecast'), path('Old.halecast'));
  const plain = attempt('export', 'Old.halecast', 'sullivan', '--pick', 'sex=male');
  expect([plain.stdout, idlePicks(plain).length]).toEqual([expect.stringContaining('women'), 1]);
  const drawn = attempt('export', 'Old.halecast', 'sullivan', '--pick', 'sex=male', '--out', 'chart.svg');
  expect([drawn.status, idlePicks(drawn)]).toEqual([0, []]);
});

it('says that the method of a format 1 result has been revised, until it is computed again', () => {
  const { attempt, path } = workFolder();
  copyFileSync(join(ROOT, 'test/fixtures/projects/format-1-analyses.halecast'), path('Old.halecast'));
  const isSaid = (name) =>
    /warning: Halecast 1\.0\.0 computed .* version 1 .* version 2/.test(
      attempt('export', 'Old.halecast', name).stderr,
    );
  expect(['sullivan', 'record-trends'].map(isSaid)).toEqual([true, false]);
  const listed = attempt('list', 'Old.halecast').stdout;
  expect(listed).toMatch(/ sullivan, method revised$/m);
  expect(listed).toMatch(/ record-trends, up to date$/m);
  const { stdout, stderr } = attempt('refresh', 'Old.halecast');
  expect(stdout).not.toContain('up to date');
  expect(stderr).toMatch(/warning: the method has been revised since \d+ results were computed.*Add --all/);
  attempt('refresh', 'Old.halecast', '--all');
  expect(isSaid('sullivan')).toBe(false);
  expect(attempt('list', 'Old.halecast').stdout).not.toContain('method revised');
});
