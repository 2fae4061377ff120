import { parseAgeLabel } from '../basics/ages.ts';
import { textOf } from './columns.ts';
import type { Dataset } from './dataset.ts';
import { keyFields } from './fields.ts';
import { groupsOf } from './order.ts';

/** Runs of rows that differ only in age, and whose ages overlap. Each run is in order of age. */
export function* overlappingRuns(dataset: Dataset): Generator<Int32Array> {
  const { codes, labels } = textOf(dataset, 'age');
  const groups = labels.map(parseAgeLabel);
  const overlapsAnother = groups.some((a) =>
    groups.some((b) => a !== b && a.start <= b.start && b.start < a.end),
  );
  if (!overlapsAnother) return;
  const others = keyFields(dataset.kind).filter((field) => field !== 'age');
  for (const rows of groupsOf(dataset, others, ['age'])) {
    let [start, end] = [0, 0];
    for (let i = 0; i <= rows.length; i++) {
      if (i === rows.length || groups[codes[rows[i]]].start >= end) {
        if (i - start > 1) yield rows.subarray(start, i);
        start = i;
      }
      if (i < rows.length) end = Math.max(end, groups[codes[rows[i]]].end);
    }
  }
}
