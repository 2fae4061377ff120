import { z } from 'zod';
import { lastOf, unique } from '../../basics/collections.ts';
import { inPopulation, singleYear, type Cell } from '../../basics/keys.ts';
import { InputError } from '../../basics/errors.ts';
import { summarise, type FitRequest } from '../../forecast/best-performance/fit.ts';
import { chainRequests, joinChains } from '../../forecast/best-performance/gibbs.ts';
import { lagOf, PAIRED_SEXES, SMALLEST_STEP_SD, type Model } from '../../forecast/best-performance/model.ts';
import { kernelDensity } from '../../numerics/kernel-density.ts';
import type { Notices } from '../../basics/notices.ts';
import { defineAnalysis, type RunContext } from '../definition.ts';
import { agePhrase, figureOf, intervalText } from '../presenting.ts';
import { backtestTables } from './backtest.ts';
import { chainExhibits, diagnosticsTable, PARAMETER_LABELS, posteriorTables } from './convergence.ts';
import {
  DESCRIPTIVE_LABELS,
  describeRecords,
  INDICATOR_LABELS,
  joinExhibits,
  REFERENCE,
  type Exhibits,
} from './describe.ts';
import {
  coherenceExhibits,
  densityExhibits,
  forecastExhibits,
  namedPoints,
  type NamedFit,
  type NamedPoint,
} from './forecasts.ts';
import { modelMethod } from './method.ts';
import { countryModels, recordModel, type CountryModel } from './models.ts';
import { modelOptions, type ModelOptions } from './options.ts';
import {
  COVARIATE_NEED,
  HEALTHY_NEED,
  knownName,
  LIFE_NEED,
  loadPublished,
  type Published,
} from './published.ts';
import { RECORD, recordsOf } from './records.ts';
import { chainTask, countryTask } from './tasks.ts';

const HORIZON = { usual: 20, longest: 100 };

function forecastYears({ life }: Model, options: ModelOptions): { toYear: number; densityYear: number } {
  const last = lastOf(life.years);
  const { toYear = last + HORIZON.usual, densityYear = toYear } = options;
  if (toYear <= last || toYear > last + HORIZON.longest)
    throw new InputError(
      `options.toYear: life expectancy ends in ${last}. Choose a year from ${last + 1} to ${last + HORIZON.longest}.`,
    );
  if (densityYear <= last || densityYear > toYear)
    throw new InputError(
      `options.densityYear: choose a year of the forecast, from ${last + 1} to ${toYear}.`,
    );
  return { toYear, densityYear };
}

function chosenCountries(hale: Published[], { countries, allCountries }: ModelOptions): string[] {
  const known = unique(hale.map(({ population }) => population)).sort((a, b) => a.localeCompare(b, 'en'));
  return unique([
    ...countries.map((name) => knownName(name, known, 'options.countries')),
    ...(allCountries ? known : []),
  ]);
}

/** The fit that also gives the record, with its chains shared out over the pool. */
async function leadingFit(
  context: RunContext,
  request: FitRequest,
  densityYear: number,
): Promise<{ fit: NamedFit; exhibits: Exhibits }> {
  const posterior = joinChains(await context.map(chainTask, chainRequests(request), 'Sampling'));
  const population = request.model.country?.name ?? RECORD;
  const densities: Cell[][] = [];
  const fit = summarise(request, posterior, true, (indicator, year, pair) => {
    if (year !== densityYear || indicator === 'gap') return;
    pair.forEach((draws, s) => {
      for (const { value, density } of kernelDensity(draws))
        densities.push([
          indicator === 'hale' ? population : RECORD,
          PAIRED_SEXES[s],
          indicator,
          value,
          density,
        ]);
    });
  });
  const tables = posteriorTables(request.model, posterior, fit.diagnoses, request.level, context.notices);
  return {
    fit: { ...fit, population },
    exhibits: joinExhibits([
      densityExhibits(densities, densityYear),
      { tables, charts: [] },
      chainExhibits(posterior),
    ]),
  };
}

function noteLags(
  { country, healthy }: CountryModel,
  { population, passesRecord }: NamedFit,
  notices: Notices,
): void {
  const { values } = lagOf(country, healthy);
  PAIRED_SEXES.forEach((sex, s) => {
    const year = passesRecord[s];
    if (values.every((pair) => pair[s] === 0))
      notices.add(
        'info',
        `The country held the record in every year, so its lag is zero and its forecast follows the record's. The lag's uncertainty comes from the prior's floor of ${SMALLEST_STEP_SD} a year.`,
        { population, sex },
      );
    if (year !== undefined)
      notices.add(
        'warning',
        'The forecast passes the record from the year given, which no country can do. Shorten the horizon, or let the lag level off with a shorter half-life.',
        { population, sex, period: singleYear(year) },
      );
  });
}

