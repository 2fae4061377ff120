import type { Coverage } from '../../core/dataset/coverage.ts';
import type { Kind } from '../../core/dataset/kinds.ts';
import type { SourceObject } from '../../core/reading/source.ts';
import { InputError } from '../../core/basics/errors.ts';
import type { SourceFile } from '../../core/report/provenance.ts';
import type { Notice } from '../../core/basics/notices.ts';
import type { Cell } from '../../core/basics/keys.ts';
import { counted, quoted } from '../../core/basics/text.ts';
import { entryOf, listEntries, newEntry, putEntry, type Entry } from './entries.ts';
import { ROWS_A_BLOCK, type PackedColumn, type PackedDataset } from './packing.ts';
import { WORKING, type Store } from './store.ts';

export interface DatasetCoverage extends Coverage {
  /** The living health states. */
  states: string[];
  /** Of published expectancies: `le`, `hale`. */
  measures: string[];
  breakYears: number[];
}

export interface RevisionDescription {
  origin: 'import' | 'replace' | 'append' | 'merge';
  /** The mapping that read the newest files, which it names without folders. */
  source: SourceObject;
  signature: string;
  recognised: string;
  coverage: DatasetCoverage;
  /** What reading assumed. Every result from these data repeats it. */
  notices: Notice[];
  quality: Notice[];
}

export interface NewRevision {
  packed: PackedDataset;
  description: RevisionDescription;
  files: (SourceFile & { chunks: Uint8Array[] })[];
}

export interface Revision extends RevisionDescription {
  revisionId: number;
  /** The dataset's. */
  id: number;
  revision: number;
  created: string;
  kind: Kind;
  columns: string[];
  files: SourceFile[];
}

/** A dataset at its revision in some version. */
export interface DatasetSummary extends Revision {
  name: string;
}

interface RevisionRow {
  id: number;
  revision: number;
  created: string;
  kind: Kind;
  description: string;
  columns: string;
}

function revisionRow(store: Store, revisionId: number | null): RevisionRow {
  const [row] = store.all<RevisionRow>(
    'SELECT item_id AS id, number AS revision, created, kind, description, columns FROM revisions WHERE id = ?',
    revisionId,
  );
  if (!row) throw new InputError('That revision of the data is not in the project.');
  return row;
}

export function revisionOf(store: Store, revisionId: number | null): Revision {
  const { description, columns, ...row } = revisionRow(store, revisionId);
  return {
    ...(JSON.parse(description) as RevisionDescription),
    ...row,
    revisionId: Number(revisionId),
    columns: (JSON.parse(columns) as PackedColumn[]).map(({ name }) => name),
    files: store.all<SourceFile>(
      'SELECT name, size, sha256 FROM revision_files WHERE revision_id = ? ORDER BY position',
      revisionId,
    ),
  };
}

function datasetSummary(store: Store, { name, revisionId }: Entry): DatasetSummary {
  return { ...revisionOf(store, revisionId), name };
}

export function listDatasets(store: Store, version: number): DatasetSummary[] {
  return listEntries(store, version, 'dataset').map((entry) => datasetSummary(store, entry));
}

/** Newest first. */
export function listRevisions(store: Store, id: number): Revision[] {
  return store
    .column<number>('SELECT id FROM revisions WHERE item_id = ? ORDER BY number DESC', id)
    .map((revisionId) => revisionOf(store, revisionId));
}

export function packedRevision(store: Store, revisionId: number | null): PackedDataset {
  const { kind, columns } = revisionRow(store, revisionId);
  const blocks = store.column<string>(
    'SELECT rows FROM data_blocks WHERE revision_id = ? ORDER BY position',
    revisionId,
  );
  return { kind, columns: JSON.parse(columns) as PackedColumn[], blocks };
}

export function revisionRows(store: Store, revisionId: number, offset: number, limit: number): Cell[][] {
  const [first, last] = [offset, offset + limit - 1].map((row) => Math.floor(row / ROWS_A_BLOCK));
  return store
    .column<string>(
      'SELECT rows FROM data_blocks WHERE revision_id = ? AND position BETWEEN ? AND ? ORDER BY position',
      revisionId,
      first,
      last,
    )
    .flatMap((block) => JSON.parse(block) as Cell[][])
    .slice(offset % ROWS_A_BLOCK, (offset % ROWS_A_BLOCK) + limit);
}

/** `basedOn` is the revision that the new one was made from or compared with. */
export type RevisionTarget = { name: string } | { id: number; basedOn: number | null };

export function addRevision(
  store: Store,
  target: RevisionTarget,
  { packed, description, files }: NewRevision,
): DatasetSummary {
  return store.change(() => {
    const entry =
      'id' in target
        ? entryOf(store, WORKING, target.id, 'dataset')
        : newEntry(store, 'dataset', target.name);
    if ('id' in target && entry.revisionId !== target.basedOn) {
      throw new InputError(
        `${quoted(entry.name)} was changed by someone else meanwhile. Nothing was stored; try again.`,
      );
    }
    const [number] = store.column<number>('SELECT count(*) + 1 FROM revisions WHERE item_id = ?', entry.id);
    const revisionId = store.run(
      'INSERT INTO revisions (item_id, number, created, kind, description, columns) VALUES (?, ?, ?, ?, ?, ?)',
      entry.id,
      number,
      new Date().toISOString(),
      packed.kind,
      JSON.stringify(description),
      JSON.stringify(packed.columns),
    );
    packed.blocks.forEach((rows, position) =>
      store.run('INSERT INTO data_blocks VALUES (?, ?, ?)', revisionId, position, rows),
    );
    files.forEach(({ name, size, sha256, chunks }, position) => {
      store.run(
        'INSERT INTO revision_files VALUES (?, ?, ?, ?, ?)',
        revisionId,
        position,
        name,
        size,
        sha256,
      );
      chunks.forEach((chunk, at) =>
        store.run('INSERT OR IGNORE INTO file_chunks VALUES (?, ?, ?)', sha256, at, Buffer.from(chunk)),
      );
    });
    putEntry(store, { ...entry, revisionId });
    const verb = {
      import: 'Imported',
      replace: 'Replaced the data of',
      append: 'Added data to',
      merge: 'Merged populations in',
    }[description.origin];
    store.log(
      `${verb} ${quoted(entry.name)}: revision ${number}, ${counted(description.coverage.rows, 'row')}`,
    );
    return datasetSummary(store, { ...entry, revisionId });
  });
}
