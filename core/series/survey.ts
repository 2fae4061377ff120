import { z } from 'zod';
import { lastOf } from '../basics/collections.ts';
import { ageLabel, groupsFromStarts, type AgeGroup } from '../basics/ages.ts';
import { describeKey, type SeriesKey } from '../basics/keys.ts';
import type { Prevalence } from '../demography/prevalence.ts';
import { InputError } from '../basics/errors.ts';
import { Notices, type Notify } from '../basics/notices.ts';
import { agesWithAnswers, answersByAge, defaultAgeStarts, looksGrouped } from '../survey/age-groups.ts';
import type { Scope } from '../survey/domain.ts';
import { estimateMeasure, type MeasureByAge } from '../survey/measure.ts';
import { panelOf, type Panel, type PanelRules } from '../survey/panel.ts';
import { oncePerSurvey, rowsOf, samplesFor, type Sample, type Survey } from '../survey/records.ts';
import { estimateShares } from '../survey/shares.ts';
import { givenWeights, postStratifiedWeights, type PostStratum } from '../survey/weights.ts';
import { listOf } from '../basics/text.ts';
import { option } from '../basics/option.ts';
import { ageSchema, type OptionsOf } from './options.ts';

const postStratum = z.strictObject({
  cell: option(z.record(z.string().min(1), z.union([z.string(), z.number()])), {
    label: 'Cell',
    help: 'Columns of the survey, each with a label: sex female, age 65-69.',
  }),
  population: option(z.number().min(0), { label: 'Population', help: 'The people who live in the cell.' }),
});

/** How survey records become shares or measures by age. */
export const surveyOptions = {
  ageGroups: option(
    z
      .array(ageSchema)
      .min(1)
      .refine(
        (ages) => ages.every((age, i) => i === 0 || age > ages[i - 1]),
        'List the ages in rising order, each once.',
      )
      .optional(),
    {
      label: 'Survey age groups',
      help: 'The first age of each group; the last group is open. Left empty, they are five years wide up to 85+, or ten in a small survey.',
      control: 'ages',
      withData: ['survey'],
    },
  ),
  postStrata: option(z.array(postStratum).optional(), {
    label: 'Post-stratification',
    help: "Scales the weights so that each cell's respondents add up to its population. For many cells, give a file of population counts when you import the survey.",
    withData: ['survey'],
    advanced: true,
  }),
};

export type SurveyOptions = OptionsOf<typeof surveyOptions>;

const ALL_AGES: AgeGroup = { start: 0, end: Infinity };
/** Public files often give everyone older as this age. */
const USUAL_TOP_AGE = 80;

const answerCounts = {
  state: oncePerSurvey((survey) => answersByAge(survey, 'state')),
  value: oncePerSurvey((survey) => answersByAge(survey, 'value')),
};
const builtWeights = oncePerSurvey(
  () => new WeakMap<PostStratum[], { weights: Float64Array; notices: Notices }>(),
);

function weightsOf(survey: Survey, { postStrata }: SurveyOptions, notify: Notify): Float64Array {
  if (!postStrata?.length) {
    if (!survey.columns.weight)
      notify('warning', 'The survey has no weights, so every respondent counts the same.');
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

function ageStarts(
  survey: Survey,
  column: 'state' | 'value',
  { ageGroups }: SurveyOptions,
  notify: Notify,
): number[] {
  const counts = answerCounts[column](survey);
  const starts = ageGroups ?? defaultAgeStarts(survey, counts);
  const ages = agesWithAnswers(counts);
  if (!ageGroups)
    notify(
      'info',
      `The survey's age groups are ${listOf(groupsFromStarts(starts).map(ageLabel), 30)} (ageGroups).`,
    );
  if (looksGrouped(counts)) {
    const splitting = starts.some(
      (start) => start > ages[0] && start < lastOf(ages) && !ages.includes(start),
    );
    notify(
      splitting ? 'warning' : 'info',
      `The survey gives only the ages ${listOf(ages, 30)}, which are taken as the first ages of groups.${splitting ? ' Choose ageGroups from among them.' : ''}`,
    );
  } else if (lastOf(ages) < USUAL_TOP_AGE) {
    notify(
      'warning',
      `The oldest age in the survey is ${lastOf(ages)}. Older people are taken to be like its last age group.`,
    );
  }
  const youngest = groupsFromStarts(starts).find(({ start, end }) => start + 1 < ages[0] && ages[0] < end);
  if (youngest)
    notify(
      'warning',
      `Nobody under ${ages[0]} gave an answer, so the group ${ageLabel(youngest)} rests on its older part.`,
    );
  return starts;
}

function notePooling(samples: Sample[], weights: Float64Array, notify: Notify): void {
  notify(
    'info',
    "A period's years are pooled as one sample, with their weights as they are. A stratum, cluster or person that recurs counts as the same one.",
  );
  const totals = samples.map(({ rows }) => rows.reduce((sum, row) => sum + (weights[row] || 0), 0));
  if (Math.max(...totals) > 2 * Math.min(...totals)) {
    notify(
      'warning',
      "One year's weights add up to over twice another's, so it dominates the period. Check that all are on one scale.",
    );
  }
}

function scopeOf(
  survey: Survey,
  key: SeriesKey,
  column: 'state' | 'value',
  options: SurveyOptions,
  notify: Notify,
): Omit<Scope, 'ages'> {
  const samples = samplesFor(survey, key);
  if (samples.length === 0)
    throw new InputError(`The survey has no records for ${describeKey(key)}. Change the selection.`);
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
