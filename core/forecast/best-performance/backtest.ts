import { groupBy, lastOf, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import type { Sex } from '../../basics/keys.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { note, Notices } from '../../basics/notices.ts';
import type { Runtime } from '../../basics/runtime.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import { accuracyOf, type Trial } from '../accuracy.ts';
import type { FitRequest } from './fit.ts';
import { quartilesOf } from './gains.ts';
import { PAIRED_SEXES, walkMoments, type PairedSeries } from './model.ts';
import { countryModels, paired, recordModel, type ModelSettings } from './models.ts';
import type { Published } from './published.ts';
import { FEWEST_YEARS, type Records } from './records.ts';
import { countryTask } from './run.ts';

type Prediction = Omit<Trial, 'outcome'>;
type Settings = ModelSettings &
  Omit<FitRequest, 'model' | 'toYear'> & { backtestFitTo?: number; backtestTo?: number };

export interface Backtest {
  fitTo: number;
  toYear: number;
  scores: {
    sex: Sex;
    quartile: number | 'all';
    method: string;
    countries: number;
    mae: number;
    mse: number;
    outside: number;
  }[];
}

/** Its interval allows for the error in the drift. */
function randomWalk(series: PairedSeries, sex: number, year: number, critical: number): Prediction {
  const { drift, variance } = walkMoments(series, sex);
  const ahead = year - lastOf(series.years);
  const estimate = lastOf(series.values)[sex] + ahead * drift;
  const margin =
    critical * Math.sqrt(variance * (ahead + ahead ** 2 / (lastOf(series.years) - series.years[0])));
  return { estimate, lower: estimate - margin, upper: estimate + margin };
}

/** Refits every country on the data up to `backtestFitTo`, and scores the years that follow. */
export async function backtest(
  context: Runtime & { options: Settings; notices: Notices },
  hale: Published[],
  records: Records,
): Promise<Backtest | undefined> {
  const { backtestFitTo: fitTo, backtestTo, draws, seed, level } = context.options;
  const option = optionRef('options.backtestFitTo');
  if (fitTo === undefined) {
    if (backtestTo === undefined) return undefined;
    const other = optionRef('options.backtestTo');
    throw new InputError(msg('{other} needs {option}. Give the last year to fit.', { other, option }));
  }
  const rows = groupBy(hale, (row) => row.population);
  const actualOf = (name: string): PairedSeries =>
    paired(rows.get(name) ?? [], (year) => year > fitTo && year <= (backtestTo ?? Infinity));
  const names = [...rows.keys()].filter((name) => actualOf(name).years.length > 0);
  const fitYears = unique(records.hale.map(({ year }) => year)).filter((year) => year <= fitTo);
  if (names.length === 0 || fitYears.length < FEWEST_YEARS) {
    throw new InputError(
      msg(
        '{option}: a back-test needs {fewest} years of healthy life expectancy up to {fitTo} and one to test after it. Choose other years.',
        { option, fewest: FEWEST_YEARS, fitTo },
      ),
    );
  }
  const toYear = Math.max(...names.map((name) => lastOf(actualOf(name).years)));
  const own = new Notices();
  const models = countryModels(recordModel(records, context.options, own, fitTo), hale, names, own);
  for (const { message, cells } of own.list().filter((notice) => notice.level === 'failure'))
    context.notices.addAll([{ ...note('backtest-failed', msg('Back-test: {message}', { message })), cells }]);
  const requests = models.map((model) => ({ model, draws, seed, level, toYear }));
  const fits = await context.map(countryTask, requests, 'Back-testing');
  const tested = models.map(({ country }, i) => ({ country, actual: actualOf(country.name), ...fits[i] }));

  const critical = normalCritical(level);
  const scores = PAIRED_SEXES.flatMap((sex, s) => {
    const methods: Record<string, (one: (typeof tested)[number], year: number) => Prediction[]> = {
      'best-performance': ({ points }, year) => points.filter((one) => one.sex === s && one.year === year),
      'random-walk': ({ country }, year) => [randomWalk(country, s, year, critical)],
    };
    const quartiles = quartilesOf(tested, ({ actual }) => -lastOf(actual.values)[s]);
    return [...quartiles, ['all', tested] as const].flatMap(([quartile, group]) =>
      Object.entries(methods).map(([method, predict]) => {
        const trials = group.flatMap((one) =>
          one.actual.years.flatMap((year, t) =>
            predict(one, year).map((prediction) => ({ ...prediction, outcome: one.actual.values[t][s] })),
          ),
        );
        const { mae, rmse, coverage } = accuracyOf(trials, level);
        return { sex, quartile, method, countries: group.length, mae, mse: rmse ** 2, outside: 1 - coverage };
      }),
    );
  });
  return { fitTo, toYear, scores };
}
