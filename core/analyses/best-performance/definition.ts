import { z } from 'zod';
import { lastOf, unique } from '../../basics/collections.ts';
import { singleYear } from '../../basics/keys.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { backtest } from '../../forecast/best-performance/backtest.ts';
import { noteCautions } from '../../forecast/best-performance/cautions.ts';
import { gainsByQuartile, gainsOf } from '../../forecast/best-performance/gains.ts';
import { markPoints, type MarkedPoint } from '../../forecast/best-performance/marks.ts';
import { countryModels, recordModel } from '../../forecast/best-performance/models.ts';
import { noteFindings, rankRecords } from '../../forecast/best-performance/records.ts';
import { chainTask, countryTask, FEW_DRAWS, forecastAll } from '../../forecast/best-performance/run.ts';
import { loadCovariate } from '../../series/covariate.ts';
import { idleOption } from '../../series/idle-options.ts';
import { knownName, loadPublished } from '../../series/published-expectancies.ts';
import { defineAnalysis, type RunContext } from '../definition.ts';
import { figureOf } from '../presenting.ts';
import { bestPerformanceBulletin } from './bulletin.ts';
import { checkBestPerformance, forecastYears, prepareRecords } from './checks.ts';
import { posteriorExhibits, posteriorLabels } from './convergence.ts';
import { joinExhibits } from './exhibits.ts';
import { forecastFinding } from './findings.ts';
import { coherenceExhibits, densityExhibits, IMPOSSIBLE_LABELS, pathExhibits } from './forecasts.ts';
import { modelMethod, REFERENCE } from './method.ts';
import { COVARIATE_NEED, HEALTHY_NEED, LIFE_NEED, modelOptions, type ModelOptions } from './options.ts';
import { BACKTEST_LABELS, backtestExhibits, quartileGainExhibits } from './quartiles.ts';
import { INDICATOR_LABELS, RECORD_LABELS, recordExhibits } from './records.ts';

function noteLag({ options, notices }: RunContext<ModelOptions>, hasCountries: boolean): void {
  const { lag, halfLife, backtestFitTo } = options;
  if (lag === 'drift') return;
  const assumed = msg(
    'Each lag is assumed to cover half the distance to its mean in {halfLife, plural, one {# year} other {# years}}.',
    { halfLife },
  );
  notices.add(
    hasCountries || backtestFitTo !== undefined
      ? note('lag-half-life', assumed, undefined, 'years')
      : idleOption('lag', msg('No country is forecast.')),
  );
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
  check: checkBestPerformance,
  prepare: prepareRecords,
  tasks: [chainTask, countryTask],
  worksAlone: ({ draws, allCountries, countries, backtestFitTo }) =>
    draws <= FEW_DRAWS && !allCountries && countries.length < 3 && backtestFitTo === undefined,
  async run(context) {
    const { options, notices } = context;
    const { level } = options;
    const published = loadPublished(context);
    const covariate = loadCovariate(context, published.hale);
    const records = rankRecords(published, notices);
    const record = recordModel(records, options, notices);
    const lastKnown = lastOf(record.life.years);
    const { toYear, densityYear } = forecastYears(lastKnown, options);
    const known = unique(published.hale.map(({ population }) => population));
    const named = unique(options.countries.map((name) => knownName(name, known, 'options.countries')));
    const wanted = unique([...named, ...(options.allCountries ? known : [])]);
    const models = countryModels(record, published.hale, wanted, notices);
    const countries = models.map(({ country }) => country.name);
    noteLag(context, models.length > 0);

    const tested = await backtest(context, published.hale, records);
    noteFindings(published, records, (name) => tested !== undefined || countries.includes(name), notices);
    const forecasts = await forecastAll(
      context,
      models.length > 0 ? models : [record],
      { ...options, toYear },
      densityYear,
    );
    const points = markPoints(forecasts, records, published.hale, notices);
    noteCautions(forecasts, notices);

    const pointsOf = (name: string, at: number): MarkedPoint[] =>
      points.filter(({ year, indicator }) => year === at && indicator === name);
    const final = pointsOf('hale', toYear);
    const gains = covariate ? gainsOf(published.hale, covariate, final) : [];
    const quartiles = covariate ? gainsByQuartile(pointsOf('hale', lastKnown), final, covariate) : [];
    if (covariate && quartiles.length === 0) {
      const message = msg(
        'Forecast gains by quartile need forecasts for at least four countries that have the covariate.',
      );
      const advice = msg('Turn on {option}.', { option: optionRef('allCountries') });
      notices.add(note('too-few-for-quartiles', message, { advice, options: { allCountries: true } }));
    }
    const { population } = forecasts.fits[0];
    const gapBreaks = points.flatMap(({ indicator, breaks }) => (indicator === 'gap' ? breaks : []));
    return {
      title: msg('Best-performance forecast of healthy life expectancy'),
      about: { countries: known.length },
      figures: [...final, ...pointsOf('bphale', toYear)].map((point) =>
        figureOf(
          { ...point, period: singleYear(toYear) },
          options.age,
          { name: point.indicator, label: INDICATOR_LABELS[point.indicator] },
          { ...point, reliability: point.doubtful ? 'unreliable' : undefined },
        ),
      ),
      focus: { population, sex: 'female', year: toYear, parameter: 'gap-drift' },
      labels: {
        ...RECORD_LABELS,
        ...BACKTEST_LABELS,
        ...posteriorLabels(population),
        impossible: IMPOSSIBLE_LABELS,
      },
      ...joinExhibits(
        pathExhibits(points, {
          lastKnown,
          toYear,
          level,
          named: countries.filter((name) => named.includes(name)).length,
        }),
        ...(tested ? [backtestExhibits(tested, level)] : []),
        recordExhibits(published, records, countries, gains),
        quartileGainExhibits(quartiles, lastKnown, toYear),
        coherenceExhibits(forecasts, level),
        densityExhibits(forecasts, densityYear),
        posteriorExhibits(forecasts, gapBreaks, level),
      ),
      methods: modelMethod(forecasts.fits[0].model, options),
      references: [REFERENCE],
    };
  },
  bulletin: bestPerformanceBulletin,
  finding: forecastFinding,
});
