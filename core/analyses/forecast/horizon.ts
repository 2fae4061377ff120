import { lastOf } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import type { History } from '../../forecast/history.ts';

export const DEFAULT_HORIZON = 10;
const LONGEST_HORIZON = 100;

export function lastForecastYear(histories: readonly History[], toYear: number | undefined): number {
  const last = Math.max(...histories.map(({ records }) => lastOf(records).year));
  if (toYear === undefined) return last + DEFAULT_HORIZON;
  if (toYear <= last)
    throw new InputError(
      `options.toYear: the data reach ${last}. Choose a later year, or select fewer years to fit.`,
    );
  if (toYear > last + LONGEST_HORIZON)
    throw new InputError(
      `options.toYear: a forecast runs ${LONGEST_HORIZON} years at most. Choose ${last + LONGEST_HORIZON} or earlier.`,
    );
  return toYear;
}
