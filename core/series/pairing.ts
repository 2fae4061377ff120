import { lastOf, range } from '../basics/collections.ts';
import { ageLabel, type AgeGroup } from '../basics/ages.ts';
import type { LifeTable } from '../demography/life-table.ts';
import { keyId, singleYear, type SeriesKey } from '../basics/keys.ts';
import { InputError } from '../basics/errors.ts';
import type { Notices, Notify } from '../basics/notices.ts';
import { describeCoverage } from './selection.ts';
import { candidateKeys, SeriesIndex } from './periods.ts';

/**
 * The populations, sexes and periods that mortality and another input both cover. Single years serve a longer
 * period of the other input. What is left over becomes a notice.
 */
export function sharedKeys(
  mortality: readonly SeriesKey[],
  other: { series: readonly SeriesKey[]; name: string },
  poolYears: number | undefined,
  notices: Notices,
): SeriesKey[] {
  const indices = [new SeriesIndex(mortality), new SeriesIndex(other.series)];
  const keys = candidateKeys([...other.series, ...mortality], poolYears).filter((key) =>
    indices.every((index) => index.partsOf(key).length > 0),
  );
  if (keys.length === 0) {
    const span = poolYears && poolYears > 1 ? `${poolYears} years in a row` : 'year';
    throw new InputError(
      `The mortality data (${describeCoverage(mortality)}) and the ${other.name} (${describeCoverage(other.series)}) share no population, sex and ${span}. Add matching data, or give one population the same name in both.`,
    );
  }
  const years = keys.flatMap((key) =>
    range(key.period.first, key.period.last).map((year) => ({ ...key, period: singleYear(year) })),
  );
  const used = new Set([...keys, ...years].map(keyId));
  const hasTotal = keys.some((key) => key.sex === 'total');
  const leaveOut = (series: readonly SeriesKey[], message: string): void => {
    // Both sexes together often come unasked with the two, and nobody misses them.
    const missed = series.filter((key) => !used.has(keyId(key)) && (key.sex !== 'total' || hasTotal));
    for (const key of missed) notices.add('info', message, key);
  };
  leaveOut(other.series, `Left out, since no mortality data match. Add them to include these ${other.name}.`);
  leaveOut(mortality, `Left out, since no ${other.name} match. Add them to include these mortality data.`);
  return keys;
}

/** The first of the life table's `starts` that the other input, which begins at `firstAge`, covers too. */
export function firstSharedAge(starts: readonly number[], firstAge: number, notify: Notify): number {
  const age = starts.find((start) => start >= firstAge);
  if (age === undefined)
    throw new InputError('The inputs have no ages in common. Add data for the same ages.');
  if (age > starts[0] || age > firstAge)
    notify('info', `The result starts at age ${age}, the first that both inputs cover.`);
  return age;
}

export function noteLastGroup(
  table: LifeTable,
  groups: readonly AgeGroup[],
  name: string,
  notify: Notify,
): void {
  if (lastOf(groups).end >= lastOf(table.ages).end) return;
  notify('warning', `The ${name} stop at age ${ageLabel(lastOf(groups))}. That group serves all older ages.`);
}
