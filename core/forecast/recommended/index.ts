import { lastOf } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { stateExpectancies } from '../history.ts';
import type { FitRequest, ForecastModel, Notify } from '../model.ts';
import { forecastHealth } from './health.ts';
import { intervalsAt, lastYearDraws } from './intervals.ts';
import { forecastLife, type LifeForecast, type LifeYear } from './life.ts';
import { FEWEST_YEARS } from './pattern.ts';
import { describe, remarksOnHealth, remarksOnLife } from './words.ts';

/** A year with a life table keeps it. Any other is forecast from the years before it. */
function lifeYears({ history, otherSex, years }: FitRequest, notify: Notify): LifeYear[] {
  const forecasts = new Map<number, LifeForecast>();
  return years.map((year) => {
    const known = history.mortality.find((own) => own.year === year);
    if (known) return { table: known.table };
    const before = history.mortality.filter((own) => own.year < year);
    if (before.length < FEWEST_YEARS) {
      throw new InputError(
        msg(
          'The recommended model needs mortality for at least {count} years before {year}. Select more years, or take some out of {option}.',
          { count: FEWEST_YEARS, year, option: optionRef('excludeYears') },
        ),
      );
    }
    const origin = lastOf(before).year;
    let forecast = forecasts.get(origin);
    if (!forecast) {
      forecasts.set(origin, (forecast = forecastLife(before, otherSex?.mortality ?? [], lastOf(years))));
      for (const remark of remarksOnLife(forecast.outlook, origin)) notify(remark);
    }
    return forecast.inYear(year);
  });
}

/** One state-space model, for a standardised death rate and for each share of life. */
export const recommended: ForecastModel = {
  id: 'recommended',
  label: msg('Recommended'),
  usesAllMortality: true,
  fewestYears: FEWEST_YEARS,
  references: [],
  describe,
  fit(request, notify) {
    const { history, otherSex, years, ages, indicators, settings } = request;
    const life = lifeYears(request, notify);
    const forecast = forecastHealth(history.records, otherSex?.records ?? [], lastOf(years));
    const health = years.map(forecast.inYear);
    for (const remark of remarksOnHealth(forecast.cuts.map((cut) => forecast.fitOf(0, cut).outlook)))
      notify(remark);
    return {
      path: health.map(({ shares }, h) => {
        const { table } = life[h];
        return { table, shares, expectancies: stateExpectancies({ table, shares }, ages) };
      }),
      uncertainty: {
        intervals: years.map((_, h) =>
          ages.map((age) => intervalsAt(life[h], health[h], age, indicators, settings.level)),
        ),
        simulate: lastYearDraws(lastOf(life), lastOf(health), forecast, request),
      },
    };
  },
};
