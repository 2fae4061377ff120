import type { Runtime } from '../../core/basics/runtime.ts';
import { listOf } from '../../core/basics/text.ts';
import type { Kind } from '../../core/dataset/kinds.ts';
import { tidyCsv } from '../../core/dataset/tidy-csv.ts';
import type { ReadResult } from '../../core/reading/inspection.ts';
import { readSource } from '../../core/reading/read.ts';
import type { SourceObject } from '../../core/reading/source.ts';
import type { SourceFile } from '../../core/report/provenance.ts';
import { listedNotice } from '../../core/report/shown.ts';
import { inputFile, sha256Of, type DiskFile } from '../files.ts';

/** Files on disk, and how to read them. */
export interface DiskSource {
  source: SourceObject;
  files: DiskFile[];
  kind?: Kind;
}

export async function readFromDisk(
  { source, files, kind }: DiskSource,
  runtime: Runtime,
): Promise<ReadResult & { files: SourceFile[] }> {
  const inputs = files.map(inputFile);
  const names = inputs.map(({ name }) => name);
  const label = `Reading ${listOf(names, 3)}`;
  const read = await readSource({ ...source, files: names }, inputs, {
    kind,
    progress: (fraction) => runtime.progress(fraction, label),
  });
  return {
    ...read,
    files: inputs.map(({ name, size }, i) => ({ name, size, sha256: sha256Of(files[i].path) })),
  };
}

export async function tidyText(
  from: DiskSource,
  runtime: Runtime,
): Promise<{ pieces: string[]; notices: ReturnType<typeof listedNotice>[] }> {
  const { dataset, notices } = await readFromDisk(from, runtime);
  return { pieces: [...tidyCsv(dataset)], notices: notices.map(listedNotice) };
}
