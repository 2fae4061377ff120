import { createReadStream } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Runtime } from '../../core/basics/runtime.ts';
import { givenStates } from '../../core/series/states.ts';
import { coverageGrid, coverageOf } from '../../core/dataset/coverage.ts';
import { labelsOf, type Dataset } from '../../core/dataset/dataset.ts';
import { diffDatasets, type DatasetDiff } from '../../core/dataset/diff.ts';
import { appendDataset, mergePopulations } from '../../core/dataset/edit.ts';
import type { ReadResult } from '../../core/reading/inspection.ts';
import { KIND_LABELS, type Kind } from '../../core/dataset/kinds.ts';
import { checkQuality } from '../../core/series/quality/check.ts';
import { readSource } from '../../core/reading/read.ts';
import type { SourceObject } from '../../core/reading/source.ts';
import { parsePeriod } from '../../core/basics/keys.ts';
import { InputError } from '../../core/basics/errors.ts';
import type { SourceFile } from '../../core/report/provenance.ts';
import { listOf, quoted } from '../../core/basics/text.ts';
import { inputFile, sha256Of, type DiskFile } from '../files.ts';
import type { NewRevision, Revision, RevisionDescription } from '../store/datasets.ts';
import { packDataset, unpackDataset, type PackedDataset } from '../store/packing.ts';

const CHUNK_BYTES = 1 << 23;

/** Files on disk, and how to read them. */
export interface DiskSource {
  source: SourceObject;
  files: DiskFile[];
  kind?: Kind;
}

export interface StoredRevision {
  packed: PackedDataset;
  revision: Revision;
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
    files: await Promise.all(
      inputs.map(async (file) => ({ name: file.name, size: file.size, sha256: await sha256Of(file) })),
    ),
  };
}

async function chunksOf({ path }: DiskFile): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES }))
    chunks.push(gzipSync(chunk as Buffer));
  return chunks;
}

function newRevision(
  dataset: Dataset,
  reading: Omit<RevisionDescription, 'coverage' | 'quality'>,
  files: NewRevision['files'],
): NewRevision {
  const { origin, source, signature, recognised, notices } = reading;
  const coverage = {
    ...coverageOf(dataset),
    states: givenStates(dataset),
    measures: labelsOf(dataset, 'measure'),
    breakYears: dataset.columns.flag
      ? coverageGrid(dataset, {}).breaks.map((year) => parsePeriod(year).first)
      : [],
  };
  return {
    packed: packDataset(dataset),
    description: { origin, source, signature, recognised, notices, coverage, quality: checkQuality(dataset) },
    files,
  };
}

/** The project already holds these files' bytes. */
function inherited({ files }: Revision): NewRevision['files'] {
  return files.map((file) => ({ ...file, chunks: [] }));
}

export async function importFiles(
  { from, onto }: { from: DiskSource; onto?: StoredRevision & { mode: 'replace' | 'append' } },
  runtime: Runtime,
): Promise<{ revision: NewRevision; changes?: DatasetDiff }> {
  const read = await readFromDisk({ ...from, kind: onto?.packed.kind ?? from.kind }, runtime);
  // Microdata files hold far more about people than the mapped columns, so their bytes are never kept.
  const keepsBytes = read.dataset.kind !== 'survey';
  const files = await Promise.all(
    read.files.map(async (file, i) => ({ ...file, chunks: keepsBytes ? await chunksOf(from.files[i]) : [] })),
  );
  runtime.progress(1, 'Checking the data');
  if (!onto) return { revision: newRevision(read.dataset, { ...read, origin: 'import' }, files) };

  const old = unpackDataset(onto.packed);
  if (old.kind !== read.dataset.kind) {
    throw new InputError(
      `These files are of the kind ${quoted(KIND_LABELS[read.dataset.kind])}, and the dataset of the kind ${quoted(KIND_LABELS[old.kind])}. Import them as a new dataset.`,
    );
  }
  if (onto.mode === 'replace') {
    return {
      revision: newRevision(read.dataset, { ...read, origin: 'replace' }, files),
      changes: diffDatasets(old, read.dataset),
    };
  }
  const dataset = appendDataset(old, read.dataset);
  const notices = [
    ...new Map(
      [...onto.revision.notices, ...read.notices].map((notice) => [notice.message, notice]),
    ).values(),
  ];
  return {
    revision: newRevision(dataset, { ...read, notices, origin: 'append' }, [
      ...inherited(onto.revision),
      ...files,
    ]),
    changes: diffDatasets(old, dataset),
  };
}

export function mergeNames({
  packed,
  revision,
  names,
  into,
}: StoredRevision & { names: string[]; into: string }): NewRevision {
  const notices = [
    ...revision.notices,
    {
      level: 'info' as const,
      code: 'merged-populations',
      rank: 0,
      message: `${listOf(names.map(quoted))} count as the population ${quoted(into)}.`,
    },
  ];
  return newRevision(
    mergePopulations(unpackDataset(packed), names, into),
    { ...revision, notices, origin: 'merge' },
    inherited(revision),
  );
}
