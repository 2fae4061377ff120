import { groupBy, lastOf } from '../../basics/collections.ts';
import { attempt, InputError } from '../../basics/errors.ts';
import { msg, runs } from '../../basics/message.ts';
import { failure, note, warning } from '../../basics/notices.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { yearsOf, type History, type MortalityYear } from '../history.ts';
import type { ForecastSettings, Notify } from '../model.ts';
import { forecastLifeTables } from '../mortality.ts';
import { fittingHistory, type Exclusions } from '../running/prepare.ts';

/** As for the scenarios of a forecast. */
const FEWEST_YEARS = 5;
/** A trend fitted to fewer years is too uncertain to carry for decades unremarked. */
export const SOUND_YEARS = 10;

function forecastFrom(
  records: MortalityYear[],
  years: number[],
  settings: ForecastSettings,
  notify: Notify,
): LifeTable[] {
  if (records.length < FEWEST_YEARS)
    throw new InputError(
      msg(
        'Forecasting mortality takes at least {fewest} earlier years. Add them, or the projected death rates.',
        {
          fewest: FEWEST_YEARS,
        },
      ),
    );
  const tables = forecastLifeTables(records, years, settings, notify);
  const message = msg(
    "The data have no life table for these years, so mortality is forecast from that of {fitted}. It may differ from the projection's own.",
    { fitted: runs(yearsOf({ records })) },
  );
  const remedy = { advice: msg("To avoid that, append the projection's death rates to the mortality data.") };
  const remark =
    records.length < SOUND_YEARS
      ? warning('mortality-forecast', 'years', message, remedy)
      : note('mortality-forecast', message, remedy, 'years');
  for (const year of years) notify(remark, year);
  return tables;
}

/**
 * The life table of each of `years`: the history's own, or else a forecast from the years before it. A year that can
 * have neither is missing. All of the history's tables must have the same ages.
 */
export function lifeTablesOf(
  history: History,
  years: readonly number[],
  settings: ForecastSettings & Exclusions,
  notify: Notify,
): Map<number, LifeTable> {
  const tables = new Map(history.mortality.map(({ year, table }) => [year, table]));
  const excludeYears = settings.excludeFrom === 'health' ? [] : settings.excludeYears;
  const gaps = groupBy(
    years.filter((year) => !tables.has(year)),
    (year) => lastOf(yearsOf({ records: history.mortality }).filter((known) => known < year)),
  );
  for (const wanted of gaps.values()) {
    const outcome = attempt(() => {
      const past = fittingHistory(
        history,
        wanted[0],
        { excludeYears, excludeFrom: 'mortality' },
        true,
        notify,
      );
      return forecastFrom(past.mortality, wanted, settings, notify);
    });
    for (const [h, year] of wanted.entries()) {
      if (outcome.ok) tables.set(year, outcome.value[h]);
      else
        notify(
          failure(
            'no-life-table',
            msg(
              'Without a life table there are no expectancies, and no scenarios that rest on them. {reason}',
              {
                reason: outcome.message,
              },
            ),
          ),
          year,
        );
    }
  }
  return tables;
}
