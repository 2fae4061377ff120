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

export const toAge = option(ageSchema.optional(), {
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
export const lifeTableOptions = {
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
export const stateOptions = {
  indicators: option(z.record(z.string().min(1), z.array(z.string()).min(1)).default({}), {
    label: 'Indicators',
    help: 'Named unions of health states, such as dfle for the years without limitation. Life expectancy and each single state are always reported.',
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
export const samplingOptions = {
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

export type OptionsOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
