import type { Analysis } from '../definition.ts';

export const multistateAnalyses: Analysis[] = [];
