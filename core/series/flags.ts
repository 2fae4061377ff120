import { unique } from '../basics/collections.ts';
import { cellAt, type Dataset } from '../dataset/dataset.ts';
import type { Series } from '../dataset/series.ts';
import { overlap } from '../demography/age-values.ts';
import { parseAgeLabel, type AgeGroup } from '../basics/ages.ts';

/** The publisher's distinct flags on those rows of the series that lie within `ages`. */
export function flagsOf(
  dataset: Dataset,
  series: readonly Series[],
  ages: AgeGroup = { start: 0, end: Infinity },
): string[] {
  const { flag, age } = dataset.columns;
  if (!flag) return [];
  const flags = series.flatMap(({ rows }) =>
    rows.flatMap((row) => {
      const text = cellAt(flag, row);
      return text !== null && overlap(parseAgeLabel(String(cellAt(age, row))), ages) > 0
        ? String(text).split(' ')
        : [];
    }),
  );
  return unique(flags).sort();
}
