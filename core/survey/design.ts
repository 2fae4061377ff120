import { lastOf, unique } from '../basics/collections.ts';
import { labelsOf, type TextColumn } from '../dataset/dataset.ts';
import { InputError } from '../basics/errors.ts';
import type { Random } from '../numerics/random.ts';
import { msg } from '../basics/message.ts';
import { note, warning, type Notify } from '../basics/notices.ts';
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

interface Numbering extends Design {
  withoutStratum: number;
  withoutCluster: number;
}

/** Cluster 1 of one stratum is not cluster 1 of the next, so a unit is a stratum and a label. */
function numberUnits(survey: Survey, rows: Int32Array): Numbering {
  const [strata, clusters, people] = ['stratum', 'cluster', 'person'].map((name) => codesOf(survey, name));
  const [stratumCount, clusterCount, personCount] = ['stratum', 'cluster', 'person'].map(
    (name) => labelsOf(survey, name).length,
  );
  const [units, unitStrata] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  // Most labels occur in one stratum only, and an array finds their unit much faster than a map.
  const firstWithLabel = new Int32Array(clusterCount + personCount).fill(-1);
  const laterWithLabel = new Map<number, number>();
  let [count, withoutStratum, withoutCluster] = [0, 0, 0];
  for (let i = 0; i < rows.length; i++) {
    const stratum = strata ? strata[rows[i]] + 1 : 0;
    let label = clusters ? clusters[rows[i]] : -1;
    if (stratum === 0) withoutStratum++;
    if (label < 0) withoutCluster++;
    if (label < 0 && people && people[rows[i]] >= 0) label = clusterCount + people[rows[i]];
    let unit = label < 0 ? count : firstWithLabel[label];
    if (unit < 0) unit = firstWithLabel[label] = count;
    else if (unit < count && unitStrata[unit] !== stratum) {
      const key = label * (stratumCount + 1) + stratum;
      unit = laterWithLabel.get(key) ?? count;
      if (unit === count) laterWithLabel.set(key, unit);
    }
    if (unit === count) unitStrata[count++] = stratum;
    units[i] = unit;
  }
  const { order, starts } = sortByKey(unitStrata.subarray(0, count), stratumCount + 1);
  for (let place = 0; place < count; place++) unitStrata[order[place]] = place;
  for (let i = 0; i < units.length; i++) units[i] = unitStrata[units[i]];
  return { units, firstUnits: unique(starts), withoutStratum, withoutCluster };
}

function noteGaps({ units, withoutStratum, withoutCluster }: Numbering, notify: Notify): void {
  if (withoutCluster === units.length) {
    notify(
      note(
        'no-clusters',
        msg(
          'The survey gives no clusters, so people count as sampled one by one. If they were sampled in households or areas, the intervals are too narrow.',
        ),
        undefined,
        'intervals',
      ),
    );
  } else if (withoutCluster > 0) {
    notify(
      warning(
        'cluster-missing',
        'intervals',
        msg('Records without a cluster ({count, number}) count as sampled one by one.', {
          count: withoutCluster,
        }),
      ),
    );
  }
  if (withoutStratum > 0 && withoutStratum < units.length) {
    notify(
      warning(
        'stratum-missing',
        'intervals',
        msg('Records without a stratum ({count, number}) form a stratum of their own.', {
          count: withoutStratum,
        }),
      ),
    );
  }
}

/** Women, men and the total share one sample, and so one design. */
const numbered = new WeakMap<Int32Array, Numbering>();

/** The design of these records. Pass all of the sample, whether or not they are in the group of interest. */
export function designOf(survey: Survey, rows: Int32Array, notify: Notify): Design {
  const design = numbered.get(rows) ?? numberUnits(survey, rows);
  numbered.set(rows, design);
  if (lastOf(design.firstUnits) < 2) {
    throw new InputError(
      msg(
        'The survey has one cluster only, so its sampling error is unknown. Check the column that is mapped to the cluster.',
      ),
    );
  }
  noteGaps(design, notify);
  return design;
}

/** How many strata have a single unit. */
export function loneStrata({ firstUnits }: Design): number {
  return firstUnits.filter((first, h) => firstUnits[h + 1] === first + 1).length;
}

/**
 * A factor for each unit's weights in one resample, by Rao and Wu's bootstrap: n − 1 of a stratum's n units are
 * drawn with replacement. The units that are alone in their strata are drawn as one stratum.
 */
export function resampleUnits({ firstUnits }: Design, random: Random): Float64Array {
  const factors = new Float64Array(lastOf(firstUnits));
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
