import { lastOf } from '../basics/collections.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { ComponentFit } from './components/fit.ts';
import { forecastComponents } from './components/forecast.ts';
import { deathsLink } from './components/link.ts';
import { centredLogRatios } from './composition.ts';
import { positiveTables, tableFromDying } from './life-course.ts';
import type { DrawSink, FitRequest, Parameters, Notify } from './model.ts';
import type { Random } from '../numerics/random.ts';

export interface MortalityForecast {
  fit: ComponentFit;
  /** The central life table of each forecast year. */
  tables: LifeTable[];
  parameters: Parameters;
  /** Gives the sink life expectancy at each reported age. */
  simulate(random: Random, sink: DrawSink): void;
}

export function mortalityParameters(part: string, table: LifeTable, fit: ComponentFit): Parameters {
  const cells = table.ages.map(({ start }) => ({ age: start, state: 'all' }));
  return { part, cells, ...fit };
}

/** The steps of CoDAS on the life table's deaths alone. */
export function forecastMortality(request: FitRequest, notify: Notify): MortalityForecast {
  const observed = positiveTables(request.history.records, notify);
  const last = lastOf(observed);
  const { fit, path, simulate } = forecastComponents(
    { rows: observed.map(({ dying }) => centredLogRatios(dying)), link: deathsLink(last, 1, request.ages) },
    request,
    notify,
  );
  return {
    fit,
    tables: path.map(({ cells, openExpectancy }) => tableFromDying(last, cells, openExpectancy)),
    parameters: mortalityParameters('Deaths by age', last, fit),
    simulate,
  };
}
