import { msg, paragraph, type Words } from '../../basics/message.ts';
import { lastOf } from '../../basics/collections.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { forecastComponents, type ComponentModel } from '../components/forecast.ts';
import { byAge, deathsLink, forDeaths, joinYears, type Link } from '../components/link.ts';
import { BERGERON_BOUCHER, indexMethod, intervalMethod, OPEN_GROUP_METHOD } from '../components/method.ts';
import { centredLogRatios } from '../composition.ts';
import {
  agesOfDeaths,
  deathsOf,
  openExpectancy,
  positiveTables,
  tableFromDying,
  tableFromRates,
} from '../life-course.ts';
import type {
  FitRequest,
  FittedModel,
  ForecastModel,
  ForecastSettings,
  Notify,
  Parameters,
} from '../model.ts';
import { mortalityParameters } from '../mortality.ts';

const LEE_CARTER =
  'Lee, R. D. and Carter, L. R. (1992). Modeling and forecasting U.S. mortality. Journal of the American Statistical Association 87, 659-671.';

export function codaMortalityMethod(settings: ForecastSettings): Words {
  return paragraph(
    msg("Mortality is forecast by the steps of CoDAS on the life table's deaths alone."),
    indexMethod(settings),
    OPEN_GROUP_METHOD,
    intervalMethod(settings),
  );
}

const SHARES_HELD = msg('Health at each age is assumed to stay as in the last fitted year.');

/** From life-table deaths by age alone, split by the last year's shares. */
function heldSharesLink({ history, ages }: FitRequest): Link {
  const { table, shares } = lastOf(history.records);
  const states = history.states.length;
  const link = deathsLink(table, states, ages);
  const cells = Float64Array.from(forDeaths(table, shares).flat());
  return (dying) => link(cells.map((share, i) => share * dying[Math.floor(i / states)]));
}

interface MortalityModel extends ComponentModel {
  part: Parameters['part'];
  /** The first age of each column of `rows`. */
  starts: number[];
  tableOf(cells: Float64Array, openExpectancy: number): LifeTable;
}

function withHeldShares(model: MortalityModel, request: FitRequest, notify: Notify): FittedModel {
  const { shares } = lastOf(request.history.records);
  const { fit, path, simulate } = forecastComponents(model, request, notify);
  return {
    path: path.map((year) => ({
      table: model.tableOf(year.cells, year.openExpectancy),
      expectancies: byAge(year.expectancies, shares[0].length),
      shares,
    })),
    uncertainty: { simulate },
    parameters: [mortalityParameters(model.part, model.starts, fit)],
  };
}

export const constantPrevalence: ForecastModel = {
  id: 'constant-prevalence',
  label: msg('Constant prevalence'),
  assumption: () => SHARES_HELD,
  fewestYears: 5,
  references: [BERGERON_BOUCHER],
  describe: (settings) => [
    msg('Constant prevalence keeps the share of each age in each state as it was in the last fitted year.'),
    codaMortalityMethod(settings),
  ],
  fit(request, notify) {
    const tables = positiveTables(request.history.records, notify);
    const last = lastOf(tables);
    return withHeldShares(
      {
        part: 'Deaths by age',
        starts: agesOfDeaths(last),
        rows: tables.map(deathsOf).map(centredLogRatios),
        link: heldSharesLink(request),
        tableOf: (dying, open) => tableFromDying(last, dying, open),
      },
      request,
      notify,
    );
  },
};

/** A simulated death rate must leave someone alive at the next age. */
const HIGHEST_RATE = 3;

export const leeCarter: ForecastModel = {
  id: 'lee-carter',
  label: msg('Lee-Carter'),
  assumption: () => SHARES_HELD,
  fewestYears: 5,
  references: [LEE_CARTER],
  describe: (settings) => [
    paragraph(
      msg(
        "Lee-Carter decomposes the logarithms of the death rates, the open group's included, as α + κβ, with no second-stage adjustment of κ. The share of each age in each state stays as it was in the last fitted year.",
      ),
      indexMethod(settings),
      intervalMethod(settings),
    ),
  ],
  fit(request, notify) {
    const tables = positiveTables(request.history.records, notify);
    const last = lastOf(tables);
    const tableOf = (rates: Float64Array): LifeTable =>
      tableFromRates(
        last,
        rates.map((rate) => Math.min(rate, HIGHEST_RATE)),
      );
    const fromDeaths = heldSharesLink(request);
    const link: Link = (rates) => {
      const table = tableOf(rates);
      const years = joinYears(fromDeaths(Float64Array.from(deathsOf(table))), openExpectancy(table));
      return { closed: years, open: new Float64Array(years.length) };
    };
    const rows = tables.map(({ rates }) => Float64Array.from(rates, Math.log));
    const starts = last.ages.map(({ start }) => start);
    return withHeldShares({ part: 'Death rates by age', starts, rows, link, tableOf }, request, notify);
  },
};
