import { spellNotice } from '../../basics/notice-text.ts';
import { groupBy, unique } from '../../basics/collections.ts';
import { singleYear } from '../../basics/keys.ts';
import { Notices, oldRemark, type Place, type Notice } from '../../basics/notices.ts';
import { counted } from '../../basics/text.ts';
import { skippedYears } from '../../dataset/coverage.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { BREAK_FLAG } from '../../dataset/kinds.ts';
import { valueTest } from '../../dataset/fields.ts';
import { cellsOf, seriesIn, type Cells, type CheckedSeries } from './cells.ts';
import { jumpBetween } from './jumps.ts';
import { SERIES_CHECKS } from './within-series.ts';

type Report = (message: string | false, place: Place) => void;

const MOST_POPULATIONS = 6;

/** Checks the years of one population and sex, given in order. */
function checkYears(cells: Cells, years: CheckedSeries[], report: Report): void {
  const single = years.filter(({ period }) => period.first === period.last).map(({ period }) => period.first);
  for (const year of skippedYears(single))
    report('Years are missing.', { ...years[0], period: singleYear(year) });
  for (const [i, series] of years.entries()) {
    const before = years[i - 1];
    if (before && series.period.first === before.period.first + 1)
      report(jumpBetween(cells, before.rows, series.rows), series);
    const isBreak = series.rows.some((row) => cells.text('flag', row).split(' ').includes(BREAK_FLAG));
    report(isBreak && 'The publisher marks a break in series.', series);
  }
}

function noticeOf(message: string, places: Place[]): Notice {
  const populations = unique(places.map(({ population }) => population));
  const shown = populations.slice(0, MOST_POPULATIONS);
  const notices = new Notices();
  for (const place of places) if (shown.includes(place.population)) notices.add('warning', message, place);
  const notice = { ...oldRemark('warning', ''), message: spellNotice(notices.list()[0]) };
  const more = populations.length - shown.length;
  return more > 0
    ? { ...notice, message: `${notice.message.slice(0, -1)}; and ${counted(more, 'more population')}]` }
    : notice;
}

/** Reasons for doubt in a dataset: holes in its coverage, small cells, implausible values, and jumps between years. */
export function checkQuality(dataset: Dataset): Notice[] {
  const cells = cellsOf(dataset);
  const hasValue = dataset.kind === 'survey' ? () => true : valueTest(dataset);
  const found: { message: string; place: Place }[] = [];
  const report: Report = (message, { population, sex, period }) => {
    if (message) found.push({ message, place: { population, sex, period } });
  };
  const all: CheckedSeries[] = [];
  for (const series of seriesIn(cells)) {
    const rows = series.rows.filter(hasValue);
    all.push({ ...series, rows });
    // Rates at the highest ages are undefined whenever nobody lives so long.
    const lacksValues = series.rows.some((row) => !hasValue(row) && !(cells.age(row)?.start >= 100));
    report(
      lacksValues && (rows.length === 0 ? 'All values are missing.' : 'Some values are missing.'),
      series,
    );
    if (rows.length > 0)
      for (const check of SERIES_CHECKS[dataset.kind])
        report(check(cells, lacksValues ? rows : series.rows), series);
  }
  for (const years of groupBy(all, ({ population, sex }) => `${sex} ${population}`).values())
    checkYears(cells, years, report);
  return [...groupBy(found, ({ message }) => message)].map(([message, own]) =>
    noticeOf(
      message,
      own.map(({ place }) => place),
    ),
  );
}
