import { isDeepStrictEqual } from 'node:util';
import { ROLE_KINDS, type Role } from '../core/series/context.ts';
import { correctionNotice } from '../core/dataset/corrections.ts';
import { KIND_LABELS } from '../core/dataset/kinds.ts';
import { InputError } from '../core/basics/errors.ts';
import { listOf } from '../core/basics/text.ts';
import type { Channel } from './jobs/messages.ts';
import type { JobPool } from './jobs/pool.ts';
import type { DiskSource } from './jobs/reading.ts';
import type { Computed, StoredRequest } from './jobs/running.ts';
import type { CallOptions } from './protocol.ts';
import {
  addRun,
  blockReader,
  runReport,
  type AnalysisSummary,
  type ProjectSpecification,
  type RunRecord,
} from './store/analyses.ts';
import { addRevision, listDatasets, packedRevision, revisionOf, type NewRevision } from './store/datasets.ts';
import type { PackedDataset } from './store/packing.ts';
import { definitionOf, entryOf, listEntries } from './store/entries.ts';
import { WORKING, type Store } from './store/store.ts';
import type { JobInput } from './jobs/table.ts';

function storedInput(
  store: Store,
  role: string,
  name: string,
  revisionId: number | null,
): StoredRequest['inputs'][number] {
  // Roles become file names in an export, and a project from someone else could hold any text here.
  if (!Object.hasOwn(ROLE_KINDS, role))
    throw new InputError('The result names data of an unknown role. Run the analysis again.');
  const { id, revision, files, notices, corrections = [] } = revisionOf(store, revisionId);
  return {
    role,
    dataset: { id, name, revision },
    files,
    notices: [...notices, ...corrections.map(correctionNotice)],
    packed: packedRevision(store, revisionId),
  };
}

/** A specification with the current revision of each of its datasets. */
export function currentRequest(
  store: Store,
  specification: ProjectSpecification,
): StoredRequest & Pick<RunRecord, 'revisions'> {
  const datasets = listEntries(store, WORKING, 'dataset');
  const used = Object.entries(specification.data).map(([role, id]) => {
    const entry = datasets.find((dataset) => dataset.id === id);
    if (!entry)
      throw new InputError(
        `The ${role} dataset of this analysis has been deleted. Undo that in the log, or edit the analysis and choose other data.`,
      );
    return { role, ...entry };
  });
  return {
    ...specification,
    inputs: used.map(({ role, name, revisionId }) => storedInput(store, role, name, revisionId)),
    revisions: Object.fromEntries(used.map(({ role, revisionId }) => [role, revisionId])),
  };
}

/** What a stored run was computed from. */
export function pastRequest(
  store: Store,
  { analysis, select, options, inputs, revisions }: RunRecord,
): StoredRequest {
  return {
    analysis,
    select,
    options,
    inputs: inputs.map(({ role, dataset }) =>
      storedInput(store, role, dataset?.name ?? role, revisions[role as Role] ?? null),
    ),
  };
}

/** Runs a job that computes a report, and gathers the blocks of its long tables. */
export async function compute<Name extends 'runStored' | 'runFiles'>(
  pool: JobPool,
  name: Name,
  request: JobInput<Name>,
  options: CallOptions & Partial<Channel>,
): Promise<Computed & { blocks: Uint8Array[] }> {
  const blocks: Uint8Array[] = [];
  const write = async (block: Uint8Array): Promise<void> => void blocks.push(new Uint8Array(block));
  return { ...((await pool.run(name, request, { ...options, write })) as Computed), blocks };
}

/** The run that a run of the same specification takes the place of. */
function earlierRun(
  store: Store,
  id: number | undefined,
  specification: ProjectSpecification,
): StoredRequest['earlier'] {
  const entry = id === undefined ? undefined : entryOf(store, WORKING, id, 'analysis');
  if (!entry || !isDeepStrictEqual(definitionOf(store, entry), JSON.parse(JSON.stringify(specification))))
    return undefined;
  return { run: Number(entry.runId), report: runReport(store, entry.runId) };
}

export async function runAndStore(
  { store, pool }: { store: Store; pool: JobPool },
  target: { id?: number; name: string },
  specification: ProjectSpecification,
  options: CallOptions,
): Promise<AnalysisSummary> {
  store.checkWritable();
  const request = currentRequest(store, specification);
  const { provenance, summary, report, blocks } = await compute(
    pool,
    'runStored',
    { ...request, earlier: earlierRun(store, target.id, specification) },
    { ...options, read: blockReader(store) },
  );
  return addRun(store, target, specification, {
    record: { ...provenance, revisions: request.revisions },
    summary,
    report,
    blocks,
  });
}

function sameData(a: PackedDataset, b: PackedDataset): boolean {
  return (
    JSON.stringify(a.columns) === JSON.stringify(b.columns) &&
    a.blocks.length === b.blocks.length &&
    a.blocks.every((block, i) => block === b.blocks[i])
  );
}

/**
 * Runs a specification of which some data are still files. They become datasets in the same transaction as the run,
 * unless the project already holds the very same files and rows.
 */
export async function importAndRun(
  { store, pool }: { store: Store; pool: JobPool },
  target: { id?: number; name: string },
  specification: ProjectSpecification,
  sources: [Role, DiskSource][],
  options: CallOptions,
): Promise<AnalysisSummary> {
  if (sources.length === 0) return runAndStore({ store, pool }, target, specification, options);
  store.checkWritable();
  const request = currentRequest(store, specification);
  const fresh: { role: Role; revision: NewRevision }[] = [];
  for (const [role, from] of sources)
    fresh.push({ role, ...(await pool.run('importFiles', { from }, options)) });
  const inputs = fresh.map(({ role, revision }) => ({
    role,
    packed: revision.packed,
    notices: revision.description.notices,
    files: [],
  }));
  const { provenance, summary, report, blocks } = await compute(
    pool,
    'runStored',
    { ...request, inputs: [...request.inputs, ...inputs] },
    options,
  );

  return store.change(() => {
    const stored = fresh.map(({ role, revision }) => {
      const hashes = (files: { sha256: string }[]): string => files.map(({ sha256 }) => sha256).join();
      const held = listDatasets(store, WORKING).find(
        ({ files, revisionId }) =>
          hashes(files) === hashes(revision.files) &&
          sameData(packedRevision(store, revisionId), revision.packed),
      );
      const name = `${KIND_LABELS[revision.packed.kind]}, ${listOf(revision.description.coverage.populations, 2)}`;
      return { role, ...(held ?? addRevision(store, { name }, revision)) };
    });
    const record = {
      ...provenance,
      inputs: [
        ...provenance.inputs.slice(0, request.inputs.length),
        ...stored.map(({ role, id, name, revision, files }) => ({
          role,
          dataset: { id, name, revision },
          files,
        })),
      ],
      revisions: {
        ...request.revisions,
        ...Object.fromEntries(stored.map(({ role, revisionId }) => [role, revisionId])),
      },
    };
    const data = { ...specification.data, ...Object.fromEntries(stored.map(({ role, id }) => [role, id])) };
    return addRun(store, target, { ...specification, data }, { record, summary, report, blocks });
  });
}
