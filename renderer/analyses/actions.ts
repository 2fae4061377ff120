import { ANALYSES } from '../../core/analyses/index.ts';
import type { Analysis } from '../../core/analyses/definition.ts';
import { safeFileName } from '../../core/basics/file-name.ts';
import { quoted } from '../../core/basics/text.ts';
import { formatCount } from '../format.ts';
import { host } from '../host/index.ts';
import { go } from '../state/navigation.svelte.ts';
import { project } from '../state/project.svelte.ts';
import { runBusy } from '../state/task.svelte.ts';
import { showError, toast } from '../state/toasts.svelte.ts';
import type { AnalysisSummary } from '../state/types.ts';
import { editAnalysis } from '../wizard/wizard.svelte.ts';
import { textOf } from '../state/wording.ts';

/** Undefined for an analysis that this release does not know. Its result can still be shown. */
export function definitionOf({ specification }: AnalysisSummary): Analysis | undefined {
  return ANALYSES.find(({ id }) => id === specification.analysis);
}

export function titleOf(analysis: AnalysisSummary): string {
  return definitionOf(analysis)?.title ?? analysis.specification.analysis;
}

export function findingOf({ run, specification }: AnalysisSummary): string {
  return textOf(run.finding, specification.analysis);
}

export async function rerun({ id, name, specification }: AnalysisSummary): Promise<void> {
  const { run } = await runBusy(`Running ${quoted(name)}`, 'analysis.run', { id, name, specification });
  if (!run.dropped) toast(`${quoted(name)} is up to date.`);
}

export async function refreshAll(): Promise<void> {
  const outcomes = await runBusy('Refreshing the results', 'project.refresh', {});
  const failed = outcomes.filter(({ error }) => error !== undefined);
  const done = `Refreshed ${formatCount(outcomes.length - failed.length, 'result')}.`;
  const losses = outcomes.flatMap(({ name, dropped }) =>
    dropped ? `${quoted(name)} no longer has ${dropped.join('; ')}.` : [],
  );
  if (losses.length > 0) showError([done, ...losses].join('\n'));
  else if (failed.length < outcomes.length) toast(done);
  const reasons = failed.map(({ id, name, error = '', words = error }) => {
    const kind = project.analyses.find((analysis) => analysis.id === id)?.specification.analysis;
    return `${quoted(name)} keeps its old result. ${textOf(words, kind)}`;
  });
  if (reasons.length > 0) showError(reasons.join('\n'));
}

export async function duplicate({ id, name }: AnalysisSummary): Promise<void> {
  const copy = await host.call('analysis.duplicate', { id });
  await project.reload();
  go({ screen: 'result', analysisId: copy.id });
  toast(`This is a copy of ${quoted(name)}.`, { label: 'Edit the copy', run: () => editAnalysis(copy) });
}

export async function saveSpecification({ id, name }: AnalysisSummary): Promise<void> {
  const input = { analysisId: id, version: project.version?.id };
  const saved = await host.save(`${safeFileName(name)}.zip`, (to) =>
    runBusy('Saving the specification', 'export.specification', { ...input, to }),
  );
  if (saved)
    toast('Saved the specification with its data. Unpack it, and "halecast run" reproduces the result.');
}
