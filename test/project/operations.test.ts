import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datasetFromRows } from '../../core/dataset/dataset.ts';
import { listExamples } from '../../project/examples.ts';
import { packDataset, unpackDataset } from '../../project/store/packing.ts';
import { exampleFile } from '../support/paths.ts';
import { openSession, REVISED_DEATHS, skaneSession } from '../support/session.ts';

const revise = ({ call, data, written }, more = {}) =>
  call('dataset.revise', {
    id: data.mortality,
    mode: 'append',
    files: [written('revised.csv', REVISED_DEATHS)],
    ...more,
  });

describe('datasets', () => {
  it('unpacks exactly what was packed', () => {
    const row = fc.record({
      population: fc.string({ unit: 'grapheme' }),
      age: fc.constantFrom('1', '2+'),
      share: fc.double({ noDefaultInfinity: true, min: 0 }),
    });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), (rows) => {
        const dataset = datasetFromRows('prevalence', rows);
        expect(unpackDataset(packDataset(dataset))).toEqual(dataset);
      }),
    );
  });

  it("keeps rows that SQL can read, and the source's hash and bytes", async () => {
    const { store, contents } = await skaneSession();
    const bytes = readFileSync(exampleFile('skane/mortality.csv'));
    const [{ files }] = (await contents()).datasets;
    expect(files).toEqual([
      { name: 'mortality.csv', size: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex') },
    ]);
    expect(
      gunzipSync(store.column('SELECT gzip FROM file_chunks WHERE sha256 = ?', files[0].sha256)[0]),
    ).toEqual(bytes);
    expect(
      store.column(
        "SELECT cells ->> 'deaths' FROM data_rows WHERE revision_id = 1 AND sex = 'male' AND year = '2004' AND cells ->> 'age' = '20-24'",
      ),
    ).toEqual([22]);
  });

  it('keeps only the mapped columns of microdata, and none of its bytes', async () => {
    const { call, written, project } = await openSession();
    const files = [
      written('people.csv', 'alder,kon,svar,secret\n70,1,1,Confidential\n71,1,2,Confidential\n'),
    ];
    const states = [1, 2].map((code) => ({ state: `s${code}`, when: { svar: [code] } }));
    const source = {
      columns: { age: 'alder', sex: 'kon' },
      codes: { sex: { 1: 'male' } },
      constants: { population: 'Testland', year: 2020 },
      states,
    };
    const { revisionId } = await call('dataset.import', { name: 'Survey', files, source });
    expect(await call('revision.rows', { revisionId, offset: 1, limit: 5 })).toEqual([
      ['Testland', 'male', '2020', 71, 's2'],
    ]);
    expect(readFileSync(project).includes('Confidential')).toBe(false);
    expect((await openSession(project)).store.column('SELECT count(*) FROM file_chunks')).toEqual([0]);
  });

  it('pages rows across blocks', async () => {
    const { call, written } = await openSession();
    const lines = Array.from(
      { length: 6000 },
      (_, i) => `Testland,male,${1900 + Math.floor(i / 100)},${i % 100},${i}`,
    );
    const { revisionId } = await call('dataset.import', {
      name: 'Long',
      files: [written('long.csv', `population,sex,year,age,deaths\n${lines.join('\n')}`)],
    });
    expect(
      (await call('revision.rows', { revisionId, offset: 4998, limit: 4 })).map((row) => row[4]),
    ).toEqual([4998, 4999, 5000, 5001]);
  });

  it.each([
    ['a duplicate cell', `${REVISED_DEATHS}Skåne,female,2004,20-24,51,35065\n`, /bad\.csv.*row 3/i],
    ['a negative count', REVISED_DEATHS.replace(',50,', ',-50,'), /bad\.csv.*row 2.*deaths/i],
    ['a file that is not data', 'Dear colleague,\nhere are the figures.\n', /bad\.csv/],
  ])('leaves the file as it was after %s', async (_, text, message) => {
    const { call, written, project } = await skaneSession();
    const before = readFileSync(project);
    await expect(
      call('dataset.import', { name: 'Bad', files: [written('bad.csv', text)] }),
    ).rejects.toMatchObject({ code: 'input', message: expect.stringMatching(message) });
    expect(readFileSync(project).equals(before)).toBe(true);
  });

  it('previews a revision cell by cell without storing it', async () => {
    const opened = await skaneSession();
    const { changes } = await revise(opened, { preview: true });
    expect(changes.cells).toEqual([
      { key: ['Skåne', 'female', '2004', '20-24'], column: 'deaths', before: 5, after: 50 },
    ]);
    expect((await opened.contents()).datasets[0].revision).toBe(1);
  });
});

