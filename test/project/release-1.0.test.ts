// The fixtures were made with release 1.0 from the synthetic examples, cut down. They are never made again.
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../../cli/program.ts';
import { routeNamed } from '../../cli/serve/routes.ts';
import { ANALYSES, findAnalysis } from '../../core/analyses/index.ts';
import { layoutSchema } from '../../core/publishing/layout.ts';
import { sourceSchema } from '../../core/reading/source.ts';
import { OPERATIONS } from '../../project/operations/table.ts';
import { datasetSchema, specificationSchema } from '../../project/specification.ts';
import { ROOT, scratchFolder } from '../support/paths.ts';
import { readPdf } from '../support/pdf.ts';
import { openSession } from '../support/session.ts';
import { surfaceOf } from '../support/surface.ts';

const fixture = (name) => join(ROOT, 'test', 'fixtures', name);
const RESULTS = JSON.parse(readFileSync(fixture('release-1.0/results.json'), 'utf8'));

async function oldProject() {
  const copy = join(scratchFolder(), 'Old.halecast');
  copyFileSync(fixture('projects/format-1-analyses.halecast'), copy);
  const opened = await openSession(copy);
  return { ...opened, ...(await opened.contents()) };
}

it('keeps every command, flag, route, operation and key of release 1.0', () => {
  const files = {
    specification: specificationSchema,
    source: sourceSchema,
    dataset: datasetSchema,
    layout: layoutSchema,
  };
  const now = new Set(
    surfaceOf({ program: createProgram(), operations: OPERATIONS, analyses: ANALYSES, files }),
  );
  const then = readFileSync(fixture('release-1.0/surface.txt'), 'utf8').trim().split(/\r?\n/);
  expect(then.filter((line) => !now.has(line) && !routeNamed(line.replace(/^route /, '')))).toEqual([]);
});

describe('a project of release 1.0', () => {
  it('shows each result in the words that it had, and exports the same CSV files', async () => {
    const { call, grant, folder, analyses } = await oldProject();
    expect(new Set(analyses.map(({ specification }) => specification.analysis)).size).toBe(12);
    for (const { id, name, run } of analyses) {
      const { report } = await call('run.get', { runId: run.id });
      await call('export.tables', {
        analysisId: id,
        to: grant('write', join(folder, name)),
        settings: { format: 'csv' },
      });
      const tables = report.tables.map((table) => {
        const file = readFileSync(join(folder, name, `${table.id}.csv`));
        const columns = table.columns.map((column) => column.name).join();
        return [table.id, { columns, csvSha256: createHash('sha256').update(file).digest('hex') }];
      });
      expect({
        headline: run.headline,
        notices: report.notices.map(({ message }) => message),
        charts: report.charts.map((chart) => chart.id),
        tables: Object.fromEntries(tables),
      }).toEqual(RESULTS[name]);
    }
  });

  it('exports workbooks with the stored figures, every chart, and the report of its version', async () => {
    const { call, grant, folder, analyses, reports, versions } = await oldProject();
    const exported = async (operation, input, settings) => {
      const path = join(folder, `out.${settings.format}`);
      await call(operation, { ...input, version: versions[0].id, to: grant('write', path), settings });
      return readFileSync(path);
    };
    for (const { id: analysisId, name, run } of analyses) {
      const book = read(await exported('export.result', { analysisId }, { format: 'xlsx' }));
      for (const { id, rows, columns, description } of (await call('run.get', { runId: run.id })).report
        .tables) {
        const mark = columns.findIndex((column) => column.name === 'reliability');
        const published = rows.map((row) =>
          row.map((cell, c) => (row[mark] === 'unpublishable' && columns[c].role === 'value' ? null : cell)),
        );
        const cells = utils.sheet_to_json(book.Sheets[id], { header: 1, defval: null });
        expect(cells.slice(description ? 3 : 2), `${name}: ${id}`).toEqual(published);
      }
      for (const chart of RESULTS[name].charts)
        expect(String(await exported('export.result', { analysisId }, { format: 'svg', chart }))).toMatch(
          /<path/,
        );
    }
    const pdf = await exported('export.report', { reportId: reports[0].id }, { format: 'pdf' });
    const { pages } = await readPdf(new Uint8Array(pdf));
    expect(pages.join(' ').replace(/\s+/g, ' ')).toContain(RESULTS.sullivan.headline);
  });

  it('verifies exactly, or names both versions of a method that has changed', async () => {
    const { call, analyses } = await oldProject();
    const verifications = await call('version.verify', {});
    const expected = analyses.map(({ name, specification }) => {
      const current = findAnalysis(specification.analysis).methodVersion;
      return current === 1
        ? { name, status: 'same', details: [] }
        : { name, status: expect.stringMatching(/same|different/), methodVersions: { stored: 1, current } };
    });
    expect(verifications).toMatchObject(expected);
  });

  it('has the same charts, tables and columns when it is run again, with any new ones after them', async () => {
    const { call, contents } = await oldProject();
    expect((await call('project.refresh', { all: true })).filter(({ error }) => error)).toEqual([]);
    // These columns have always been left out where they are empty.
    const lasting = (names) => names.filter((name) => name !== 'reliability' && name !== 'flag');
    for (const { name, run } of (await contents()).analyses) {
      const { tables, charts } = (await call('run.get', { runId: run.id })).report;
      expect
        .soft(
          charts.map(({ id }) => id),
          name,
        )
        .toEqual(expect.arrayContaining(RESULTS[name].charts));
      expect.soft(tables[0].id, name).toBe(Object.keys(RESULTS[name].tables)[0]);
      for (const [id, { columns }] of Object.entries(RESULTS[name].tables)) {
        const then = lasting(columns.split(','));
        const now = lasting(
          tables.find((table) => table.id === id)?.columns.map((column) => column.name) ?? [],
        );
        expect.soft(now.slice(0, then.length), `${name}: ${id}`).toEqual(then);
      }
    }
  });
});
