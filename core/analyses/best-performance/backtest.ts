import { msg } from '../../basics/message.ts';
import { groupBy, lastOf, range, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import type { PathPoint } from '../../forecast/best-performance/fit.ts';
import { PAIRED_SEXES, walkMoments, type PairedSeries } from '../../forecast/best-performance/model.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import { mean } from '../../numerics/summary.ts';
import { keyColumn, levelText, percentColumn, SEX, valueColumn } from '../../report/columns.ts';
import { note, Notices } from '../../basics/notices.ts';
import type { Table } from '../../report/report.ts';
import type { Cell } from '../../basics/keys.ts';
import type { RunContext } from '../definition.ts';
import { countryModels, paired, recordModel } from './models.ts';
import type { ModelOptions } from './options.ts';
import type { Published } from './published.ts';
import { FEWEST_YEARS, type Records } from './records.ts';
import { countryTask } from './tasks.ts';

type Prediction = Pick<PathPoint, 'estimate' | 'lower' | 'upper'>;

interface Trial {
  fitted: PairedSeries;
  actual: PairedSeries;
  points: PathPoint[];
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

function scores(trials: Trial[], sex: number, predict: (trial: Trial, year: number) => Prediction[]): Cell[] {
  const cases = trials.flatMap((trial) =>
    trial.actual.years.flatMap((year, t) =>
      predict(trial, year).map((one) => ({ ...one, actual: trial.actual.values[t][sex] })),
    ),
  );
  return [
    trials.length,
    mean(cases.map(({ estimate, actual }) => Math.abs(estimate - actual))),
    mean(cases.map(({ estimate, actual }) => (estimate - actual) ** 2)),
    mean(cases.map(({ lower, upper, actual }) => Number(actual < lower || actual > upper))),
  ];
}

function scoreRows(trials: Trial[], level: number): Cell[][] {
  const critical = normalCritical(level);
  return PAIRED_SEXES.flatMap((sex, s) => {
    const ranked = [...trials].sort((a, b) => lastOf(b.actual.values)[s] - lastOf(a.actual.values)[s]);
    const quartiles = range(0, 3).map((q): [Cell, Trial[]] => [
      q + 1,
      ranked.filter((_, i) => Math.floor((4 * i) / ranked.length) === q),
    ]);
    return [...quartiles.filter(([, own]) => own.length > 0), ['all', ranked] as const].flatMap(
      ([quartile, own]) => [
        [
          sex,
          quartile,
          'best-performance',
          ...scores(own, s, ({ points }, year) =>
            points.filter((point) => point.sex === s && point.year === year),
          ),
        ],
        [
          sex,
          quartile,
          'random-walk',
          ...scores(own, s, ({ fitted }, year) => [randomWalk(fitted, s, year, critical)]),
        ],
      ],
    );
  });
}

/** Refits every country on the data up to `backtestFitTo`, and scores the years that follow. */
export async function backtestTables(
  context: RunContext<ModelOptions>,
  hale: Published[],
  records: Records,
): Promise<Table[]> {
  const { backtestFitTo: fitTo, backtestTo, draws, seed, level } = context.options;
  if (fitTo === undefined) {
    if (backtestTo !== undefined)
      throw new InputError('options.backtestTo needs options.backtestFitTo. Give the last year to fit.');
    return [];
  }
  const actuals = new Map(
    [...groupBy(hale, (row) => row.population)].map(([name, rows]) => [
      name,
      paired(rows, (year) => year > fitTo && year <= (backtestTo ?? Infinity)),
    ]),
  );
  const names = [...actuals].filter(([, actual]) => actual.years.length > 0).map(([name]) => name);
  const fitYears = unique(records.hale.map(({ year }) => year)).filter((year) => year <= fitTo);
  if (names.length === 0 || fitYears.length < FEWEST_YEARS) {
    throw new InputError(
      `options.backtestFitTo: a back-test needs ${FEWEST_YEARS} years of healthy life expectancy up to ${fitTo} and one to test after it. Choose other years.`,
    );
  }
  const toYear = Math.max(...[...actuals.values()].flatMap(({ years }) => years.slice(-1)));
  const own = new Notices();
  const models = countryModels(recordModel(records, context.options, own, fitTo), hale, names, own);
  for (const { level, message, cells } of own.list())
    if (level === 'failure')
      context.notices.addAll([
        { ...note('backtest-failed', msg('Back-test: {message}', { message })), cells },
      ]);
  const fits = await context.map(
    countryTask,
    models.map((model) => ({ model, draws, seed, level, toYear })),
    'Back-testing',
  );
  const trials = models.flatMap(({ country }, i) => {
    const actual = actuals.get(country.name);
    return actual ? [{ fitted: country, actual, points: fits[i].points }] : [];
  });
  return [
    {
      id: 'backtest',
      title: 'Back-test by quartile',
      description: `Fitted to ${fitTo} and tested to ${toYear}. Quartile 1 has the highest healthy life expectancy in the last year tested.`,
      columns: [
        SEX,
        keyColumn('quartile', 'Quartile'),
        keyColumn('method', 'Method'),
        valueColumn('countries', 'Countries', 0),
        valueColumn('mae', 'Mean absolute error', 3, 'years'),
        valueColumn('mse', 'Mean squared error', 3),
        percentColumn('outside', `Outside the ${levelText(level)} interval`),
      ],
      rows: scoreRows(trials, level),
    },
  ];
}