/** The gap is a random walk, which nothing keeps above zero. */
function noteNegativeGaps(points: NamedPoint[], notices: Notices): void {
  PAIRED_SEXES.forEach((sex, s) => {
    const first = points.find(
      (point) => point.sex === s && point.indicator === 'gap' && point.kind === 'forecast' && point.lower < 0,
    );
    if (first)
      notices.add(
        'warning',
        'From the year given, the interval lets healthy years exceed total years, which cannot be. The gap between the records varies too much for so long a forecast. Shorten the horizon, or exclude the countries whose figures jump.',
        { population: RECORD, sex, period: singleYear(first.year) },
      );
  });
}

function headlineOf([women, men]: NamedPoint[], { age, level }: ModelOptions): string {
  const subject =
    women.indicator === 'hale'
      ? `healthy life expectancy ${agePhrase(age)} ${inPopulation(women.population)}`
      : `the record healthy life expectancy ${agePhrase(age)}`;
  const figure = (point: NamedPoint, people: string): string =>
    `${point.estimate.toFixed(1)} years for ${people}${intervalText(level, point.lower, point.upper)}`;
  return `In ${women.year}, ${subject} is forecast at ${figure(women, 'women')} and ${figure(men, 'men')}.`;
}

export const bestPerformance = defineAnalysis({
  id: 'best-performance',
  methodVersion: 1,
  title: 'Best-performance forecast',
  question: 'Where are the world record in healthy life expectancy, and each country, heading?',
  summary:
    "Li's Bayesian model of the record and of each country's lag behind it. It needs only published expectancies, for as few as three years.",
  group: 'forecast',
  inputs: [LIFE_NEED, HEALTHY_NEED, COVARIATE_NEED],
  options: z.strictObject(modelOptions),
  tasks: [chainTask, countryTask],
  async run(context) {
    const { options, notices } = context;
    const { draws, seed, level } = options;
    const published = loadPublished(context);
    const records = recordsOf(published, notices);
    const record = recordModel(records, options, notices);
    const { toYear, densityYear } = forecastYears(record, options);
    const models = countryModels(record, published.hale, chosenCountries(published.hale, options), notices);
    const countries = models.map(({ country }) => country.name);
    if (options.lag === 'mean-reverting')
      notices.add(
        'info',
        `Each lag is assumed to cover half the distance to its mean in ${options.halfLife} years.`,
      );

    const backtest = await backtestTables(context, published.hale, records);
    const [first, ...others] = (models.length > 0 ? models : [record]).map((model) => ({
      model,
      draws,
      seed,
      level,
      toYear,
    }));
    const leading = await leadingFit(context, first, densityYear);
    const rest = others.length > 0 ? await context.map(countryTask, others, 'Forecasting countries') : [];
    const fits = [leading.fit, ...rest.map((fit, i) => ({ ...fit, population: countries[i + 1] }))];
    models.forEach((model, i) => noteLags(model, fits[i], notices));

    const points = namedPoints(fits);
    noteNegativeGaps(points, notices);
    const finalOf = (wanted: string): NamedPoint[] =>
      points.filter(({ year, indicator }) => year === toYear && indicator === wanted);
    const final = [...finalOf('hale'), ...finalOf('bphale')];
    const forecasts = finalOf('hale').map(({ population, sex, year, estimate }) => ({
      population,
      sex: PAIRED_SEXES[sex],
      year,
      value: estimate,
      sd: NaN,
    }));
    return {
      title: 'Best-performance forecast of healthy life expectancy',
      headline: headlineOf(final, options),
      figures: final.map((point) =>
        figureOf(
          { population: point.population, sex: PAIRED_SEXES[point.sex], period: singleYear(toYear) },
          options.age,
          { name: point.indicator, label: INDICATOR_LABELS[point.indicator] },
          point,
        ),
      ),
      focus: { population: fits[0].population, sex: 'female', year: toYear, parameter: 'gap-drift' },
      labels: {
        ...DESCRIPTIVE_LABELS,
        indicator: INDICATOR_LABELS,
        parameter: PARAMETER_LABELS,
        equation: {
          bple: INDICATOR_LABELS.bple,
          gap: INDICATOR_LABELS.gap,
          lag: `Lag of ${fits[0].population}`,
        },
        method: { 'best-performance': 'Best-performance model', 'random-walk': 'Random walk with drift' },
      },
      ...joinExhibits([
        forecastExhibits(points, countries, lastOf(record.life.years), first),
        { tables: backtest, charts: [] },
        describeRecords(context, published, records, countries, forecasts),
        coherenceExhibits(points, level),
        leading.exhibits,
        { tables: [diagnosticsTable(fits, level, notices)], charts: [] },
      ]),
      methods: modelMethod(first.model, options),
      references: [REFERENCE],
    };
  },
});
