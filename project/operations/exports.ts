import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { exportSettingsSchema as settings } from '../../core/publishing/settings.ts';
import { layoutSchema, type Layout } from '../../core/publishing/layout.ts';
import type { Provenance } from '../../core/report/provenance.ts';
import { pastRequest } from '../analysing.ts';
import { writeExports } from '../destinations.ts';
import type { StoredResult } from '../jobs/exporting.ts';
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

function save({ grants }: Workspace, to: string, runs: Provenance[], content: Uint8Array): Promise<void> {
  return writeExports(grants, runs, [[grants.redeem('write', to).path, content]]);
}

/** Writes one CSV file for each table into a folder. */
export async function writeTables(
  { pool, grants }: Workspace,
  folder: string,
  job: { result: StoredResult; settings: ExportSettings },
  options: CallOptions,
): Promise<void> {
  const files = await pool.run('resultTables', job, options);
  mkdirSync(folder, { recursive: true });
  await writeExports(
    grants,
    [job.result.provenance],
    files.map(([file, text]) => [join(folder, file), text]),
  );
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
    await save(
      workspace,
      input.to,
      [result.provenance],
      await pool.run('resultFile', { result, settings: input.settings }, options),
    );
  }),

  'export.tables': operation({ ...ofResult, settings }, (input, workspace, options) => {
    const { store } = workspace;
    const result = storedResult(
      store,
      entryOf(store, input.version, input.analysisId, 'analysis'),
      input.version,
    );
    return writeTables(
      workspace,
      workspace.grants.redeem('write', input.to).path,
      { result, settings: input.settings },
      options,
    );
  }),

  /** A zip archive with the specification and its data. */
  'export.specification': operation(ofResult, async (input, workspace, options) => {
    const { store, pool } = workspace;
    const provenance = runRecord(store, entryOf(store, input.version, input.analysisId, 'analysis').runId);
    await save(
      workspace,
      input.to,
      [provenance],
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
      await save(
        workspace,
        input.to,
        results.map(([, { provenance }]) => provenance),
        await pool.run('reportFile', { layout, results, settings: input.settings }, options),
      );
    },
  ),
};
