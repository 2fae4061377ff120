import type { Analysis } from '../definition.ts';
import { bestPerformance } from './definition.ts';
import { recordTrends } from './record-trends.ts';

export const bestPerformanceAnalyses: Analysis[] = [bestPerformance, recordTrends];
