import { lastOf } from '../../basics/collections.ts';
import { IMPLAUSIBLE_AGE } from '../../demography/building/plausibility.ts';
import { singleYear } from '../../basics/keys.ts';
import { stateExpectancies, yearsOf } from '../../forecast/history.ts';
import type { Notices } from '../../basics/notices.ts';
import { forecastPoints, type SeriesForecast } from './forecasting.ts';

function noteLongHorizon({ request }: SeriesForecast, notices: Notices): void {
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
function noteJumpOff({ request, path, parameters }: SeriesForecast, notices: Notices): void {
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

/** In years: less than this outside its interval, an estimate is so by simulation error. */
const CLEARLY_OUTSIDE = 0.1;

/** Warns of figures that no reader should take at face value. */
function noteImplausible(forecast: SeriesForecast, notices: Notices): void {
  const points = forecastPoints(forecast);
  const warn = (found: { year: number } | undefined, message: string): void => {
    if (found)
      notices.add('warning', message, { ...forecast.request.history, period: singleYear(found.year) });
  };
  warn(
    points.find(
      ({ age, estimate, upper }) => age + estimate > IMPLAUSIBLE_AGE || age + upper > IMPLAUSIBLE_AGE,
    ),
    `From the year given, the forecast or its interval reaches a mean age at death above ${IMPLAUSIBLE_AGE}: the data say too little about the oldest ages. Fit more years, lower the open age group (openAge), or shorten the horizon.`,
  );
  warn(
    points.find(
      ({ estimate, lower, upper }) => Math.max(lower - estimate, estimate - upper) > CLEARLY_OUTSIDE,
    ),
    'In the year given, and perhaps later, an estimate lies outside its own interval, because resampling shifts the model. That happens with very small samples. Merge states or age groups, or choose another model.',
  );
}

/** Every warning that a finished forecast calls for. */
export function noteCautions(forecast: SeriesForecast, notices: Notices): void {
  for (const note of [noteLongHorizon, noteJumpOff, noteImplausible]) note(forecast, notices);
}
