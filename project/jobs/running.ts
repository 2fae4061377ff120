import type { Analysis, Proposal } from '../../core/analyses/definition.ts';
import type { AnalysisData } from '../../core/series/context.ts';
import type { Runtime } from '../../core/basics/runtime.ts';
import { loadAnalysis } from '../../core/analyses/loading.ts';
import {
  checkRoles,
  proposeOptions,
  resolveOptions,
  runAnalysis,
  type RunRequest,
} from '../../core/analyses/run.ts';
import type { Dataset } from '../../core/dataset/dataset.ts';
import { droppedSeries } from '../../core/report/dropped.ts';
import { reportDifferences } from '../../core/report/differences.ts';
import type { Provenance, ProvenanceInput } from '../../core/report/provenance.ts';
import type { Notice } from '../../core/basics/notices.ts';
import { APP_VERSION } from '../installation.ts';
import type { NewRun } from '../store/analyses.ts';
import { unpackDataset, type PackedDataset } from '../store/packing.ts';
import type { DiskSource } from './reading.ts';
import { openReport, storeReport, withRows } from '../../core/report/stored.ts';
import type { Channel } from './messages.ts';

interface Asked {
  analysis: string;
  select?: unknown;
  options?: unknown;
  /** The stored run that this one refreshes, with its report as JSON. */
  earlier?: { run: number; report: string };
}

interface LoadedInput extends ProvenanceInput {
  data: Dataset;
  notices: Notice[];
}

/** An analysis over datasets of a project. */
export interface StoredRequest extends Asked {
  inputs: (Omit<LoadedInput, 'data'> & { packed: PackedDataset })[];
}

/** An analysis over files. */
export interface FileRequest extends Asked {
  inputs: (DiskSource & { role: string })[];
}

export interface Computed {
  provenance: Provenance;
  summary: NewRun['summary'];
  /** JSON, so that the main process can store or pass it on without reading it. The job has written its blocks. */
  report: string;
}

type Unread = Asked & { inputs: { role: string }[] };

/** Checks all that can be checked without data. */
async function checkRequest({ analysis: id, options, inputs }: Unread): Promise<Analysis> {
  const analysis = await loadAnalysis(id);
  resolveOptions(analysis, options);
  checkRoles(
    analysis,
    inputs.map(({ role }) => role),
  );
  return analysis;
}

export async function check(request: Unread): Promise<{ title: string; isParallel: boolean }> {
  const analysis = await checkRequest(request);
  const isAlone = !analysis.tasks || analysis.worksAlone?.(resolveOptions(analysis, request.options));
  return { title: analysis.title, isParallel: !isAlone };
}

/** Another process finds a task by its analysis, which is all that it then has to load. */
function sharing(analysis: Analysis, runtime: Runtime): Runtime {
  return {
    progress: runtime.progress,
    map: (task, ...rest) => runtime.map({ ...task, name: `${analysis.id} ${task.name}` }, ...rest),
  };
}

export async function task({ task: address, input }: { task: string; input: unknown }): Promise<unknown> {
  const [id, name] = address.split(' ');
  const found = (await loadAnalysis(id)).tasks?.find((known) => known.name === name);
  if (!found) throw new Error(`The analysis ${id} does not declare the task ${name}.`);
  return found.run(input as never);
}

export function requestOf({ select, options }: Asked, inputs: LoadedInput[]): RunRequest {
  const data = Object.fromEntries(inputs.map((input) => [input.role, input.data])) as AnalysisData;
  return { data, select, options, dataNotices: inputs.flatMap(({ notices }) => notices) };
}

export function unpacked({ inputs }: StoredRequest): LoadedInput[] {
  return inputs.map(({ packed, ...input }) => ({ ...input, data: unpackDataset(packed) }));
}

async function compute(
  analysis: Analysis,
  asked: Asked,
  inputs: LoadedInput[],
  runtime: Runtime & Channel,
): Promise<Computed> {
  runtime.progress(0, 'Computing');
  const { report, select, options } = await runAnalysis(
    analysis,
    requestOf(asked, inputs),
    sharing(analysis, runtime),
  );
  const { title, headline, figures, focus, notices } = report;
  const { earlier } = asked;
  const dropped =
    earlier &&
    (await droppedSeries(
      openReport(earlier.report),
      (...range) => runtime.read(earlier.run, ...range),
      report,
    ));
  return {
    provenance: {
      analysis: analysis.id,
      methodVersion: analysis.methodVersion,
      appVersion: APP_VERSION,
      created: new Date().toISOString(),
      select,
      options,
      inputs: inputs.map(({ role, dataset, files, recognised }) => ({ role, dataset, files, recognised })),
    },
    summary: {
      title,
      headline,
      figures,
      focus,
      warnings: notices.filter(({ level }) => level !== 'info').length,
      ...(dropped?.length && { dropped }),
    },
    report: await storeReport(report, runtime.write),
  };
}

export async function runStored(request: StoredRequest, runtime: Runtime & Channel): Promise<Computed> {
  return compute(await checkRequest(request), request, unpacked(request), runtime);
}

export async function runFiles(request: FileRequest, runtime: Runtime & Channel): Promise<Computed> {
  const analysis = await checkRequest(request);
  const { readFromDisk } = await import('./reading.ts');
  const inputs: LoadedInput[] = [];
  for (const input of request.inputs) {
    const { dataset, notices, files, recognised } = await readFromDisk(input, runtime);
    inputs.push({ role: input.role, data: dataset, notices, files, recognised });
  }
  return compute(analysis, request, inputs, runtime);
}

export async function propose(request: StoredRequest): Promise<Proposal[]> {
  const analysis = await loadAnalysis(request.analysis);
  return analysis.propose ? proposeOptions(analysis, requestOf(request, unpacked(request))) : [];
}

export async function recompute(
  { request, stored, run }: { request: StoredRequest; stored: string; run: number },
  runtime: Runtime & Channel,
): Promise<ReturnType<typeof reportDifferences>> {
  const analysis = await checkRequest(request);
  const { report } = await runAnalysis(
    analysis,
    requestOf(request, unpacked(request)),
    sharing(analysis, runtime),
  );
  return reportDifferences(
    await withRows(openReport(stored), (...range) => runtime.read(run, ...range)),
    report,
  );
}
