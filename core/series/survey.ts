import { ageLabel, groupsFromStarts, type AgeGroup } from '../basics/ages.ts';
import { lastOf, oncePer } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import { describeKey, type SeriesKey } from '../basics/keys.ts';
import { allOf, msg, optionRef } from '../basics/message.ts';
import { note, Notices, warning, type Notify } from '../basics/notices.ts';
import type { Prevalence } from '../demography/prevalence.ts';
import { agesWithAnswers, answersByAge, defaultAgeStarts, looksGrouped } from '../survey/age-groups.ts';
import type { Scope } from '../survey/domain.ts';
import { estimateMeasure, type MeasureByAge } from '../survey/measure.ts';
import { panelOf, type Panel, type PanelRules } from '../survey/panel.ts';
import { rowsOf, samplesFor, type Sample, type Survey } from '../survey/records.ts';
import { estimateShares } from '../survey/shares.ts';
import { givenWeights, postStratifiedWeights, type PostStratum } from '../survey/weights.ts';
import type { SurveyOptions } from './options.ts';
import { PRESET_AGE_GROUPS } from './presets.ts';

const ALL_AGES: AgeGroup = { start: 0, end: Infinity };
/** Public files often give everyone older as this age. */
const USUAL_TOP_AGE = 80;

const answerCounts = {
  state: oncePer((survey: Survey) => answersByAge(survey, 'state')),
  value: oncePer((survey: Survey) => answersByAge(survey, 'value')),
};
const builtWeights = oncePer(
  (_: Survey) => new WeakMap<PostStratum[], { weights: Float64Array; notices: Notices }>(),
);

export function weightsOf(survey: Survey, { postStrata }: SurveyOptions, notify: Notify): Float64Array {
  if (!postStrata?.length) {
    if (!survey.columns.weight)
      notify(
        warning(
          'no-weights',
          'years',
          msg('The survey has no weights, so every respondent counts the same.'),
        ),
      );
    return givenWeights(survey);
  }
  let built = builtWeights(survey).get(postStrata);
  if (!built) {
    const notices = new Notices();
    built = { weights: postStratifiedWeights(survey, postStrata, notices.at()), notices };
    builtWeights(survey).set(postStrata, built);
  }
  for (const remark of built.notices.list()) notify(remark);
  return built.weights;
}

/** A publisher's groups, as far as the survey's `ages` reach. */
function presetStarts(starts: readonly number[], ages: readonly number[]): number[] | undefined {
  const first = Math.max(starts[0], ages[0]);
  return first <= lastOf(ages)
    ? [first, ...starts.filter((age) => age > first && age <= lastOf(ages))]
    : undefined;
}

function ageStarts(
  survey: Survey,
  column: 'state' | 'value',
  { ageGroups, preset }: SurveyOptions,
  notify: Notify,
): number[] {
  const counts = answerCounts[column](survey);
  const ages = agesWithAnswers(counts);
  const byPreset =
    preset && !looksGrouped(counts) ? presetStarts(PRESET_AGE_GROUPS[preset], ages) : undefined;
  const starts = ageGroups ?? byPreset ?? defaultAgeStarts(survey, counts);
  if (!ageGroups)
    notify(
      note(
        'age-groups',
        msg("The survey's age groups are {groups} ({option}).", {
          groups: allOf(groupsFromStarts(starts).map(ageLabel), 30),
          option: optionRef('ageGroups'),
        }),
      ),
    );
  if (looksGrouped(counts)) {
    const message = msg(
      'The survey gives only the ages {ages}, which are taken as the first ages of groups.',
      { ages: allOf(ages, 30) },
    );
    const splitting = starts.some(
      (start) => start > ages[0] && start < lastOf(ages) && !ages.includes(start),
    );
    notify(
      splitting
        ? warning('grouped-ages', 'tenths', message, {
            advice: msg('Choose {option} from among them.', { option: optionRef('ageGroups') }),
            options: { ageGroups: ages },
          })
        : note('grouped-ages', message),
    );
  } else if (lastOf(ages) < USUAL_TOP_AGE) {
    notify(
      warning(
        'oldest-age',
        'years',
        msg('The oldest age in the survey is {age}. Older people are taken to be like its last age group.', {
          age: lastOf(ages),
        }),
      ),
    );
  }
  const youngest = groupsFromStarts(starts).find(({ start, end }) => start + 1 < ages[0] && ages[0] < end);
  if (youngest)
    notify(
      warning(
        'youngest-age',
        'tenths',
        msg('Nobody under {age} gave an answer, so the group {group} rests on its older part.', {
          age: ages[0],
          group: ageLabel(youngest),
        }),
      ),
    );
  return starts;
}

function notePooling(samples: Sample[], weights: Float64Array, notify: Notify): void {
  notify(
    note(
      'samples-pooled',
      msg(
        "A period's years are pooled as one sample, with their weights as they are. A stratum, cluster or person that recurs counts as the same one.",
      ),
    ),
  );
  const totals = samples.map(({ rows }) => rows.reduce((sum, row) => sum + (weights[row] || 0), 0));
  if (Math.max(...totals) > 2 * Math.min(...totals)) {
    notify(
      warning(
        'weights-unequal',
        'tenths',
        msg("One year's weights add up to over twice another's, so it dominates the period."),
        { advice: msg('Check that all are on one scale.') },
      ),
    );
  }
}

export function scopeOf(
  survey: Survey,
  key: SeriesKey,
  column: 'state' | 'value',
  options: SurveyOptions,
  notify: Notify,
): Omit<Scope, 'ages'> {
  const samples = samplesFor(survey, key);
  if (samples.length === 0)
    throw new InputError(
      msg('The survey has no records for {series}. Change the selection.', { series: describeKey(key) }),
    );
  const weights = weightsOf(survey, options, notify);
  if (samples.length > 1) notePooling(samples, weights, notify);
  return { rows: rowsOf(samples), weights, sex: key.sex, starts: ageStarts(survey, column, options, notify) };
}

/** The shares of one population, sex and period, for the groups that reach into `ages`. `states` are the living ones. */
export function surveyPrevalence(
  survey: Survey,
  key: SeriesKey,
  states: string[],
  options: SurveyOptions,
  notify: Notify,
  ages = ALL_AGES,
): Prevalence {
  return estimateShares(survey, { ...scopeOf(survey, key, 'state', options, notify), ages }, states, notify);
}

/** The mean, standard deviation and skewness of the survey's `value`, by age group. */
export function surveyMeasure(
  survey: Survey,
  key: SeriesKey,
  options: SurveyOptions,
  notify: Notify,
  ages = ALL_AGES,
): MeasureByAge {
  return estimateMeasure(survey, { ...scopeOf(survey, key, 'value', options, notify), ages }, notify);
}

/** The moves between waves in one population. `states` are the living ones. */
export function surveyPanel(
  survey: Survey,
  population: string,
  states: string[],
  options: SurveyOptions & PanelRules,
  notify: Notify,
): Panel {
  return panelOf(
    survey,
    { ...options, population, states, weights: weightsOf(survey, options, notify) },
    notify,
  );
}
