import { constantPrevalence, leeCarter } from './benchmarks/held-prevalence.ts';
import { drift, lastValue } from './benchmarks/naive.ts';
import { scenarios } from './benchmarks/scenarios.ts';
import { codamModels } from './codam/index.ts';
import { codas } from './codas.ts';
import type { ForecastModel } from './model.ts';
import { recommended } from './recommended/index.ts';

/** Every forecast model, in the order in which the wizard offers them. */
export const MODELS: ForecastModel[] = [
  recommended,
  codas,
  ...codamModels,
  lastValue,
  drift,
  leeCarter,
  constantPrevalence,
  ...scenarios,
];

export function findModel(id: string): ForecastModel {
  const model = MODELS.find((candidate) => candidate.id === id);
  if (!model) throw new Error(`There is no forecast model "${id}".`);
  return model;
}
