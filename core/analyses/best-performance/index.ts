import type { Analysis } from '../definition.ts';

export const bestPerformanceAnalyses: Analysis[] = [];
