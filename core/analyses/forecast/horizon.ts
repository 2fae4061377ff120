import { lastOf } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { stateExpectancies, yearsOf, type History } from '../../forecast/history.ts';
import type { FitRequest } from '../../forecast/model.ts';
import type { Notices } from '../../report/notices.ts';
import type { SeriesForecast } from './forecasting.ts';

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

export function noteLongHorizon(request: FitRequest, notices: Notices): void {
  const fitted = yearsOf(request.history);
  const [span, horizon] = [lastOf(fitted) - fitted[0] + 1, lastOf(request.years) - lastOf(fitted)];
  if (horizon <= span) return;
  notices.add(
    'warning',
    `The horizon of ${horizon} years is longer than the fitting period of ${span} years. Read the far end as an illustration.`,
    request.history,
  );
}

/** In years: a first step this large comes from the fit, and not from any trend. */
const LARGE_FIRST_STEP = 1.5;

/** Warns when a model that starts from its fitted values lands far from the last observed year. */
export function noteJumpOff({ request, path, parameters }: SeriesForecast, notices: Notices): void {
  const { history, ages, settings, years } = request;
  const last = lastOf(history.records);
  if (parameters.length === 0 || settings.jumpOff === 'observed' || years[0] > last.year + 1) return;
  const [observed] = stateExpectancies(last, ages);
  if (path[0].expectancies[0].every((value, s) => Math.abs(value - observed[s]) < LARGE_FIRST_STEP)) return;
  notices.add(
    'warning',
    `The forecast starts more than ${LARGE_FIRST_STEP} years away from the last observed values, which the model fits poorly. Start from the observed year (jumpOff), or choose another model.`,
    history,
  );
}
