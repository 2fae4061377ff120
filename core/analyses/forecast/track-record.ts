import { groupBy, unique } from '../../basics/collections.ts';
import { peopleId } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { note, Notices, warning } from '../../basics/notices.ts';
import { listOfRuns } from '../../basics/text.ts';
import { accuracyOf } from '../../forecast/accuracy.ts';
import { lastValue } from '../../forecast/benchmarks/naive.ts';
import { yearsOf } from '../../forecast/history.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import type { Histories } from '../../forecast/points.ts';
import { runRounds, successesOf, type Round } from '../../forecast/running/rounds.ts';
import {
  madeByAll,
  scoredPoints,
  yearsAfter,
  type Measure,
  type ScoredPoint,
} from '../../forecast/trials.ts';
import {
  INDICATOR,
  noteColumn,
  percentColumn,
  POPULATION,
  SEX,
  valueColumn,
  YEARS,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { indicatorPhrase } from '../../series/states.ts';
import type { RunContext } from '../definition.ts';
import type { ModelOptions } from './options.ts';

const ORIGINS = 5;
const FEWEST_FITTED_YEARS = 6;
/** A rough guide needs no more than a small simulation. */
const MOST_DRAWS = { resamples: 20, paths: 50 };

async function pastForecasts(
  context: RunContext<ModelOptions>,
  models: ForecastModel[],
  data: Histories,
): Promise<ScoredPoint[]> {
  const { excludeYears, resamples, paths } = context.options;
  const origins = unique(data.histories.flatMap(yearsOf))
    .filter((year) => !excludeYears.includes(year))
    .sort((a, b) => a - b)
    .slice(FEWEST_FITTED_YEARS - 1, -1)
    .slice(-ORIGINS);
  const rounds = models.flatMap((model) =>
    origins.map((origin): Round => ({
      model,
      data,
      origin,
      yearsFor: yearsAfter(origin, excludeYears),
      wanted: 'intervals',
    })),
  );
  const options = {
    ...context.options,
    resamples: Math.min(resamples, MOST_DRAWS.resamples),
    paths: Math.min(paths, MOST_DRAWS.paths),
  };
  const attempts = await runRounds(
    { ...context, options, notices: new Notices() },
    rounds,
    'Checking past forecasts',
  );
  return madeByAll(scoredPoints(successesOf(attempts)), models.length);
}

/** So few forecasts prove little, so only this ratio to last value draws a warning. */
const MUCH_WORSE = 1.5;
/** In years: a smaller error or interval score is good, whatever last value's. */
const SMALL: Record<Measure, number> = { mae: 0.5, intervalScore: 2.5 };

function didWorse(points: ScoredPoint[], model: string, measure: Measure, level: number): boolean {
  const [own, naive] = [model, lastValue.id].map(
    (id) =>
      accuracyOf(
        points.filter((point) => point.model === id),
        level,
      )[measure],
  );
  return own > Math.max(SMALL[measure], MUCH_WORSE * naive);
}

const TOO_SHORT = note(
  'no-track-record',
  msg('There is no track record: it needs more than {years} years.', { years: FEWEST_FITTED_YEARS }),
);

/** The model's errors and interval scores from the last few origins beside last value's, on the same forecasts. */
export async function trackRecord(
  context: RunContext<ModelOptions>,
  model: ForecastModel,
  data: Histories,
): Promise<Table[]> {
  if (model.id === 'target') return [];
  const {
    options: { level },
    notices,
  } = context;
  const bySeries = groupBy(await pastForecasts(context, unique([model, lastValue]), data), peopleId);
  const names = {
    model: model.label,
    indicator: indicatorPhrase(data.leading, data.states, context.options),
  };
  const remedy = { advice: msg('See the track record, and compare the models in a back-test.') };
  const rows = data.histories.flatMap((history) => {
    const { population, sex } = history;
    const points = bySeries.get(peopleId({ population, sex })) ?? [];
    if (points.length === 0) {
      notices.add(TOO_SHORT, history);
      return [];
    }
    const leading = points.filter(({ indicator }) => indicator === data.leading);
    if (didWorse(leading, model.id, 'mae', level))
      notices.add(
        warning(
          'worse-than-last-value',
          'years',
          msg(
            '{model}: in past years it forecast {indicator} much worse than repeating the last value.',
            names,
          ),
          remedy,
        ),
        history,
      );
    else if (!model.assumption && didWorse(leading, model.id, 'intervalScore', level))
      notices.add(
        warning(
          'worse-intervals',
          'intervals',
          msg(
            '{model}: in past years its intervals for {indicator} scored much worse than those around the last value. They were too wide, or missed too often.',
            names,
          ),
          remedy,
        ),
        history,
      );
    const origins = listOfRuns(points.map(({ origin }) => origin));
    return data.indicators.map((indicator) => {
      const [own, naive] = [model, lastValue].map(({ id }) =>
        accuracyOf(
          points.filter((point) => point.model === id && point.indicator === indicator),
          level,
        ),
      );
      return [
        population,
        sex,
        indicator.name,
        own.count,
        own.mae,
        naive.mae,
        origins,
        own.intervalScore,
        naive.intervalScore,
        own.coverage,
      ];
    });
  });
  if (rows.length === 0) return [];
  return [
    {
      id: 'track-record',
      title: msg('Track record'),
      description: msg(
        'Mean absolute errors and interval scores at the first age, when the model ({model}) is fitted up to each origin and forecasts the remaining years. The interval score is the width plus a penalty for each miss: lower is better. So few forecasts give only a rough guide.',
        { model: model.label },
      ),
      columns: [
        POPULATION,
        SEX,
        INDICATOR,
        valueColumn('count', msg('Forecasts'), 0),
        valueColumn('mae', msg('Error of this model'), 2, YEARS),
        valueColumn('lastValueMae', msg('Error of last value'), 2, YEARS),
        noteColumn('origins', msg('Origins')),
        valueColumn('intervalScore', msg('Interval score of this model')),
        valueColumn('lastValueIntervalScore', msg('Interval score of last value')),
        percentColumn('coverage', msg('Coverage of this model'), 0),
      ],
      rows,
    },
  ];
}
