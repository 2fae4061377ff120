import { z } from 'zod';
import { option } from '../../basics/option.ts';
import type { InputNeed } from '../../series/context.ts';
import { ageSchema, level, seed, sharedOptions, yearSchema, type OptionsOf } from '../../series/options.ts';

export const HEALTHY_NEED: InputNeed = {
  label: 'Healthy life expectancy by country',
  help: 'Published figures for many countries, from one release of WHO or the Global Burden of Disease. Three scattered years are enough.',
  roles: ['healthy'],
};
export const LIFE_NEED: InputNeed = {
  label: 'Life expectancy by country',
  help: 'Yearly figures that include the longest-lived countries, such as those of the Human Mortality Database.',
  roles: ['life'],
};
export const COVARIATE_NEED: InputNeed = {
  label: 'Covariate',
  help: "One figure for each country, such as GDP per head, against which the countries' gains are charted.",
  roles: ['covariate'],
  optional: true,
};

const names = z.array(z.string().min(1));

export const recordOptions = {
  exclude: option(names.default([]), {
    label: 'Countries to leave out',
    help: 'They count for no record and get no forecast. Regions and the world are always left out.',
    control: 'populations',
  }),
  excludeYears: option(
    z.array(z.strictObject({ population: z.string().min(1), from: yearSchema, to: yearSchema })).default([]),
    {
      label: 'Years of a country to leave out',
      help: 'A country with the first and last year in which its figures are in doubt.',
      advanced: true,
    },
  ),
  age: option(ageSchema.default(0), {
    label: 'Age',
    help: 'The age at which the expectancies are taken: 0 for birth.',
    control: 'age',
    advanced: true,
  }),
  draws: option(z.int().min(200).max(200_000).default(5000), {
    label: 'Draws',
    help: 'The number of simulations in all. More draws give steadier interval bounds.',
    advanced: true,
  }),
  ...sharedOptions('published'),
  level,
  seed,
};

export const modelOptions = {
  toYear: option(yearSchema.optional(), {
    label: 'Forecast to',
    help: 'Left empty, it is 20 years after the last year of life expectancy.',
  }),
  countries: option(names.default([]), {
    label: 'Countries to forecast',
    help: 'Each is fitted on its own with the record. Left empty, only the record is forecast.',
    control: 'populations',
  }),
  allCountries: option(z.boolean().default(false), {
    label: 'Forecast every country',
    help: 'Those chosen above come first.',
  }),
  lag: option(z.enum(['drift', 'mean-reverting']).default('drift'), {
    label: "A country's lag behind the record",
    help: 'A lag that keeps its trend can carry a country past the record. One that levels off suits long horizons.',
    choices: { drift: 'Keeps its trend', 'mean-reverting': 'Levels off towards a mean' },
  }),
  halfLife: option(z.number().min(1).max(200).default(20), {
    label: 'Half-life of the lag, in years',
    help: 'The time in which the lag covers half the distance to its mean. The mean is estimated; the half-life is your assumption.',
    when: { lag: ['mean-reverting'] },
  }),
  priorScale: option(z.number().min(0.01).max(100).default(1), {
    label: 'Scale of the prior variances',
    help: 'Multiplies the prior guess of each yearly error variance. Try 0.25 and 4 to see how far the intervals rest on it.',
    advanced: true,
  }),
  densityYear: option(yearSchema.optional(), {
    label: 'Year of the density chart',
    help: 'Left empty, it is the last year of the forecast.',
    advanced: true,
  }),
  backtestFitTo: option(yearSchema.optional(), {
    label: 'Back-test: fit to',
    help: 'Fits every country to the data up to this year and scores the later years against a random walk with drift. Left empty, there is no back-test.',
    control: 'year',
    advanced: true,
  }),
  backtestTo: option(yearSchema.optional(), {
    label: 'Back-test: test to',
    help: 'Left empty, it is the last year of healthy life expectancy.',
    control: 'year',
    advanced: true,
  }),
  ...recordOptions,
};

export type RecordOptions = OptionsOf<typeof recordOptions>;
export type ModelOptions = OptionsOf<typeof modelOptions>;
