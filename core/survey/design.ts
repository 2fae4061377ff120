import { labelsOf, type TextColumn } from '../data/dataset.ts';
import { InputError } from '../errors.ts';
import type { Random } from '../numerics/random.ts';
import type { Notify } from '../report/notices.ts';
import { counted } from '../text.ts';
import { sortByKey, type Survey } from './records.ts';

/** The first stage of a sample: its units (clusters, or else people), numbered stratum by stratum. */
export interface Design {
  /** For each record, its unit. */
  units: Int32Array;
  /** Stratum h holds the units from `firstUnits[h]` up to `firstUnits[h + 1]`. */
  firstUnits: number[];
}

function codesOf(survey: Survey, name: string): Int32Array | undefined {
  return (survey.columns[name] as TextColumn | undefined)?.codes;
}

/** Numbers labels anew in each stratum, since cluster 1 of one stratum is not cluster 1 of the next. */
function numberUnits(survey: Survey, rows: Int32Array): Design {
  const [strata, clusters, people] = ['stratum', 'cluster', 'person'].map((name) => codesOf(survey, name));
  const keys = rows.map((row) => (strata ? strata[row] + 1 : 0));
  const { order, starts } = sortByKey(keys, labelsOf(survey, 'stratum').length + 1);
  const units = new Int32Array(rows.length);
  const firstUnits = [0];
  let count = 0;
  for (let stratum = 0; stratum < starts.length - 1; stratum++) {
    if (starts[stratum] === starts[stratum + 1]) continue;
    const known = new Map<number, number>();
    for (let at = starts[stratum]; at < starts[stratum + 1]; at++) {
      const row = rows[order[at]];
      // Clusters count up from 0 and people down from −2; −1 is a record on its own.
      const label = clusters && clusters[row] >= 0 ? clusters[row] : people ? -2 - people[row] : -1;
      let unit = known.get(label);
      if (unit === undefined) {
        unit = count++;
        if (label !== -1) known.set(label, unit);
      }
      units[order[at]] = unit;
    }
    firstUnits.push(count);
  }
  return { units, firstUnits };
}

function noteGaps(survey: Survey, rows: Int32Array, notify: Notify): void {
  const lacking = (name: string): number => {
    const codes = codesOf(survey, name);
    return codes ? rows.reduce((sum, row) => sum + Number(codes[row] < 0), 0) : rows.length;
  };
  const [strata, clusters] = [lacking('stratum'), lacking('cluster')];
  if (clusters === rows.length) {
    notify(
      'info',
      'The survey gives no clusters, so people count as sampled one by one. If they were sampled in households or areas, the intervals are too narrow.',
    );
  } else if (clusters > 0) {
    notify(
      'warning',
      `Records without a cluster (${clusters.toLocaleString('en')}) count as sampled one by one.`,
    );
  }
  if (strata > 0 && strata < rows.length) {
    notify(
      'warning',
      `Records without a stratum (${strata.toLocaleString('en')}) form a stratum of their own.`,
    );
  }
}

/** The design of these records. Pass all of the sample, whether or not they are in the group of interest. */
export function designOf(survey: Survey, rows: Int32Array, notify: Notify): Design {
  const design = numberUnits(survey, rows);
  const { firstUnits } = design;
  if (firstUnits[firstUnits.length - 1] < 2) {
    throw new InputError(
      'The survey has one cluster only, so its sampling error is unknown. Check the column that is mapped to the cluster.',
    );
  }
  noteGaps(survey, rows, notify);
  return design;
}

/** "1 stratum has" or "3 strata have", of those with a single unit; empty if there is none. */
export function loneStrata({ firstUnits }: Design): string {
  const count = firstUnits.filter((first, h) => firstUnits[h + 1] === first + 1).length;
  return count === 0 ? '' : counted(count, 'stratum has', 'strata have');
}

/**
 * A factor for each unit's weights in one resample, by Rao and Wu's bootstrap: n − 1 of a stratum's n units are
 * drawn with replacement. The units that are alone in their strata are drawn as one stratum.
 */
export function resampleUnits({ firstUnits }: Design, random: Random): Float64Array {
  const factors = new Float64Array(firstUnits[firstUnits.length - 1]);
  const draw = (size: number, unitAt: (index: number) => number): void => {
    if (size === 1) factors[unitAt(0)] = 1;
    for (let i = 1; i < size; i++) factors[unitAt(random.index(size))] += size / (size - 1);
  };
  const lone: number[] = [];
  for (let h = 0; h < firstUnits.length - 1; h++) {
    const size = firstUnits[h + 1] - firstUnits[h];
    if (size === 1) lone.push(firstUnits[h]);
    else draw(size, (index) => firstUnits[h] + index);
  }
  draw(lone.length, (index) => lone[index]);
  return factors;
}
