import type { Notice, Place } from '../../core/basics/notices.ts';
import { describeCell, valueAt } from '../../core/dataset/corrections.ts';
import type { Dataset } from '../../core/dataset/dataset.ts';
import { diffDatasets, type DatasetDiff } from '../../core/dataset/diff.ts';
import { lossesOf } from '../../core/dataset/losses.ts';
import { describeMarks, markedBreaks, markId } from '../../core/dataset/marks.ts';
import { checkQuality } from '../../core/series/quality/check.ts';
import type { Revision } from '../store/datasets.ts';
import { unpackDataset, type PackedDataset } from '../store/packing.ts';

export interface StoredRevision {
  packed: PackedDataset;
  revision: Revision;
}

/** What it would mean if other data took the place of a dataset's. */
export interface Consequences {
  changes: DatasetDiff;
  /** The years, populations, columns, values and marked breaks that would go. */
  removes: string[];
  /** The corrections that would no longer hold. */
  overwrites: string[];
  /** The quality findings that the data do not have now. */
  findings: Notice[];
}

export function valueText(value: number | null): string {
  return String(value ?? 'no value');
}

export function newFindings(before: Dataset, after: readonly Notice[]): Notice[] {
  const idOf = ({ code, message }: Notice, cell?: Place): string =>
    JSON.stringify([code, message, cell?.population, cell?.sex, cell?.period]);
  // Checked afresh, since the findings stored with a revision may be an earlier release's.
  const known = new Set(
    checkQuality(before).flatMap((notice) => (notice.cells ?? [undefined]).map((cell) => idOf(notice, cell))),
  );
  return after.flatMap((notice) => {
    if (!notice.cells) return known.has(idOf(notice)) ? [] : [notice];
    const cells = notice.cells.filter((cell) => !known.has(idOf(notice, cell)));
    return cells.length > 0 ? [{ ...notice, cells }] : [];
  });
}

/** `quality` is that of `after`. */
export function consequencesOf(
  { corrections = [] }: Revision,
  before: Dataset,
  after: Dataset,
  quality: readonly Notice[],
): Consequences {
  const kept = new Set(markedBreaks(after).map(markId));
  const lostMarks = markedBreaks(before).filter((mark) => !kept.has(markId(mark)));
  return {
    changes: diffDatasets(before, after),
    removes: [
      ...lossesOf(before, after).parts,
      ...(lostMarks.length > 0 ? [`the mark of a break (${describeMarks(lostMarks)})`] : []),
    ],
    overwrites: corrections.flatMap((correction) => {
      const value = valueAt(after, correction);
      if (value === correction.after) return [];
      return `${describeCell(correction)}: ${valueText(value)} in place of ${valueText(correction.after)} (${correction.reason})`;
    }),
    findings: newFindings(before, quality),
  };
}

/** Of making another revision the current one. */
export function restoring({
  current,
  other,
}: {
  current: StoredRevision;
  other: PackedDataset;
}): Consequences {
  const after = unpackDataset(other);
  return consequencesOf(current.revision, unpackDataset(current.packed), after, checkQuality(after));
}
