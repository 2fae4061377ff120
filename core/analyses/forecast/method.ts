import type { Words } from '../../basics/message.ts';
import type { History } from '../../forecast/history.ts';
import { unique } from '../../basics/collections.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import { settingsOf } from './forecasting.ts';
import type { ModelOptions } from './options.ts';

function distinct(paragraphs: Words[]): Words[] {
  return [...new Map(paragraphs.map((words) => [JSON.stringify(words), words])).values()];
}

const SPLICING =
  "At a break, each age's earlier shares are moved on the log-ratio scale, so that the step across the break equals the mean of the other steps. Observed values are shown as they were.";

export function modelMethods(
  models: readonly ForecastModel[],
  options: ModelOptions,
  history: History,
): Words[] {
  const spliced = options.breaks.length > 0 || options.applyProposedBreaks;
  return distinct([
    ...models.flatMap((model) => model.describe(settingsOf(options), history)),
    ...(spliced ? [SPLICING] : []),
  ]);
}

export function modelReferences(models: readonly ForecastModel[]): string[] {
  return unique(models.flatMap((model) => model.references));
}
