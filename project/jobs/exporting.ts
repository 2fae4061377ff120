import { strToU8, zipSync } from 'fflate';
import { tidyCsv } from '../../core/dataset/tidy-csv.ts';
import type { Assets, Result } from '../../core/publishing/assets.ts';
import { tableLines } from '../../core/publishing/csv.ts';
import { partOf, tableNamed } from '../../core/publishing/document.ts';
import { exportComposed, exportResult, exportTables } from '../../core/publishing/export.ts';
import type { ExportSettings } from '../../core/publishing/settings.ts';
import type { Layout } from '../../core/publishing/layout.ts';
import type { Provenance } from '../../core/report/provenance.ts';
import type { ShownReport } from '../../core/report/shown.ts';
import { readAsset } from '../installation.ts';
import { unpackDataset } from '../store/packing.ts';
import type { StoredRequest } from './running.ts';

/** A result whose report is still JSON. */
export type StoredResult = Omit<Result, 'report'> & { report: string };

const ASSETS: Assets = {
  regularFont: () => readAsset('Inter-Regular.ttf'),
  boldFont: () => readAsset('Inter-SemiBold.ttf'),
  rasteriser: () => readAsset('resvg.wasm'),
};

function parsed(result: StoredResult): Result {
  return { ...result, report: JSON.parse(result.report) as ShownReport };
}

export function plainTable({ result, table }: { result: StoredResult; table?: string }): string {
  return `${tableLines(tableNamed(parsed(result), table)).join('\n')}\n`;
}

export function resultFile({
  result,
  settings,
}: {
  result: StoredResult;
  settings: ExportSettings;
}): Promise<Uint8Array> {
  return exportResult(parsed(result), settings, ASSETS);
}

export function resultTables({
  result,
  settings,
}: {
  result: StoredResult;
  settings: ExportSettings;
}): [name: string, text: string][] {
  return exportTables(parsed(result), settings);
}

interface ComposedReport {
  layout: Layout;
  results: [analysis: number, StoredResult][];
}

function parsedById({ results }: ComposedReport): Map<number, Result> {
  return new Map(results.map(([id, result]) => [id, parsed(result)]));
}

/** Throws if the layout names a chart, table or choice that its results lack. */
export function checkReport(report: ComposedReport): void {
  const results = parsedById(report);
  report.layout.blocks.forEach((block, position) => partOf(block, position, results));
}

export function reportFile(report: ComposedReport & { settings: ExportSettings }): Promise<Uint8Array> {
  return exportComposed(report.layout, parsedById(report), report.settings, ASSETS);
}

/** A zip archive of spec.json and the data in tidy form, from which `halecast run` gives the same figures. */
export function specificationArchive({
  request,
  provenance,
}: {
  request: StoredRequest;
  provenance: Provenance;
}): Uint8Array {
  const { analysis, select, options, inputs } = request;
  const data = Object.fromEntries(
    inputs.map(({ role, packed }) => [role, { files: [`${role}.csv`], kind: packed.kind }]),
  );
  const json = (value: unknown): Uint8Array => strToU8(`${JSON.stringify(value, null, 2)}\n`);
  return zipSync({
    'spec.json': json({ analysis, data, select, options }),
    'provenance.json': json(provenance),
    ...Object.fromEntries(
      inputs.map(({ role, packed }) => [
        `${role}.csv`,
        Buffer.concat([...tidyCsv(unpackDataset(packed))].map((piece) => strToU8(piece))),
      ]),
    ),
  });
}
