import { lastOf } from '../../basics/collections.ts';
import { hazardFromRate, lifeTableFromHazards } from '../../demography/life-table.ts';
import { forecastComponents, type ComponentModel } from '../components/forecast.ts';
import { byAge, deathsLink, joinYears, type Link } from '../components/link.ts';
import { BERGERON_BOUCHER, indexMethod, intervalMethod, OPEN_GROUP_METHOD } from '../components/method.ts';
import { centredLogRatios } from '../composition.ts';
import { openExpectancy, positiveTables } from '../life-course.ts';
import type { FitRequest, FittedModel, ForecastModel, ForecastSettings, Notify } from '../model.ts';
import { mortalityParameters } from '../mortality.ts';

const LEE_CARTER =
  'Lee, R. D. and Carter, L. R. (1992). Modeling and forecasting U.S. mortality. Journal of the American Statistical Association 87, 659-671.';

export const MORTALITY_ONLY =
  "A scenario takes its assumption about health as certain, so its intervals show only mortality's uncertainty.";

export function codaMortalityMethod(settings: ForecastSettings): string {
  return `Mortality is forecast by the steps of CoDAS on the life table's deaths alone. ${indexMethod(settings)} ${OPEN_GROUP_METHOD} ${intervalMethod(settings)}`;
}

/** From life-table deaths by age alone, split by the last year's shares. */
function heldSharesLink({ history, ages }: FitRequest): Link {
  const { table, shares } = lastOf(history.records);
  const states = history.states.length;
  const link = deathsLink(table, states, ages);
  const cells = Float64Array.from(shares.flat());
  return (dying) => link(cells.map((share, i) => share * dying[Math.floor(i / states)]));
}

function withHeldShares(
  part: string,
  model: ComponentModel,
  request: FitRequest,
  notify: Notify,
): FittedModel {
  notify('info', MORTALITY_ONLY);
  const { table, shares } = lastOf(request.history.records);
  const { fit, path, simulate } = forecastComponents(model, request, notify);
  return {
    path: path.map(({ expectancies }) => ({ expectancies: byAge(expectancies, shares[0].length), shares })),
    uncertainty: { simulate },
    parameters: [mortalityParameters(part, table, fit)],
  };
}

export const constantPrevalence: ForecastModel = {
  id: 'constant-prevalence',
  label: 'Constant prevalence',
  fewestYears: 5,
  references: [BERGERON_BOUCHER],
  describe: (settings) => [
    'Constant prevalence keeps the share of each age in each state as it was in the last fitted year.',
    codaMortalityMethod(settings),
  ],
  fit(request, notify) {
    const rows = positiveTables(request.history.records, notify).map(({ dying }) => centredLogRatios(dying));
    return withHeldShares('Deaths by age', { rows, link: heldSharesLink(request) }, request, notify);
  },
};

/** A simulated death rate must leave someone alive at the next age. */
const HIGHEST_RATE = 3;

export const leeCarter: ForecastModel = {
  id: 'lee-carter',
  label: 'Lee-Carter',
  fewestYears: 5,
  references: [LEE_CARTER],
  describe: (settings) => [
    `Lee-Carter decomposes the logarithms of the death rates, the open group's included, as α + κβ, with no second-stage adjustment of κ. ${indexMethod(settings)} The share of each age in each state stays as it was in the last fitted year. ${intervalMethod(settings)}`,
  ],
  fit(request, notify) {
    const tables = positiveTables(request.history.records, notify);
    const { ages, yearsOfDying } = lastOf(tables);
    const fromDeaths = heldSharesLink(request);
    const link: Link = (rates) => {
      const hazards = ages.map((group, i) =>
        hazardFromRate(group, Math.min(rates[i], HIGHEST_RATE), yearsOfDying[i]),
      );
      const table = lifeTableFromHazards(ages, hazards);
      const years = joinYears(fromDeaths(Float64Array.from(table.dying)), openExpectancy(table));
      return { closed: years, open: new Float64Array(years.length) };
    };
    const rows = tables.map(({ rates }) => Float64Array.from(rates, Math.log));
    return withHeldShares('Death rates by age', { rows, link }, request, notify);
  },
};
