import { groupBy, unique } from '../../basics/collections.ts';
import { Notices } from '../../basics/notices.ts';
import { spell } from '../../basics/spelling.ts';
import { listOfRuns } from '../../basics/text.ts';
import { accuracyOf } from '../../forecast/accuracy.ts';
import { lastValue } from '../../forecast/benchmarks/naive.ts';
import { yearsOf, type Histories } from '../../forecast/history.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import { INDICATOR, noteColumn, POPULATION, SEX, valueColumn } from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { healthyIndicators, indicatorPhrase } from '../../series/states.ts';
import type { RunContext } from '../definition.ts';
import { runRounds } from './forecasting.ts';
import { scoredPoints, yearsAfter, type ScoredPoint } from './observed.ts';
import type { ModelOptions } from './options.ts';

const ORIGINS = 5;
const FEWEST_FITTED_YEARS = 6;
/** How much worse than last value a model must have been for a warning. */
const CLEARLY_WORSE = 1.25;

async function pastForecasts(
  context: RunContext<ModelOptions>,
  models: ForecastModel[],
  data: Histories,
): Promise<ScoredPoint[]> {
  const { excludeYears } = context.options;
  const years = unique(data.histories.flatMap(yearsOf)).filter((year) => !excludeYears.includes(year));
  const origins = years
    .sort((a, b) => a - b)
    .slice(FEWEST_FITTED_YEARS - 1, -1)
    .slice(-ORIGINS);
  const rounds = models.flatMap((model) =>
    origins.map((origin) => ({
      model,
      data,
      origin,
      yearsFor: yearsAfter(origin, excludeYears),
      centralOnly: true,
    })),
  );
  return scoredPoints(
    await runRounds({ ...context, notices: new Notices() }, rounds, 'Checking past forecasts'),
  );
}

/** The model's errors from the last few origins beside last value's, on the same forecasts. */
export async function trackRecord(
  context: RunContext<ModelOptions>,
  model: ForecastModel,
  data: Histories,
): Promise<Table[]> {
  if (model.id === 'target') return [];
  const { options, notices } = context;
  const [leading] = healthyIndicators(data.indicators, data.states);
  const points = groupBy(
    await pastForecasts(context, unique([model, lastValue]), data),
    ({ history }) => history,
  );
  const rows = data.histories.flatMap((history) => {
    const own = points.get(history)?.filter(({ round }) => round.model === model) ?? [];
    const origins = unique(own.map(({ round }) => round.origin));
    const naive = points
      .get(history)
      ?.filter(({ round }) => round.model === lastValue && origins.includes(round.origin));
    if (own.length === 0 || !naive) {
      notices.add(
        'info',
        `There is no track record: it needs more than ${FEWEST_FITTED_YEARS} years.`,
        history,
      );
      return [];
    }
    return data.indicators.map((indicator) => {
      const [{ count, mae }, benchmark] = [own, naive].map((trials) =>
        accuracyOf(
          trials.filter((point) => point.indicator === indicator),
          options.level,
        ),
      );
      if (indicator === leading && mae > CLEARLY_WORSE * benchmark.mae) {
        notices.add(
          'warning',
          `In past years this model (${spell(model.label)}) forecast ${spell(indicatorPhrase(indicator, data.states))} worse than repeating the last value. See the track record.`,
          history,
        );
      }
      return [
        history.population,
        history.sex,
        indicator.name,
        count,
        mae,
        benchmark.mae,
        listOfRuns(origins),
      ];
    });
  });
  if (rows.length === 0) return [];
  return [
    {
      id: 'track-record',
      title: 'Track record',
      description: `Mean absolute errors at the first age when ${spell(model.label)} is fitted up to each origin and forecasts the remaining years. So few forecasts give only a rough guide.`,
      columns: [
        POPULATION,
        SEX,
        INDICATOR,
        valueColumn('count', 'Forecasts', 0),
        valueColumn('mae', 'Error of this model', 2, 'years'),
        valueColumn('lastValueMae', 'Error of last value', 2, 'years'),
        noteColumn('origins', 'Origins'),
      ],
      rows,
    },
  ];
}
