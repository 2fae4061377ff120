import { range } from '../../collections.ts';
import { keyId, singleYear, type SeriesKey } from '../../demography/keys.ts';
import { InputError } from '../../errors.ts';
import type { Notices } from '../../report/notices.ts';
import { describeCoverage } from '../selection.ts';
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
  const leaveOut = (series: readonly SeriesKey[], message: string): void => {
    for (const key of series) if (!used.has(keyId(key))) notices.add('info', message, key);
  };
  leaveOut(other.series, `Left out, since no mortality data match. Add them to include these ${other.name}.`);
  leaveOut(mortality, `Left out, since no ${other.name} match. Add them to include these mortality data.`);
  return keys;
}
