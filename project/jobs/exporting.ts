import { strToU8, zipSync } from 'fflate';
import type { Runtime } from '../../core/basics/runtime.ts';
import { KIND_COLUMNS } from '../../core/dataset/kinds.ts';
import { tidyCsv } from '../../core/dataset/tidy-csv.ts';
import type { Assets, Result } from '../../core/publishing/assets.ts';
import { exportResult, exportTables } from '../../core/publishing/export.ts';
import { isPlain, type ExportSettings } from '../../core/publishing/settings.ts';
import type { Provenance } from '../../core/report/provenance.ts';
import { watchedTables } from '../../core/report/watched.ts';
import { readAsset } from '../installation.ts';
import { unpackDataset, type PackedDataset } from '../store/packing.ts';
import { editionOf, openPublishable, viewOf, type House } from './editions.ts';
import type { StoredRequest } from './running.ts';
import type { Channel } from './messages.ts';
import { openResult, writeAll, type StoredResult } from './showing.ts';

export const ASSETS: Assets = {
  regularFont: () => readAsset('Inter-Regular.ttf'),
  boldFont: () => readAsset('Inter-SemiBold.ttf'),
  italicFont: (bold) => readAsset(bold ? 'Inter-SemiBoldItalic.ttf' : 'Inter-Italic.ttf'),
  rasteriser: () => readAsset('resvg.wasm'),
  spreadsheetWriter: () => readAsset('xlsxwriter.wasm'),
};

interface ResultJob {
  result: StoredResult;
  settings: ExportSettings;
  house?: House;
}

function withProgress(opened: Result, { progress }: Runtime): Result {
  const tables = watchedTables(opened.report.tables, (fraction) => progress(fraction, 'Writing the tables'));
  return { ...opened, report: { ...opened.report, tables } };
}

export async function resultFile(
  { result, settings, house }: ResultJob,
  channel: Runtime & Channel,
): Promise<void> {
  if (!isPlain(settings)) {
    const { publishResult } = await import('../../core/publishing/bulletin/publishing.ts');
    const opened = await openPublishable(result, channel, (id) => settings.detail || id === settings.table);
    const edition = await editionOf(house, settings);
    return writeAll(
      channel,
      await publishResult(opened, viewOf(opened, settings), edition, settings, ASSETS),
    );
  }
  const opened = await openResult(result, channel, {
    labelled: true,
    picks: settings.picks,
    needs: ({ id }, { tables }) => settings.format === 'xlsx' || id === (settings.table ?? tables[0].id),
  });
  await writeAll(channel, await exportResult(withProgress(opened, channel), settings));
}

export async function resultTables(
  { result, settings }: ResultJob,
  channel: Runtime & Channel,
): Promise<void> {
  const opened = await openResult(result, channel, { picks: settings.picks, needs: () => true });
  for (const [file, pieces] of exportTables(withProgress(opened, channel), settings))
    await writeAll(channel, pieces, file);
}

/** A survey's marked breaks, and the variables by which its weights are built. */
function furtherColumns({ kind, columns }: PackedDataset): string[] | undefined {
  const names = columns.map(({ name }) => name).filter((name) => !(name in KIND_COLUMNS[kind]));
  return names.length > 0 ? names : undefined;
}

/** A zip archive of spec.json and the data in tidy form, from which `halecast run` gives the same figures. */
export function specificationArchive(
  {
    request,
    provenance,
  }: {
    request: StoredRequest;
    provenance: Provenance;
  },
  { write }: Channel,
): Promise<void> {
  const { analysis, select, options, inputs } = request;
  const data = Object.fromEntries(
    inputs.map(({ role, packed }) => [
      role,
      { files: [`${role}.csv`], kind: packed.kind, keep: furtherColumns(packed) },
    ]),
  );
  const json = (value: unknown): Uint8Array => strToU8(`${JSON.stringify(value, null, 2)}\n`);
  const archive = zipSync({
    'spec.json': json({ analysis, data, select, options }),
    'provenance.json': json(provenance),
    ...Object.fromEntries(
      inputs.map(({ role, packed }) => [
        `${role}.csv`,
        Buffer.concat([...tidyCsv(unpackDataset(packed))].map((piece) => strToU8(piece))),
      ]),
    ),
  });
  return write(archive);
}
