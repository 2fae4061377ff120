import { z } from 'zod';
import { option } from '../basics/option.ts';

export const ageSchema = z.int().min(0).max(130);
export const yearSchema = z.int().min(1000).max(2500);
export const fractionSchema = z.number().min(0).max(1);

const fromAge = option(ageSchema.optional(), {
  label: 'From age',
  help: 'The youngest age in the result. Left empty, it is the first age that all the data cover.',
  control: 'age',
});

const toAge = option(ageSchema.optional(), {
  label: 'Up to age',
  help: 'Counts only the years lived before this exact age (a partial expectancy). Left empty, the whole of life counts.',
  control: 'age',
  advanced: true,
});

export const level = option(z.number().min(0.5).max(0.999).default(0.95), {
  label: 'Interval level',
  help: 'The probability that an interval is meant to hold: 0.95 for 95%.',
  advanced: true,
});

export const seed = option(z.int().min(0).default(1), {
  label: 'Random seed',
  help: 'The same data, options and seed always give the same figures.',
  advanced: true,
});

/** How a life table is built. */
const lifeTableOptions = {
  fromAge,
  openAge: option(ageSchema.optional(), {
    label: 'Open age group from',
    help: "Deaths and exposure from this age up are pooled. Left empty, it is the data's own open age, 100 at most.",
    control: 'age',
    advanced: true,
  }),
  a0: option(fractionSchema.optional(), {
    label: 'Part of the first year lived by infants who die',
    help: "Left empty, it follows from the infant death rate by Andreev and Kingkade's rule.",
    advanced: true,
  }),
  poolYears: option(z.int().min(1).max(20).optional(), {
    label: 'Years pooled into each period',
    help: 'With 3, each figure rests on three years in a row, such as 2018-2020. Left empty, each year stands alone.',
    advanced: true,
  }),
  abridged: option(z.boolean().optional(), {
    label: 'Five-year age groups',
    help: 'Joins single ages into 0, 1-4, 5-9 and so on before the life table is built.',
    advanced: true,
  }),
  exposureFrom: option(z.enum(['mean', 'cohort-shifted']).default('mean'), {
    label: 'Exposure from population stocks',
    help: "Used when the data give the population at year ends and no exposure. The cohort-shifted form first ages the opening population by one year, as Åström's Skåne study does.",
    choices: { mean: 'Mean of two year ends', 'cohort-shifted': 'Cohort-shifted mean' },
    advanced: true,
  }),
};

/** Which health states there are, and what is reported of them. */
const stateOptions = {
  indicators: option(z.record(z.string().min(1), z.array(z.string()).min(1)).default({}), {
    label: 'Indicators',
    help: 'Each has a short name and counts the years in one or more health states, such as dfle for those without limitation. Life expectancy and each single state are always reported.',
    control: 'indicators',
  }),
  mergeStates: option(z.record(z.string().min(1), z.array(z.string()).min(1)).optional(), {
    label: 'Merge states',
    help: 'New states, each made of several in the data: for a question whose levels changed. Indicators then name the new states.',
    control: 'indicators',
    advanced: true,
  }),
  stateOrder: option(z.array(z.string()).optional(), {
    label: 'States from best to worst',
    help: 'Left empty, known labels take their natural order and others the order in which they first appear.',
    control: 'state-order',
    advanced: true,
  }),
};

/** How precise published shares are. */
const samplingOptions = {
  sampleSize: option(z.number().positive().optional(), {
    label: 'Respondents in each age group',
    help: 'Used where the data give neither a standard error nor the number of respondents. Left empty, such shares add no sampling error.',
    withData: ['prevalence'],
  }),
  deff: option(z.number().positive().default(1), {
    label: 'Design effect',
    help: 'Multiplies the variance of a simple random sample. It does not apply to given standard errors.',
    withData: ['prevalence'],
    advanced: true,
  }),
};

