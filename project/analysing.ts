import { ROLE_KINDS, type Role } from '../core/analyses/definition.ts';
import { InputError } from '../core/errors.ts';
import type { JobPool } from './jobs/pool.ts';
import type { StoredRequest } from './jobs/running.ts';
import type { CallOptions } from './protocol.ts';
import { addRun, type AnalysisSummary, type ProjectSpecification, type RunRecord } from './store/analyses.ts';
import { packedRevision, revisionOf } from './store/datasets.ts';
import { listEntries } from './store/entries.ts';
import { WORKING, type Store } from './store/store.ts';

function storedInput(
  store: Store,
  role: string,
  name: string,
  revisionId: number | null,
): StoredRequest['inputs'][number] {
  // Roles become file names in an export, and a project from someone else could hold any text here.
  if (!Object.hasOwn(ROLE_KINDS, role))
    throw new InputError('The result names data of an unknown role. Run the analysis again.');
  const { id, revision, files, notices } = revisionOf(store, revisionId);
  return { role, dataset: { id, name, revision }, files, notices, packed: packedRevision(store, revisionId) };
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

export async function runAndStore(
  { store, pool }: { store: Store; pool: JobPool },
  target: { id?: number; name: string },
  specification: ProjectSpecification,
  options: CallOptions,
): Promise<AnalysisSummary> {
  store.checkWritable();
  const request = currentRequest(store, specification);
  const { provenance, summary, report } = await pool.run('runStored', request, options);
  return addRun(store, target, specification, {
    record: { ...provenance, revisions: request.revisions },
    summary,
    report,
  });
}
