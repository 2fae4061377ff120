import { z } from 'zod';
import { KINDS } from '../../core/dataset/kinds.ts';
import { sourceObjectSchema, type SourceObject } from '../../core/reading/source.ts';
import type { Grants } from '../grants.ts';
import type { DiskSource } from '../jobs/reading.ts';
import {
  addRevision,
  listDatasets,
  listRevisions,
  packedRevision,
  revisionOf,
  revisionRows,
} from '../store/datasets.ts';
import { entryOf } from '../store/entries.ts';
import { WORKING, type Store } from '../store/store.ts';
import type { StoredRevision } from '../jobs/reading.ts';
import { id, name, operation, token } from './operation.ts';

/** Files by token, with the mapping to read them by. The mapping's own `files` are only names, and are not used. */
const chosen = {
  files: z.array(token).min(1),
  source: sourceObjectSchema.partial().default({}),
  kind: z.enum(KINDS).optional(),
};

const mode = z.enum(['replace', 'append']);

function diskSource(
  grants: Grants,
  input: { files: string[]; source: Partial<SourceObject>; kind?: DiskSource['kind'] },
): DiskSource {
  const files = input.files.map((own) => grants.redeem('read', own));
  return { source: { ...input.source, files: files.map((file) => file.name) }, files, kind: input.kind };
}

function currentRevision(store: Store, datasetId: number): StoredRevision {
  const { revisionId } = entryOf(store, WORKING, datasetId, 'dataset');
  return { packed: packedRevision(store, revisionId), revision: revisionOf(store, revisionId) };
}

export const datasetOperations = {
  'files.inspect': operation(chosen, (input, { grants, pool }, options) =>
    pool.run('inspect', diskSource(grants, input), options),
  ),

  'files.read': operation(chosen, (input, { grants, pool }, options) =>
    pool.run('tidyText', diskSource(grants, input), options),
  ),

  /** The mappings with which files of this layout were imported before. */
  'mappings.find': operation({ signature: z.string() }, ({ signature }, { store }) =>
    listDatasets(store, WORKING)
      .filter((dataset) => dataset.signature === signature)
      .map((dataset) => ({ datasetId: dataset.id, name: dataset.name, source: dataset.source })),
  ),

  'dataset.import': operation({ ...chosen, name }, async (input, { grants, pool, store }, options) => {
    store.checkWritable();
    const { revision } = await pool.run('importFiles', { from: diskSource(grants, input) }, options);
    return addRevision(store, { name: input.name }, revision);
  }),

  /** A new revision, and how it differs from the last. With `preview`, nothing is stored. */
  'dataset.revise': operation(
    { ...chosen, id, mode, preview: z.boolean().default(false) },
    async (input, { grants, pool, store }, options) => {
      const old = currentRevision(store, input.id);
      const { revision, changes } = await pool.run(
        'importFiles',
        { from: diskSource(grants, input), onto: { ...old, mode: input.mode } },
        options,
      );
      return {
        changes,
        dataset: input.preview
          ? undefined
          : addRevision(store, { id: input.id, basedOn: old.revision.revisionId }, revision),
      };
    },
  ),

  'dataset.mergePopulations': operation(
    { id, names: z.array(z.string()).min(1), into: name },
    async (input, { pool, store }, options) => {
      const old = currentRevision(store, input.id);
      const revision = await pool.run(
        'mergeNames',
        { ...old, names: input.names, into: input.into },
        options,
      );
      return addRevision(store, { id: input.id, basedOn: old.revision.revisionId }, revision);
    },
  ),

  'dataset.revisions': operation({ id }, (input, { store }) => listRevisions(store, input.id)),

  /** Cells in the order of the revision's `columns`. */
  'revision.rows': operation(
    { revisionId: id, offset: z.int().min(0), limit: z.int().min(1).max(10_000) },
    (input, { store }) => revisionRows(store, input.revisionId, input.offset, input.limit),
  ),

  /** The coverage grid of one population and sex or of all, and the table behind the Data screen's chart. */
  'revision.view': operation(
    { revisionId: id, population: z.string().optional(), sex: z.string().optional() },
    ({ revisionId, ...filter }, { pool, store }, options) =>
      pool.run('view', { packed: packedRevision(store, revisionId), ...filter }, options),
  ),

  'revision.compare': operation({ before: id, after: id }, ({ before, after }, { pool, store }, options) =>
    pool.run('diff', { before: packedRevision(store, before), after: packedRevision(store, after) }, options),
  ),
};
