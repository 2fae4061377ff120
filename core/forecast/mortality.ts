import { lastOf } from '../basics/collections.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { ComponentFit } from './components/fit.ts';
import { forecastComponents } from './components/forecast.ts';
import { deathsLink } from './components/link.ts';
import { centredLogRatios } from './composition.ts';
import { agesOfDeaths, deathsOf, positiveTables, tableFromDying } from './life-course.ts';
import type { MortalityYear } from './history.ts';
import type { ForecastSettings, MortalityRequest, Notify, Parameters, Simulate } from './model.ts';

export interface MortalityForecast {
  fit: ComponentFit;
  /** The central life table of each forecast year. */
  tables: LifeTable[];
  parameters: Parameters;
  /** Gives the sink life expectancy at each reported age. */
  simulate: Simulate;
}

export function mortalityParameters(part: Parameters['part'], ages: number[], fit: ComponentFit): Parameters {
  const cells = ages.map((age) => ({ age, state: 'all' }));
  return { part, cells, ...fit };
}

/** The steps of CoDAS on the life table's deaths alone. */
export function forecastMortality(request: MortalityRequest, notify: Notify): MortalityForecast {
  const observed = positiveTables(request.history.records, notify);
  const last = lastOf(observed);
  const { fit, path, simulate } = forecastComponents(
    { rows: observed.map(deathsOf).map(centredLogRatios), link: deathsLink(last, 1, request.ages) },
    request,
    notify,
  );
  return {
    fit,
    tables: path.map(({ cells, openExpectancy }) => tableFromDying(last, cells, openExpectancy)),
    parameters: mortalityParameters('Deaths by age', agesOfDeaths(last), fit),
    simulate,
  };
}

/** The central life tables of `years`, as the scenarios forecast them. `records` must all have the same ages. */
export function forecastLifeTables(
  records: MortalityYear[],
  years: number[],
  settings: ForecastSettings,
  notify: Notify,
): LifeTable[] {
  return forecastMortality({ history: { records }, years, ages: [0], settings }, notify).tables;
}
