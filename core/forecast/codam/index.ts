import type { ForecastModel } from '../model.ts';

/** One year's transitions, as the multistate models read them. */
export type TransitionRecord = unknown;

export const codamModels: ForecastModel[] = [];
