import { unique } from '../../basics/collections.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import { settingsOf } from './forecasting.ts';
import type { ModelOptions } from './options.ts';

const SPLICING =
  "At a break, each age's earlier shares are moved on the log-ratio scale, so that the step across the break equals the mean of the other steps. Observed values are shown as they were.";

export function modelMethods(models: readonly ForecastModel[], options: ModelOptions): string[] {
  const spliced = options.breaks.length > 0 || options.applyProposedBreaks;
  return unique([
    ...models.flatMap((model) => model.describe(settingsOf(options))),
    ...(spliced ? [SPLICING] : []),
  ]);
}

export function modelReferences(models: readonly ForecastModel[]): string[] {
  return unique(models.flatMap((model) => model.references));
}
