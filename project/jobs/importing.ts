import { createReadStream } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parsePeriod } from '../../core/basics/keys.ts';
import type { Runtime } from '../../core/basics/runtime.ts';
import { coverageGrid, coverageOf } from '../../core/dataset/coverage.ts';
import { labelsOf, type Dataset } from '../../core/dataset/dataset.ts';
import { markedBreaks, markId } from '../../core/dataset/marks.ts';
import { panelSpacing } from '../../core/panel/spacing.ts';
import type { ReadResult } from '../../core/reading/inspection.ts';
import { checkQuality } from '../../core/series/quality/check.ts';
import { givenStates } from '../../core/series/states.ts';
import type { DiskFile } from '../files.ts';
import type { NewRevision, RevisionDescription } from '../store/datasets.ts';
import { packDataset } from '../store/packing.ts';
import { readFromDisk, type DiskSource } from './reading.ts';

const CHUNK_BYTES = 1 << 23;

async function chunksOf({ path }: DiskFile): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES }))
    chunks.push(gzipSync(chunk as Buffer));
  return chunks;
}

/** Marks are read from the rows. `reading.marks` only gives their reasons. */
export function newRevision(
  dataset: Dataset,
  reading: Omit<RevisionDescription, 'coverage' | 'quality'>,
  files: NewRevision['files'],
): NewRevision {
  const { origin, edit, source, signature, recognised, notices, corrections = [] } = reading;
  const coverage = {
    ...coverageOf(dataset),
    states: givenStates(dataset),
    measures: labelsOf(dataset, 'measure'),
    breakYears: dataset.columns.flag
      ? coverageGrid(dataset, {}).breaks.map((year) => parsePeriod(year).first)
      : [],
    ...(dataset.kind === 'survey' && { spacing: panelSpacing(dataset as Dataset<'survey'>) }),
  };
  const reasons = new Map(reading.marks?.map((mark) => [markId(mark), mark.reason]));
  const marks = markedBreaks(dataset).map((mark) => ({ ...mark, reason: reasons.get(markId(mark)) }));
  const quality = checkQuality(dataset);
  return {
    packed: packDataset(dataset),
    description: {
      origin,
      edit,
      source,
      signature,
      recognised,
      notices,
      coverage,
      quality,
      corrections,
      marks,
    },
    files,
  };
}

/** Reads files, and takes their bytes for the project to keep. */
export async function readToKeep(
  from: DiskSource,
  runtime: Runtime,
): Promise<ReadResult & Pick<NewRevision, 'files'>> {
  const read = await readFromDisk(from, runtime);
  // Microdata files hold far more about people than the mapped columns, so their bytes are never kept.
  const keepsBytes = read.dataset.kind !== 'survey';
  const files = await Promise.all(
    read.files.map(async (file, i) => ({ ...file, chunks: keepsBytes ? await chunksOf(from.files[i]) : [] })),
  );
  runtime.progress(1, 'Checking the data');
  return { ...read, files };
}

export async function importFiles(
  { from }: { from: DiskSource },
  runtime: Runtime,
): Promise<{ revision: NewRevision }> {
  const read = await readToKeep(from, runtime);
  return { revision: newRevision(read.dataset, { ...read, origin: 'import' }, read.files) };
}
