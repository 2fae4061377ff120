import { lastOf } from '../basics/collections.ts';
import { figure, msg, optionRef, paragraph } from '../basics/message.ts';
import { note } from '../basics/notices.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { AgeMix } from '../demography/share-map.ts';
import type { Random } from '../numerics/random.ts';
import { drawMultinomial } from '../numerics/sampling.ts';
import { sum } from '../numerics/summary.ts';
import { forecastComponents } from './components/forecast.ts';
import { byAge, deathsLink, forDeaths } from './components/link.ts';
import { BERGERON_BOUCHER, indexMethod, intervalMethod, OPEN_GROUP_METHOD } from './components/method.ts';
import { closed, SMALLEST_SHARE, toLogRatios, withoutZeros } from './composition.ts';
import { sharesThrough, type YearRecord } from './history.ts';
import { agesOfDeaths, deathsOf, positiveTables, tableFromDying } from './life-course.ts';
import type { ForecastModel, Notify } from './model.ts';

/** One year's shares by survey group and state, none of them zero. */
interface SurveyYear {
  shares: number[][];
  /** By group; NaN where unknown. */
  sizes: number[];
  mixes: AgeMix[];
}

function surveyYear({ survey, table }: YearRecord): SurveyYear {
  // Without health data, everyone is in one group and one state.
  if (!survey)
    return { shares: [[1]], sizes: [], mixes: table.ages.map(() => ({ groups: [1], best: 0, worst: 0 })) };
  const { shares, respondents, effectiveSizes } = survey.prevalence;
  return {
    shares: shares.map((own, g) => withoutZeros(own, respondents[g] || effectiveSizes[g])),
    sizes: effectiveSizes.map((size) => (Number.isFinite(size) ? Math.max(1, Math.round(size)) : NaN)),
    mixes: survey.mixes,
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
export function deathsByState(table: LifeTable, byTableAge: readonly number[][]): Float64Array {
  const [dying, shares] = [deathsOf(table), forDeaths(table, byTableAge)];
  const states = shares[0].length;
  const cells = new Float64Array(dying.length * states);
  for (let age = 0; age < dying.length; age++)
    for (let s = 0; s < states; s++) cells[age * states + s] = dying[age] * shares[age][s];
  return toLogRatios(cells);
}

function noteAssumptions(records: YearRecord[], surveys: SurveyYear[], notify: Notify): void {
  for (const { year, survey } of records) {
    if (!survey?.prevalence.shares.flat().includes(0)) continue;
    const message = msg(
      'Some shares are zero. CoDAS takes half a respondent, or {share} where their number is unknown.',
      { share: figure(SMALLEST_SHARE, 4) },
    );
    notify(note('zero-shares', message), year);
  }
  if (surveys.some(({ sizes }) => sizes.some(Number.isNaN))) {
    notify(
      note(
        'shares-not-resampled',
        msg("Shares whose number of respondents is unknown are not resampled for CoDAS's intervals."),
        {
          advice: msg('Give {option} to include their sampling error.', { option: optionRef('sampleSize') }),
        },
        'intervals',
      ),
    );
  }
}

/** Bergeron-Boucher and others (2022): Compositional Data Analysis of Sullivan's deaths by age and state. */
export const codas: ForecastModel = {
  id: 'codas',
  label: msg('CoDAS'),
  needs: 'prevalence',
  followsJumps: true,
  fewestYears: 5,
  references: [BERGERON_BOUCHER],
  describe: (settings, { states }) => [
    paragraph(
      states.length > 1
        ? msg(
            "CoDAS treats each year's life-table deaths by age and health state as one composition. Summing a forecast over states gives the life table, and dividing gives the shares.",
          )
        : msg("Without health data, CoDAS treats each year's life-table deaths by age as one composition."),
      msg(
        'Its centred log-ratios, less their means over the years, are reduced to {rank, plural, one {# component} other {# components}} κβ by singular value decomposition.',
        { rank: settings.rank },
      ),
      indexMethod(settings),
      OPEN_GROUP_METHOD,
    ),
    paragraph(
      intervalMethod(settings),
      states.length > 1 &&
        (settings.intervals === 'published'
          ? msg(
              'Each resample draws every survey cell of known size anew from a multinomial distribution and is fitted again.',
            )
          : msg(
              'Each resample draws every survey cell of known size anew from a multinomial distribution and gives new values of α and β.',
            )),
    ),
  ],
  fit(request, notify) {
    const { records, states } = request.history;
    const tables = positiveTables(records, notify);
    const surveys = records.map(surveyYear);
    noteAssumptions(records, surveys, notify);
    const rowsOf = (sharesOf: (survey: SurveyYear) => number[][]): Float64Array[] =>
      surveys.map((survey, t) => deathsByState(tables[t], sharesThrough(survey.mixes, sharesOf(survey))));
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
    const last = lastOf(tables);
    const cells = agesOfDeaths(last).flatMap((age) => states.map((state) => ({ age, state })));
    return {
      path: path.map((year) => {
        const dying = byAge(year.cells, states.length);
        return {
          table: tableFromDying(last, dying.map(sum), year.openExpectancy),
          expectancies: byAge(year.expectancies, states.length),
          shares: dying.slice(0, last.ages.length).map(closed),
        };
      }),
      uncertainty: { simulate },
      parameters: [{ part: 'Deaths by age and state', cells, ...fit }],
    };
  },
};
