import { ageLabel, isOpen, type AgeGroup } from '../basics/ages.ts';
import { lastOf, range } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import { keyId, singleYear, type SeriesKey } from '../basics/keys.ts';
import { msg, type Words } from '../basics/message.ts';
import { note, warning, type Notices, type Notify } from '../basics/notices.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { AgeMix } from '../demography/share-map.ts';
import { candidateKeys, SeriesIndex } from './periods.ts';
import { describeCoverage } from './selection.ts';

/**
 * The populations, sexes and periods that mortality and another input both cover. Single years serve a longer
 * period of the other input. What is left over becomes a notice.
 */
export function sharedKeys(
  mortality: readonly SeriesKey[],
  other: { series: readonly SeriesKey[]; name: Words },
  poolYears: number | undefined,
  notices: Notices,
): SeriesKey[] {
  const indices = [new SeriesIndex(mortality), new SeriesIndex(other.series)];
  const keys = candidateKeys([...other.series, ...mortality], poolYears).filter((key) =>
    indices.every((index) => index.partsOf(key).length > 0),
  );
  if (keys.length === 0) {
    throw new InputError(
      msg(
        '{years, plural, one {The mortality data ({mortality}) and the {data} ({other}) share no population, sex and year.} other {The mortality data ({mortality}) and the {data} ({other}) share no population, sex and # years in a row.}} Add matching data, or give one population the same name in both.',
        {
          years: poolYears ?? 1,
          data: other.name,
          mortality: describeCoverage(mortality),
          other: describeCoverage(other.series),
        },
      ),
    );
  }
  const years = keys.flatMap((key) =>
    range(key.period.first, key.period.last).map((year) => ({ ...key, period: singleYear(year) })),
  );
  const used = new Set([...keys, ...years].map(keyId));
  const hasTotal = keys.some((key) => key.sex === 'total');
  const leaveOut = (series: readonly SeriesKey[], message: Words): void => {
    // Both sexes together often come unasked with the two, and nobody misses them.
    const missed = series.filter((key) => !used.has(keyId(key)) && (key.sex !== 'total' || hasTotal));
    for (const key of missed)
      notices.add(note(series === mortality ? 'unmatched-mortality' : 'unmatched', message), key);
  };
  leaveOut(
    other.series,
    msg('Some {data} are left out, since no mortality data match.', { data: other.name }),
  );
  leaveOut(mortality, msg('Some mortality data are left out, since no {data} match.', { data: other.name }));
  return keys;
}

/** The first of the life table's `starts` that the other input, which begins at `firstAge`, covers too. */
export function firstSharedAge(starts: readonly number[], firstAge: number, notify: Notify): number {
  const age = starts.find((start) => start >= firstAge);
  if (age === undefined)
    throw new InputError(msg('The inputs have no ages in common. Add data for the same ages.'));
  if (age > starts[0] || age > firstAge)
    notify(
      note('first-age', msg('The result starts at age {age}, the first that both inputs cover.', { age })),
    );
  return age;
}

export function noteLastGroup(
  table: LifeTable,
  groups: readonly AgeGroup[],
  name: Words,
  notify: Notify,
): void {
  if (lastOf(groups).end >= lastOf(table.ages).end) return;
  notify(
    warning(
      'last-group-extended',
      'years',
      msg('The {data} stop at age {ages}. That group serves all older ages.', {
        data: name,
        ages: ageLabel(lastOf(groups)),
      }),
    ),
  );
}

/** A survey's open group that starts below this age is too wide to give figures inside it. */
const NARROW_FROM = 75;

/** The first age of the survey's open group, if that is too wide. */
export function wideGroupStart(groups: readonly AgeGroup[]): number | undefined {
  const last = lastOf(groups);
  return isOpen(last) && last.start < NARROW_FROM ? last.start : undefined;
}

/** Says how the survey's groups reach the life table's ages. */
export function noteAgeMatching(
  table: LifeTable,
  groups: readonly AgeGroup[],
  mixes: readonly AgeMix[],
  notify: Notify,
): void {
  noteLastGroup(table, groups, msg('health data'), notify);
  const wide = wideGroupStart(groups) ?? Infinity;
  const { start, end } = lastOf(table.ages);
  if (start > wide || (end > wide && end < Infinity)) {
    const message = msg(
      'The health data have one group for everyone aged {age} and over, though health changes fast within it. Figures for ages inside that group are marked unreliable.',
      { age: wide },
    );
    notify(warning('wide-group', 'years', message));
  }
  table.ages.forEach((group, i) => {
    if (mixes[i].groups.filter((weight) => weight > 0).length < 2) return;
    const message = isOpen(group)
      ? msg(
          'The open group {ages} spans several survey groups. It takes their mean, weighted by the years lived in each under a constant hazard.',
          { ages: ageLabel(group) },
        )
      : msg('A life-table age group that spans several survey groups takes their mean, weighted by width.');
    notify(note('groups-spanned', message));
  });
}
