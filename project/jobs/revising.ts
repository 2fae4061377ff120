import { attempt, InputError } from '../../core/basics/errors.ts';
import { allOf, msg, quote } from '../../core/basics/message.ts';
import { note, Notices, type Notice } from '../../core/basics/notices.ts';
import type { Runtime } from '../../core/basics/runtime.ts';
import { listOf, quoted } from '../../core/basics/text.ts';
import { correctionsInForce, correctRow, describeCell, valueAt } from '../../core/dataset/corrections.ts';
import type { Dataset } from '../../core/dataset/dataset.ts';
import { appendDataset, mergePopulations } from '../../core/dataset/edit.ts';
import { KIND_LABELS } from '../../core/dataset/kinds.ts';
import { lossesOf } from '../../core/dataset/losses.ts';
import {
  describeMarks,
  markedBreaks,
  markId,
  marksFor,
  withMarks,
  type Whose,
} from '../../core/dataset/marks.ts';
import { namedAsStored } from '../../core/dataset/population-codes.ts';
import type { NewRevision, Revision } from '../store/datasets.ts';
import { unpackDataset } from '../store/packing.ts';
import {
  consequencesOf,
  newFindings,
  valueText,
  type Consequences,
  type StoredRevision,
} from './consequences.ts';
import { newRevision, readToKeep } from './importing.ts';
import type { DiskSource } from './reading.ts';

export type UpdateMode = 'replace' | 'append';

/** The project already holds these files' bytes. */
function inherited({ files }: Revision): NewRevision['files'] {
  return files.map((file) => ({ ...file, chunks: [] }));
}

/** Files that lack something of the dataset are appended, if they can be. Appending a regrouped table would count people twice. */
function historyKept(old: Dataset, read: Dataset): Dataset | undefined {
  const { parts, isRegrouping } = lossesOf(old, read);
  if (parts.length === 0 || isRegrouping) return undefined;
  const outcome = attempt(() => appendDataset(old, read));
  return outcome.ok ? outcome.value : undefined;
}

/** Without a `mode`, the one that keeps the dataset's history. Marked breaks stay in either. */
export async function update(
  { packed, revision: current, from, mode }: StoredRevision & { from: DiskSource; mode?: UpdateMode },
  runtime: Runtime,
): Promise<Consequences & { revision: NewRevision; mode: UpdateMode }> {
  const read = await readToKeep({ ...from, kind: packed.kind }, runtime);
  const old = unpackDataset(packed);
  if (old.kind !== read.dataset.kind) {
    throw new InputError(
      `These files are of the kind ${quoted(KIND_LABELS[read.dataset.kind])}, and the dataset of the kind ${quoted(KIND_LABELS[old.kind])}. Import them as a new dataset.`,
    );
  }
  read.dataset = namedAsStored(read.dataset, old, read.signature === current.signature);
  const appended =
    mode === 'replace' ? undefined : (mode === 'append' ? appendDataset : historyKept)(old, read.dataset);
  const dataset = withMarks(appended ?? read.dataset, markedBreaks(old));
  const origin = appended ? 'append' : 'replace';
  const notices = new Notices();
  notices.addAll([...(appended ? current.notices : []), ...read.notices]);
  const corrections = current.corrections?.filter(
    (own) => appended && valueAt(read.dataset, own) === null && valueAt(dataset, own) === own.after,
  );
  const revision = newRevision(
    dataset,
    { ...read, origin, notices: notices.list(), corrections, marks: current.marks },
    [...(appended ? inherited(current) : []), ...read.files],
  );
  return { ...consequencesOf(current, old, dataset, revision.description.quality), revision, mode: origin };
}

export function mergeNames({
  packed,
  revision,
  names,
  into,
}: StoredRevision & { names: string[]; into: string }): NewRevision {
  const renamed = <T extends { population?: string }>(own: T): T =>
    names.some((name) => name === own.population) ? { ...own, population: into } : own;
  const merging = msg(
    '{count, plural, one {{names} counts as the population {into}.} other {{names} count as the population {into}.}}',
    { count: names.length, names: allOf(names.map(quote)), into: quote(into) },
  );
  return newRevision(
    mergePopulations(unpackDataset(packed), names, into),
    {
      ...revision,
      origin: 'merge',
      edit: `${listOf(names)} became ${into}.`,
      notices: [...revision.notices, note('populations-merged', merging)],
      corrections: revision.corrections?.map((own) => ({ ...own, key: renamed(own.key) })),
      marks: revision.marks?.map(renamed),
    },
    inherited(revision),
  );
}

export function correct({
  packed,
  revision: current,
  ...given
}: StoredRevision & Parameters<typeof correctRow>[1]): {
  revision: NewRevision;
  findings: Notice[];
} {
  const old = unpackDataset(packed);
  const { dataset, corrections } = correctRow(old, given);
  const made = corrections.map(
    (own, i) =>
      `${i === 0 ? describeCell(own) : own.column} from ${valueText(own.before)} to ${valueText(own.after)}`,
  );
  const revision = newRevision(
    dataset,
    {
      ...current,
      origin: 'correct',
      edit: `${made.join('; ')}. Reason: ${given.reason}`,
      corrections: correctionsInForce([...(current.corrections ?? []), ...corrections]),
    },
    inherited(current),
  );
  return { revision, findings: newFindings(old, revision.description.quality) };
}

export function markBreak({
  packed,
  revision,
  year,
  series,
  marked,
  reason,
}: StoredRevision & { year: number; series: Whose[]; marked: boolean; reason: string }): NewRevision {
  const old = unpackDataset(packed);
  const standing = new Set(markedBreaks(old).map(markId));
  const marks = marksFor(old, year, series).filter((mark) => standing.has(markId(mark)) !== marked);
  if (marks.length === 0)
    throw new InputError(
      marked
        ? `A break in ${year} is marked there already. Nothing was stored.`
        : `No break in ${year} is marked there. A publisher's own flag cannot be taken away.`,
    );
  return newRevision(
    withMarks(old, marks, marked),
    {
      ...revision,
      origin: marked ? 'mark' : 'unmark',
      edit: `${describeMarks(marks)}. Reason: ${reason}`,
      marks: [...(revision.marks ?? []), ...marks.map((mark) => ({ ...mark, reason }))],
    },
    inherited(revision),
  );
}
