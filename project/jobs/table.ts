import { loadAnalysis } from '../../core/analyses/loading.ts';
import type { Runtime } from '../../core/basics/runtime.ts';
import { outline, warnings } from './checking.ts';
import type { Channel } from './messages.ts';
import { check, propose, recompute, runFiles, runStored, task } from './running.ts';
import { plainTable, resultText } from './showing.ts';

type Job = (input: never, runtime: Runtime & Channel) => unknown;

/** The job `name` of a module that is loaded when the job is first asked for. */
function later<Name extends string, Jobs extends Record<Name, Job>>(
  load: () => Promise<Jobs>,
  name: Name,
): (
  input: Parameters<Jobs[Name]>[0],
  runtime: Runtime & Channel,
) => Promise<Awaited<ReturnType<Jobs[Name]>>> {
  return async (input, runtime) => (await (await load())[name](input, runtime)) as never;
}

/** Everything that a worker can be asked to do. It starts with only what a plain run needs. */
export const JOBS = {
  task,
  check,
  runStored,
  runFiles,
  propose,
  outline,
  warnings,
  recompute,
  resultText,
  plainTable,
  load: async (analysis: string) => void (await loadAnalysis(analysis)),
  methodVersion: async (analysis: string) => (await loadAnalysis(analysis)).methodVersion,
  tidyText: later(() => import('./reading.ts'), 'tidyText'),
  importFiles: later(() => import('./importing.ts'), 'importFiles'),
  inspect: later(() => import('./browsing.ts'), 'inspect'),
  search: later(() => import('./browsing.ts'), 'search'),
  view: later(() => import('./browsing.ts'), 'view'),
  outlines: later(() => import('./browsing.ts'), 'outlines'),
  diff: later(() => import('./browsing.ts'), 'diff'),
  update: later(() => import('./revising.ts'), 'update'),
  mergeNames: later(() => import('./revising.ts'), 'mergeNames'),
  correct: later(() => import('./revising.ts'), 'correct'),
  markBreak: later(() => import('./revising.ts'), 'markBreak'),
  restoring: later(() => import('./consequences.ts'), 'restoring'),
  resultFile: later(() => import('./exporting.ts'), 'resultFile'),
  resultTables: later(() => import('./exporting.ts'), 'resultTables'),
  specificationArchive: later(() => import('./exporting.ts'), 'specificationArchive'),
  checkReport: later(() => import('./composing.ts'), 'checkReport'),
  reportFile: later(() => import('./composing.ts'), 'reportFile'),
  reportOffers: later(() => import('./composing.ts'), 'reportOffers'),
  reportPreview: later(() => import('./composing.ts'), 'reportPreview'),
  readLogo: later(() => import('./composing.ts'), 'readLogo'),
  readCatalogue: later(() => import('./languages.ts'), 'readCatalogue'),
  writeCatalogue: later(() => import('./languages.ts'), 'writeCatalogue'),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
