import { lastOf } from '../basics/collections.ts';
import type { LifeTable } from '../demography/life-table.ts';
import { mixShares } from '../demography/share-map.ts';
import type { Random } from '../numerics/random.ts';
import { drawMultinomial } from '../numerics/sampling.ts';
import { counted } from '../basics/text.ts';
import { forecastComponents } from './components/forecast.ts';
import { byAge, deathsLink } from './components/link.ts';
import { BERGERON_BOUCHER, indexMethod, intervalMethod, OPEN_GROUP_METHOD } from './components/method.ts';
import { centredLogRatios, closed, SMALLEST_SHARE, withoutZeros } from './composition.ts';
import type { YearRecord } from './history.ts';
import { positiveTables } from './life-course.ts';
import type { ForecastModel, Notify } from './model.ts';

/** One year's shares by survey group and state, none of them zero. */
interface SurveyYear {
  shares: number[][];
  /** By group; NaN where unknown. */
  sizes: number[];
  mix: number[][];
}

function surveyYear({ survey }: YearRecord): SurveyYear {
  if (!survey) throw new Error('CoDAS was given a history without shares by survey group.');
  const { shares, respondents, effectiveSizes } = survey.prevalence;
  return {
    shares: shares.map((own, g) => withoutZeros(own, respondents[g] || effectiveSizes[g])),
    sizes: effectiveSizes.map((size) => (Number.isFinite(size) ? Math.max(1, Math.round(size)) : NaN)),
    mix: survey.mix,
  };
}

function resampled({ shares, sizes }: SurveyYear, random: Random): number[][] {
  return shares.map((own, g) =>
    Number.isNaN(sizes[g])
      ? own
      : closed(drawMultinomial(random, sizes[g], own).map((count) => count || 0.5)),
  );
}

/** Centred log-ratios of the life table's deaths by age and state. */
export function deathsByState({ dying }: LifeTable, shares: readonly number[][]): Float64Array {
  const states = shares[0].length;
  const cells = new Float64Array(dying.length * states);
  for (let age = 0; age < dying.length; age++)
    for (let s = 0; s < states; s++) cells[age * states + s] = dying[age] * shares[age][s];
  return centredLogRatios(cells);
}

function noteAssumptions(records: YearRecord[], surveys: SurveyYear[], notify: Notify): void {
  for (const { year, survey } of records) {
    if (!survey?.prevalence.shares.flat().includes(0)) continue;
    const rule = `half a respondent, or ${SMALLEST_SHARE} where their number is unknown`;
    notify('info', `Some shares are zero. CoDAS takes ${rule}.`, year);
  }
  if (surveys.some(({ sizes }) => sizes.some(Number.isNaN))) {
    notify(
      'info',
      "Shares whose number of respondents is unknown are not resampled for CoDAS's intervals. Give sampleSize to include their sampling error.",
    );
  }
}

/** Bergeron-Boucher and others (2022): Compositional Data Analysis of Sullivan's deaths by age and state. */
export const codas: ForecastModel = {
  id: 'codas',
  label: 'CoDAS',
  needs: 'prevalence',
  fewestYears: 5,
  references: [BERGERON_BOUCHER],
  describe: (settings) => [
    `CoDAS treats each year's life-table deaths by age and health state as one composition. Its centred log-ratios, less their means over the years, are reduced to ${counted(settings.rank, 'component')} κβ by singular value decomposition. ${indexMethod(settings)} Summing a forecast over states gives the life table, and dividing gives the shares. ${OPEN_GROUP_METHOD}`,
    `${intervalMethod(settings)} Each resample draws every survey cell anew from a multinomial distribution and ${settings.intervals === 'published' ? 'is fitted again' : 'gives new values of α and β'}.`,
  ],
  fit(request, notify) {
    const { records, states } = request.history;
    const tables = positiveTables(records, notify);
    const surveys = records.map(surveyYear);
    noteAssumptions(records, surveys, notify);
    const rowsOf = (sharesOf: (survey: SurveyYear) => number[][]): Float64Array[] =>
      surveys.map((survey, t) => deathsByState(tables[t], mixShares(survey.mix, sharesOf(survey))));
    const sampled = surveys.some(({ sizes }) => sizes.some(Number.isFinite));
    const { fit, path, simulate } = forecastComponents(
      {
        rows: rowsOf((survey) => survey.shares),
        link: deathsLink(lastOf(tables), states.length, request.ages),
        resample: sampled ? (random) => rowsOf((survey) => resampled(survey, random)) : undefined,
      },
      request,
      notify,
    );
    const cells = tables[0].ages.flatMap(({ start }) => states.map((state) => ({ age: start, state })));
    return {
      path: path.map((year) => ({
        expectancies: byAge(year.expectancies, states.length),
        shares: byAge(year.cells, states.length).map(closed),
      })),
      uncertainty: { simulate },
      parameters: [{ part: 'Deaths by age and state', cells, ...fit }],
    };
  },
};
