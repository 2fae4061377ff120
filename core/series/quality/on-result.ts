import { oncePer } from '../../basics/collections.ts';
import type { AgeGroup } from '../../basics/ages.ts';
import { msg } from '../../basics/message.ts';
import { RANKS, warning, type Notify } from '../../basics/notices.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { seriesOf, type Series } from '../../dataset/series.ts';
import { overlap } from '../../demography/age-values.ts';
import { flagsOf } from '../flags.ts';
import { SeriesIndex } from '../periods.ts';
import { cellsOf } from './cells.ts';
import { jumpBetween } from './jumps.ts';
import { RESULT_CHECKS } from './within-series.ts';

const FLAGS = [
  {
    flag: 'c',
    marks: false,
    remark: warning(
      'confidential',
      'years',
      msg('The publisher marks some of the values used as confidential.'),
      {
        advice: msg('Check that figures which rest on them may be published.'),
      },
    ),
  },
  {
    flag: 'u',
    marks: true,
    remark: warning(
      'low-reliability',
      'years',
      msg(
        'The publisher flags some of the values used as of low reliability. Figures that rest on them are marked unreliable.',
      ),
    ),
  },
];

const prepared = oncePer((dataset: Dataset) => ({
  cells: cellsOf(dataset),
  index: new SeriesIndex(seriesOf(dataset)),
}));

/**
 * Puts on a result the quality findings about the rows that it uses: those of `parts` that reach into `ages`.
 * Tells whether any makes the figures unreliable.
 */
export function noteQuality(
  dataset: Dataset,
  parts: readonly Series[],
  ages: AgeGroup,
  notify: Notify,
): boolean {
  const { cells, index } = prepared(dataset);
  const used = ({ rows }: Series): number[] =>
    rows.filter((row) => !cells.has('age') || overlap(cells.age(row), ages) > 0);
  let doubtful = false;
  for (const part of parts) {
    const rows = used(part);
    for (const check of RESULT_CHECKS[dataset.kind] ?? []) {
      const remark = check(cells, rows);
      if (remark) notify(remark);
      doubtful ||= remark && remark.rank >= RANKS.years;
    }
    const { population, sex, period } = part;
    const before = index.get({ population, sex, period: { first: period.first - 1, last: period.last - 1 } });
    const jump = before && jumpBetween(cells, used(before), rows);
    if (jump) notify(jump);
  }
  const flags = flagsOf(dataset, parts, ages);
  const flagged = FLAGS.filter(({ flag }) => flags.includes(flag));
  for (const { remark } of flagged) notify(remark);
  return doubtful || flagged.some(({ marks }) => marks);
}
