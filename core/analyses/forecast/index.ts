import type { Analysis } from '../definition.ts';

export const forecastAnalyses: Analysis[] = [];