const postStratum = z.strictObject({
  cell: option(z.record(z.string().min(1), z.union([z.string(), z.number()])), {
    label: 'Cell',
    help: 'Columns of the survey, each with a label: sex female, age 65-69.',
  }),
  population: option(z.number().min(0), { label: 'Population', help: 'The people who live in the cell.' }),
});

/** How survey records become shares or measures by age. */
const surveyOptions = {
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

const sharesByAgeSchema = z.record(
  z.string().regex(/^\d+(\+|-\d+)?$/, 'write the age as 65, 65-69 or 85+.'),
  fractionSchema,
);

/** Who is counted in which state, and with what weight. */
const weightingOptions = {
  stateWeights: option(z.record(z.string(), fractionSchema).optional(), {
    label: 'State weights',
    help: 'A weight from 0 (as bad as death) to 1 (full health) for every state. It adds the indicator hale, health-adjusted life expectancy.',
    control: 'state-numbers',
    advanced: true,
  }),
  institutions: option(sharesByAgeSchema.optional(), {
    label: 'Share living in institutions',
    help: 'By age group, from 0 to 1. Household surveys miss these people; they are counted in the worst state.',
    control: 'age-numbers',
    advanced: true,
  }),
  maleInstitutions: option(sharesByAgeSchema.optional(), {
    label: 'Share of men living in institutions',
    help: 'Replaces the shares above for men. Left empty, both sexes have the same.',
    control: 'age-numbers',
    advanced: true,
  }),
};

const preset = option(z.enum(['eurostat', 'ons']).optional(), {
  label: 'Follow a published method',
  help: "Eurostat: from birth, open at 85, a0 = 0.2, and children get half the youngest group's unhealthy shares. ONS: five-year groups to 90+, a0 = 0.1 and three years pooled, but without ONS's imputed children and modelled prevalence. Options that you set yourself still hold.",
  choices: { eurostat: "Eurostat's Healthy Life Years", ons: 'Office for National Statistics' },
});

const variance = option(z.enum(['survey', 'total']).default('total'), {
  label: 'Uncertainty covered',
  help: 'The chance in the numbers of deaths counts wherever the data give them. Without it, life expectancy has no interval, and those of a small population are too narrow.',
  choices: { survey: 'The survey alone', total: 'The survey and mortality' },
  advanced: true,
});

const breaks = option(z.array(yearSchema).default([]), {
  label: 'Breaks in series',
  help: 'The first year after each change of question or survey, in every selected population. No trend is read across a break. To mark one population or sex, use the Data screen.',
  control: 'years',
  advanced: true,
});

const findBreaks = option(z.boolean().default(true), {
  label: 'Take lasting jumps in health for breaks',
  help: 'Turn this off when you know that a jump is a real change. Breaks that the publisher flags or that you mark still count.',
  advanced: true,
});

/** The options that all analyses on the same kind of data share. */
export const OPTION_GROUPS = {
  mortality: { preset, ...lifeTableOptions, toAge, breaks },
  health: {
    ...stateOptions,
    preset,
    ...lifeTableOptions,
    toAge,
    ...samplingOptions,
    ...surveyOptions,
    ...weightingOptions,
    variance,
    breaks,
    findBreaks,
  },
  published: { breaks, findBreaks },
};

type Groups = typeof OPTION_GROUPS;

/** A group's options, less those that have no meaning for an analysis. Give its definition the same `without`. */
export function sharedOptions<G extends keyof Groups, Without extends keyof Groups[G] = never>(
  group: G,
  without?: Record<Without, string>,
): Omit<Groups[G], Without> {
  const kept = Object.entries(OPTION_GROUPS[group]).filter(([key]) => !(key in (without ?? {})));
  return Object.fromEntries(kept) as Omit<Groups[G], Without>;
}

export type OptionsOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
export type MortalityOptions = Partial<OptionsOf<Groups['mortality']>>;
export type HealthOptions = Partial<OptionsOf<Groups['health']>>;
export type SurveyOptions = Pick<HealthOptions, 'ageGroups' | 'postStrata' | 'preset'>;
export type VarianceKind = NonNullable<HealthOptions['variance']>;
