import { linkSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SKANE_SPECIFICATION, workFolder } from '../support/command.ts';
import { REVISED_DEATHS } from '../support/session.ts';

it('a script corrects, marks, replaces with a warning, and takes it all back', () => {
  const { halecast, attempt, write } = workFolder();
  const [project, name] = ['P.halecast', 'Mortality, Skåne'];
  const dataset = (command, ...rest) => halecast('dataset', command, project, name, ...rest);
  write('spec.json', { ...SKANE_SPECIFICATION, name: 'DFLE' });
  write('one.csv', REVISED_DEATHS);
  halecast('new', project);
  halecast('run', 'spec.json', '--project', project);

  const row = ['--row', 'sex=female', 'year=2004', 'age=20-24'];
  expect(dataset('correct', ...row, '--set', 'deaths=6', '--reason', 'Typo')).toContain(
    'from 5 to 6. Reason: Typo',
  );
  expect(
    attempt('dataset', 'correct', project, name, ...row, '--set', 'deaths=1,200', '--reason', 'x'),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('decimal point'),
  });
  expect(dataset('mark-break', '2004', '--sex', 'male', '--reason', 'Register')).toContain(
    'Marked a break in "Mortality, Skåne", revision 3: Skåne, male, 2004',
  );
  const [, correction] = /^(\d+) .*Corrected/m.exec(halecast('log', project));
  expect(attempt('undo', project, correction).stderr).toContain('run halecast dataset restore');

  const { status, stderr } = attempt('import', project, 'one.csv', '--replace', name);
  expect(status).toBe(0);
  for (const loss of [
    'removes the year 2000',
    'removes the figures for men',
    'removes the mark',
    'overwrites the corrected deaths',
  ])
    expect(stderr).toContain(`warning: Replacing ${loss}`);
  expect(halecast('undo', project)).toContain('Undid: Replaced the data');
  expect(dataset('revisions')).toMatch(/^3 +current .*mark .*Register$/m);
  dataset('restore', '1');
  expect(halecast('list', project)).toContain('sullivan, up to date');
  expect(attempt('delete', project, 'dataset', name).stderr).toMatch(/^warning: "DFLE" used/);
});

it('a plain undo takes back a renaming before a later update, as in 1.0', () => {
  const { halecast, write } = workFolder();
  write('one.csv', REVISED_DEATHS);
  halecast('new', 'P.halecast');
  halecast('import', 'P.halecast', 'one.csv', '--name', 'A');
  halecast('rename', 'P.halecast', 'dataset', 'A', 'B');
  halecast('import', 'P.halecast', 'one.csv', '--replace', 'B');
  expect(halecast('undo', 'P.halecast')).toMatch(/Undid: Renamed/);
});

it('--out replaces neither an input nor the specification', () => {
  const { attempt, write, path } = workFolder();
  write('spec.json', SKANE_SPECIFICATION);
  linkSync(path('spec.json'), path('twin.csv'));
  for (const out of ['./mortality.csv', 'twin.csv']) {
    const before = readFileSync(path(out));
    expect(attempt('run', 'spec.json', '--out', out)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('one of the input files'),
    });
    expect(readFileSync(path(out))).toEqual(before);
  }
});
