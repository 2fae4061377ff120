import { groupBy, unique } from '../../basics/collections.ts';
import { msg, type Words } from '../../basics/message.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import { settingsOf, type Success } from '../../forecast/running/rounds.ts';
import type { ModelOptions } from './options.ts';

function distinct(paragraphs: Words[]): Words[] {
  return [...new Map(paragraphs.map((words) => [JSON.stringify(words), words])).values()];
}

const SPLICING = msg(
  "At a break, each age's earlier shares are moved on the log-ratio scale, so that the step across the break equals the mean of the other steps. Observed values are shown as they were.",
);

const MORTALITY_SPLICING = msg(
  'At a break in mortality, the earlier death rates are scaled so that the step in life expectancy across the break equals the mean of the other steps.',
);

export function modelMethods(successes: readonly Success[], options: ModelOptions): Words[] {
  const spliced = successes.some(({ forecast }) => forecast.request.history.breaks.length > 0);
  return distinct([
    ...[...groupBy(successes, ({ round }) => round.model)].flatMap(([model, [{ history }]]) =>
      model.describe(settingsOf(options), history),
    ),
    ...(spliced ? [SPLICING] : []),
    ...(successes.some(({ forecast }) => forecast.request.history.mortalityBreaks?.length)
      ? [MORTALITY_SPLICING]
      : []),
  ]);
}

export function modelReferences(models: readonly ForecastModel[]): string[] {
  return unique(models.flatMap((model) => model.references));
}
