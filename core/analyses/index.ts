import { InputError } from '../errors.ts';
import { quoted, suggestion } from '../text.ts';
import { bestPerformanceAnalyses } from './best-performance/index.ts';
import { compare } from './compare/definition.ts';
import { decomposition } from './decomposition/definition.ts';
import type { Analysis, Task } from './definition.ts';
import { forecastAnalyses } from './forecast/index.ts';
import { lifeTable } from './life-table/definition.ts';
import { multistateAnalyses } from './multistate/index.ts';
import { sullivan } from './sullivan/definition.ts';
import { daly } from './variation/daly.ts';
import { lifetimeMomentsAnalysis } from './variation/lifetime-moments.ts';

/** Every analysis, in the order in which the wizard offers them. */
export const ANALYSES: Analysis[] = [
  sullivan,
  lifeTable,
  ...multistateAnalyses,
  compare,
  decomposition,
  lifetimeMomentsAnalysis,
  daly,
  ...forecastAnalyses,
  ...bestPerformanceAnalyses,
];

export function findAnalysis(id: string): Analysis {
  const analysis = ANALYSES.find((candidate) => candidate.id === id);
  if (analysis) return analysis;
  const known = ANALYSES.map((candidate) => candidate.id);
  throw new InputError(`There is no analysis ${quoted(id)}. ${suggestion(id, known)}`);
}

export function findTask(name: string): Task {
  const task = ANALYSES.flatMap((analysis) => analysis.tasks ?? []).find((known) => known.name === name);
  if (!task) throw new Error(`No analysis declares the task ${quoted(name)}.`);
  return task;
}