describe('analyses', () => {
  it('stores nothing of a run that fails', async () => {
    const { call, specification, project } = await skaneSession();
    const before = readFileSync(project);
    await expect(
      call('analysis.run', { name: 'Open', specification: { ...specification, options: {} } }),
    ).rejects.toThrow(/toAge/);
    expect(readFileSync(project).equals(before)).toBe(true);
  });

  it('marks results out of date, and refreshes those it can', async () => {
    const opened = await skaneSession();
    const { call, data, contents, analysis } = opened;
    await call('analysis.run', {
      name: 'Life',
      specification: { analysis: 'life-table', data: { mortality: data.mortality }, options: { toAge: 80 } },
    });
    await revise(opened);
    await call('item.delete', { id: data.prevalence });
    expect((await contents()).analyses.map(({ outOfDate }) => outOfDate.length)).toEqual([2, 1]);
    expect(await call('project.refresh', {})).toMatchObject([
      { name: 'DFLE', error: expect.stringContaining('deleted') },
      { name: 'Life' },
    ]);
    expect((await contents()).analyses).toMatchObject([{ run: { id: analysis.run.id } }, { outOfDate: [] }]);
  });

  it('undoes renaming and deleting, which never touch a version', async () => {
    const { call, contents, analysis, data } = await skaneSession();
    const { id } = await call('version.save', { name: 'One' });
    const [saved, working] = [await contents(id), await contents()];
    const changes = [
      await call('item.rename', { id: data.mortality, name: "x'); DROP TABLE runs; --" }),
      await call('item.delete', { id: analysis.id }),
    ];
    expect(await contents(id)).toEqual({ ...saved, unversionedChanges: true });
    for (const change of changes) await call('change.undo', change);
    expect(await contents()).toEqual(working);
    await expect(call('change.undo', changes[0])).rejects.toThrow(/cannot be undone/);
    expect(await call('log.list', {})).toHaveLength(8);
  });
});

describe('versions', () => {
  it('freezes a released version, in the operations and in the file', async () => {
    const { call, store } = await skaneSession();
    const { id } = await call('version.save', { name: 'One', release: true });
    await expect(call('version.annotate', { id, name: 'Two' })).rejects.toThrow(/released/);
    expect(() => store.run('DELETE FROM entries WHERE version_id = ?', id)).toThrow(/cannot change/);
  });

  it('compares data, options and figures, largest change first', async () => {
    const opened = await skaneSession();
    const { call, analysis, specification } = opened;
    const { id } = await call('version.save', { name: 'One' });
    await revise(opened);
    await call('analysis.run', {
      id: analysis.id,
      name: 'DFLE',
      specification: { ...specification, options: { ...specification.options, level: 0.9 } },
    });
    const { changes, figures } = await call('version.compare', { before: id });
    expect(changes[0].cells.changed).toBe(1);
    expect(changes[1].settings).toContainEqual({ name: 'options.level', before: '0.95', after: '0.9' });
    expect(figures.rows.map((row) => row[9])).toEqual(['revised', 'revised', ...Array(6).fill('same')]);
    // 45 more deaths among 35,065 raise the five-year q by 0.0064, and each loses about 54 years.
    expect(figures.rows[0].slice(1, 5)).toEqual(['Life expectancy up to age 80', 'Skåne', 'female', 2004]);
    expect(figures.rows[0][8]).toBeCloseTo(-0.0064 * 54, 2);
  });

  it('restores as a new version, after saving unversioned work', async () => {
    const opened = await skaneSession();
    const { call, contents } = opened;
    const { id } = await call('version.save', { name: 'One' });
    await revise(opened);
    await call('version.restore', { id });
    const { versions, datasets } = await contents();
    expect(versions.map(({ name }) => name)).toEqual(['One, restored', 'Before restoring One', 'One']);
    expect([datasets[0].revision, (await contents(versions[1].id)).datasets[0].revision]).toEqual([1, 2]);
    expect((await revise(opened)).dataset.revision).toBe(3);
  });

  it('verifies from the stored inputs, and finds a changed figure and method version', async () => {
    const opened = await skaneSession();
    const { call, store } = opened;
    await revise(opened);
    expect(await call('version.verify', {})).toMatchObject([{ status: 'same', count: 0 }]);
    store.run("UPDATE run_reports SET report = json_set(report, '$.tables[0].rows[0][5]', 56.3325)");
    store.run("UPDATE runs SET record = json_set(record, '$.methodVersion', 0)");
    expect(await call('version.verify', {})).toMatchObject([
      {
        status: 'different',
        count: 1,
        details: [expect.stringContaining('[Skåne, female, 2000, 20, le] estimate: 56.3325 stored')],
        methodVersions: { stored: 0 },
      },
    ]);
  });
});

describe('the boundary', () => {
  it('takes known operations, valid input and granted files only', async () => {
    const { session, grant, folder, analysis, project } = await skaneSession();
    const exportTo = (to) => ['export.result', { analysisId: analysis.id, to, settings: { format: 'csv' } }];
    const calls = [
      ['constructor', {}],
      ['item.rename', { id: '1', name: 'x' }],
      ['files.read', { files: [exampleFile('skane/mortality.csv')] }],
      ['files.read', { files: [grant('write', exampleFile('skane/mortality.csv'))] }],
      exportTo(grant('read', join(folder, 'out.csv'))),
      exportTo(grant('write', project)),
      ['example.open', { example: '../examples/skane' }],
    ];
    for (const [name, input] of calls)
      expect(await session.handle(name, input)).toMatchObject({ ok: false, error: { code: 'input' } });
  });

  it.each(listExamples().map(({ id }) => id))(
    'opens the example %s with results that verify',
    async (example) => {
      const { call } = await openSession();
      expect((await call('example.open', { example })).analysisId).toBeGreaterThan(0);
      expect(new Set((await call('version.verify', {})).map(({ status }) => status))).toEqual(
        new Set(['same']),
      );
    },
  );
});
