import { unknownAnalysis, type Analysis } from './definition.ts';

/** The same analyses as in `index.ts`, for a job, which needs only one of them. */
export const LOADERS: Record<string, () => Promise<Analysis>> = {
  sullivan: async () => (await import('./sullivan/definition.ts')).sullivan,
  'life-table': async () => (await import('./life-table/definition.ts')).lifeTable,
  areas: async () => (await import('./areas/definition.ts')).areas,
  compare: async () => (await import('./compare/definition.ts')).compare,
  decomposition: async () => (await import('./decomposition/definition.ts')).decomposition,
  'cause-deleted': async () => (await import('./causes/definition.ts')).causeDeleted,
  inequality: async () => (await import('./inequality/definition.ts')).inequality,
  'lifetime-moments': async () => (await import('./variation/lifetime-moments.ts')).lifetimeMomentsAnalysis,
  daly: async () => (await import('./variation/daly.ts')).daly,
  forecast: async () => (await import('./forecast/definition.ts')).forecast,
  backtest: async () => (await import('./forecast/backtest/definition.ts')).backtest,
  'care-needs': async () => (await import('./care-needs/definition.ts')).careNeeds,
  multistate: async () => (await import('./multistate/definition.ts')).multistate,
  'sullivan-multistate': async () => (await import('./multistate/beside/definition.ts')).sideBySide,
  panel: async () => (await import('./panel/definition.ts')).panel,
  'best-performance': async () => (await import('./best-performance/definition.ts')).bestPerformance,
  'record-trends': async () => (await import('./best-performance/record-trends.ts')).recordTrends,
};

export async function loadAnalysis(id: string): Promise<Analysis> {
  if (!Object.hasOwn(LOADERS, id)) throw unknownAnalysis(id, Object.keys(LOADERS));
  return LOADERS[id]();
}
