import type { Analysis } from '../definition.ts';
import { backtest } from './backtest/definition.ts';
import { forecast } from './definition.ts';

export const forecastAnalyses: Analysis[] = [forecast, backtest];
