import {
  chmodSync,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeWhole } from '../../project/files.ts';
import { exampleFile, scratchFolder } from '../support/paths.ts';
import { skaneSession } from '../support/session.ts';

function oldFile() {
  const folder = scratchFolder();
  const path = join(folder, 'old.csv');
  writeFileSync(path, 'old');
  return { folder, path };
}

describe('replacing a file', () => {
  it.each([0o600, 0o666])('keeps its mode %i', (mode) => {
    const { folder, path } = oldFile();
    chmodSync(path, mode);
    writeWhole(path, 'new');
    expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['new', mode]);
    expect(readdirSync(folder)).toEqual(['old.csv']);
  });

  it('follows links, also to a file that is not there yet', () => {
    const { folder, path } = oldFile();
    symlinkSync('old.csv', join(folder, 'link.csv'));
    symlinkSync('later.csv', join(folder, 'ahead.csv'));
    linkSync(path, join(folder, 'twin.csv'));
    for (const name of ['link.csv', 'ahead.csv']) {
      writeWhole(join(folder, name), 'n');
      expect(lstatSync(join(folder, name)).isSymbolicLink()).toBe(true);
    }
    for (const name of ['old.csv', 'twin.csv', 'later.csv'])
      expect(readFileSync(join(folder, name), 'utf8')).toBe('n');
  });

  it('respects read-only', () => {
    const { path } = oldFile();
    chmodSync(path, 0o444);
    expect(() => writeWhole(path, 'new')).toThrow(/old\.csv is read-only/);
    expect(readFileSync(path, 'utf8')).toBe('old');
  });
});

describe('an export', () => {
  it('replaces neither an input of its run nor any project, whatever they are called', async () => {
    const { call, grant, folder, project, analysis } = await skaneSession();
    const [input, other, earlier] = ['a.csv', 'b.csv', 'c.csv'].map((name) => join(folder, name));
    copyFileSync(exampleFile('skane/mortality.csv'), input);
    copyFileSync(project, other);
    writeFileSync(earlier, 'x'.repeat(statSync(input).size));
    const exportTo = (path) =>
      call('export.result', {
        analysisId: analysis.id,
        to: grant('write', path),
        settings: { format: 'csv' },
      });
    await expect(exportTo(input)).rejects.toThrow(/a\.csv is one of the input files/);
    await expect(exportTo(other)).rejects.toThrow(/b\.csv is a Halecast project/);
    expect(readFileSync(input)).toEqual(readFileSync(exampleFile('skane/mortality.csv')));
    await exportTo(earlier);
    expect(readFileSync(earlier, 'utf8')).toContain('Skåne');
  });

  it('writes no table into a folder where one would replace an input', async () => {
    const { call, grant, folder, analysis } = await skaneSession();
    const exportTo = (name) =>
      call('export.tables', {
        analysisId: analysis.id,
        to: grant('write', join(folder, name)),
        settings: { format: 'csv' },
      });
    await exportTo('free');
    const names = readdirSync(join(folder, 'free'));
    mkdirSync(join(folder, 'taken'));
    copyFileSync(exampleFile('skane/prevalence.csv'), join(folder, 'taken', names.at(-1)));
    await expect(exportTo('taken')).rejects.toThrow(/one of the input files/);
    expect(existsSync(join(folder, 'taken', names[0]))).toBe(false);
  });
});
