import type { VersionSummary } from '../state/types.ts';

/** What the operations take in place of a version's id for the project as it is now. */
export const CURRENT_WORK = 0;

export interface Pair {
  before: number;
  after: number;
}

/** The latest step in the history. `versions` run from the newest. */
export function latestPair(versions: readonly VersionSummary[], hasChanges: boolean): Pair {
  return hasChanges || versions.length === 1
    ? { before: versions[0].id, after: CURRENT_WORK }
    : { before: versions[1].id, after: versions[0].id };
}
