import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { SKANE_SPECIFICATION, workFolder } from '../support/command.ts';
import { readPdf } from '../support/pdf.ts';
import { REVISED_DEATHS } from '../support/session.ts';

describe('the command line', () => {
  it('walks a release cycle', async () => {
    const { attempt, halecast, write, path } = workFolder();
    const project = 'Skåne.halecast';
    halecast('new', 'Skåne');
    halecast('import', project, 'mortality.csv', '--name', 'Deaths');
    write('spec.json', {
      ...SKANE_SPECIFICATION,
      name: 'DFLE',
      data: { mortality: { dataset: 'Deaths' }, prevalence: 'prevalence.csv' },
    });
    const released = halecast('run', 'spec.json', '--project', project, '--table', 'summary');
    expect(released).toMatch(/^Skåne,female,2004,20,dfle,49\.77/m);
    write('layout.json', {
      title: 'Yearly report',
      blocks: [
        { type: 'headline', analysis: 'DFLE' },
        { type: 'table', analysis: 'DFLE', table: 'summary' },
      ],
    });
    halecast('report', project, 'layout.json');
    write('typo.json', {
      title: 'Yearly report',
      blocks: [{ type: 'table', analysis: 'DFLE', table: 'sumary' }],
    });
    expect(attempt('report', project, 'typo.json').stderr).toContain('Did you mean "summary"');
    halecast('version', 'save', project, '2026', '--release', '--note', 'First release');

    write('revised.csv', REVISED_DEATHS);
    expect(halecast('import', project, 'revised.csv', '--append', 'Deaths')).toMatch(
      /1 cell changed[^]*deaths +5 +50/,
    );
    expect(halecast('list', project)).toMatch(/DFLE +sullivan, out of date/);
    expect(halecast('refresh', project)).toContain('refreshed  DFLE');
    expect(halecast('version', 'compare', project, '2026')).toContain('2 headline figures of 8 differ');
    halecast('export', project, 'Yearly report', '--out', 'now.pdf');
    expect((await readPdf(path('now.pdf'))).text).toContain('was 49.5 years');
    expect(halecast('export', project, 'DFLE', '--version', '2026', '--table', 'summary')).toBe(released);

    halecast('version', 'restore', project, '2026');
    expect(halecast('export', project, 'DFLE', '--table', 'summary')).toBe(released);
    expect(halecast('verify', project, '--version', 'Before restoring 2026')).toContain(
      '1 of 1 result reproduced',
    );
    expect(halecast('version', 'list', project)).toContain('First release');
  });

  it('saves a result as a specification that gives the same table', () => {
    const { halecast, write, path } = workFolder();
    write('spec.json', SKANE_SPECIFICATION);
    halecast('new', 'P.halecast');
    const stored = halecast(
      'run',
      'spec.json',
      '--project',
      'P.halecast',
      '--name',
      'A',
      '--table',
      'expectancies',
    );
    halecast('run', 'spec.json', '--project', 'P.halecast', '--name', 'A');
    expect(JSON.parse(halecast('list', 'P.halecast', '--json'))).toMatchObject({
      datasets: [{}, {}],
      analyses: [{ name: 'A' }],
    });
    halecast('export', 'P.halecast', 'A', '--out', 'saved.zip');
    const other = workFolder();
    for (const [name, bytes] of Object.entries(unzipSync(readFileSync(path('saved.zip')))))
      writeFileSync(other.path(name), bytes);
    expect(other.halecast('run', 'spec.json', '--table', 'expectancies')).toBe(stored);
  });

  it('writes every table to a folder, for Excel in another locale', () => {
    const { halecast, write, path } = workFolder();
    write('spec.json', SKANE_SPECIFICATION);
    halecast('run', 'spec.json', '--out', 'tables/', '--decimal', ',');
    expect(readdirSync(path('tables'))).toEqual([
      'about.csv',
      'expectancies.csv',
      'life-shares.csv',
      'prevalence.csv',
      'summary.csv',
      'working.csv',
    ]);
    expect(readFileSync(path('tables/summary.csv'), 'utf8')).toMatch(
      /^\uFEFFpopulation;sex;.*\r\nSkåne;female;2000;20;le;56,3324/,
    );
  });

  it('imports files of two kinds as two datasets, and undoes a deletion', () => {
    const { halecast } = workFolder();
    halecast('new', 'P');
    const [, name] = /Stored "(.*)"/.exec(
      halecast('import', 'P.halecast', 'mortality.csv', 'prevalence.csv'),
    );
    halecast('delete', 'P.halecast', 'dataset', name);
    halecast('undo', 'P.halecast');
    expect(JSON.parse(halecast('list', 'P.halecast', '--json')).datasets.map(({ kind }) => kind)).toEqual([
      'mortality',
      'prevalence',
    ]);
  });

  it.each([
    [['run', 'absent.json'], {}, /absent.json does not exist/],
    [['run', 'mortality.csv'], {}, /not valid JSON/],
    [['run', 'spec.json'], { optons: {} }, /Did you mean "options"/],
    [['run', 'spec.json'], { analysis: 'sulivan' }, /Did you mean "sullivan"/],
    [
      ['run', 'spec.json'],
      { data: { mortality: 'mortality.csv', prevalance: 'prevalence.csv' } },
      /Did you mean "prevalence"/,
    ],
    [
      ['run', 'spec.json'],
      { data: { mortality: { files: ['mortality.csv'], shet: 'A' }, prevalence: 'prevalence.csv' } },
      /Did you mean "sheet"/,
    ],
    [['run', 'spec.json', '--table', 'sumary'], {}, /Did you mean "summary"/],
    [['run', 'spec.json', '--out', 'x.doc'], {}, /end the name in/],
    [['run', 'spec.json', '--bogus'], {}, /unknown option/],
    [['raed'], {}, /Did you mean "read"/],
    [['list', 'spec.json'], {}, /not a Halecast project/],
  ])('exits with 2 and a plain message for %j %j', (args, change, message) => {
    const { attempt, write } = workFolder();
    write('spec.json', { ...SKANE_SPECIFICATION, ...change });
    const { status, stdout, stderr } = attempt(...args);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
