import { mkdirSync, realpathSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/basics/errors.ts';
import { exportSettingsSchema as settings } from '../../core/publishing/settings.ts';
import { layoutSchema, type Layout } from '../../core/publishing/layout.ts';
import { pastRequest } from '../analysing.ts';
import { writeWhole } from '../files.ts';
import type { StoredResult } from '../jobs/exporting.ts';
import type { JobPool } from '../jobs/pool.ts';
import type { CallOptions } from '../protocol.ts';
import { analysisSummary, runRecord, runReport } from '../store/analyses.ts';
import { entryOf, listEntries, type Entry } from '../store/entries.ts';
import { savedReport, saveReport } from '../store/reports.ts';
import type { Store } from '../store/store.ts';
import type { Workspace } from '../workspace.ts';
import type { ExportSettings } from '../../core/publishing/settings.ts';
import { id, name, operation, token, version } from './operation.ts';

export function storedResult(store: Store, entry: Entry, versionId: number): StoredResult {
  const { outOfDate } = analysisSummary(store, entry, listEntries(store, versionId, 'dataset'));
  return {
    name: entry.name,
    outOfDate,
    provenance: runRecord(store, entry.runId),
    report: runReport(store, entry.runId),
  };
}

function destination({ grants, store }: Workspace, to: string): string {
  const { path } = grants.redeem('write', to);
  if (existsSync(path) && realpathSync(path) === realpathSync(store.path))
    throw new InputError('An export cannot replace the project itself. Choose another name.');
  return path;
}

/** Writes one CSV file for each table into a folder. */
export async function writeTables(
  pool: JobPool,
  folder: string,
  job: { result: StoredResult; settings: ExportSettings },
  options: CallOptions,
): Promise<void> {
  const files = await pool.run('resultTables', job, options);
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of files) writeWhole(join(folder, file), text);
}

/** The results that a report draws on, by analysis. */
export function resultsIn(store: Store, { blocks }: Layout, version: number): [number, StoredResult][] {
  return listEntries(store, version, 'analysis')
    .filter(({ id }) => blocks.some((block) => 'analysis' in block && block.analysis === id))
    .map((entry) => [entry.id, storedResult(store, entry, version)]);
}

const ofResult = { analysisId: id, version, to: token };

export const exportOperations = {
  /** A result as PDF or XLSX, one table of it as CSV, or one chart as SVG or PNG. */
  'export.result': operation({ ...ofResult, settings }, async (input, workspace, options) => {
    const { store, pool } = workspace;
    const result = storedResult(
      store,
      entryOf(store, input.version, input.analysisId, 'analysis'),
      input.version,
    );
    writeWhole(
      destination(workspace, input.to),
      await pool.run('resultFile', { result, settings: input.settings }, options),
    );
  }),

  'export.tables': operation({ ...ofResult, settings }, (input, workspace, options) => {
    const { store, pool } = workspace;
    const result = storedResult(
      store,
      entryOf(store, input.version, input.analysisId, 'analysis'),
      input.version,
    );
    return writeTables(pool, destination(workspace, input.to), { result, settings: input.settings }, options);
  }),

  /** A zip archive with the specification and its data. */
  'export.specification': operation(ofResult, async (input, workspace, options) => {
    const { store, pool } = workspace;
    const provenance = runRecord(store, entryOf(store, input.version, input.analysisId, 'analysis').runId);
    writeWhole(
      destination(workspace, input.to),
      await pool.run(
        'specificationArchive',
        { request: pastRequest(store, provenance), provenance },
        options,
      ),
    );
  }),

  'report.save': operation({ id: id.optional(), name, layout: layoutSchema }, (input, { store }) =>
    saveReport(store, input),
  ),

  'export.report': operation(
    { reportId: id, version, to: token, settings },
    async (input, workspace, options) => {
      const { store, pool } = workspace;
      const { layout } = savedReport(store, entryOf(store, input.version, input.reportId, 'report'));
      const results = resultsIn(store, layout, input.version);
      writeWhole(
        destination(workspace, input.to),
        await pool.run('reportFile', { layout, results, settings: input.settings }, options),
      );
    },
  ),
};
