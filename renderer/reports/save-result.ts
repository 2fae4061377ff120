import { safeFileName } from '../../core/basics/file-name.ts';
import type { InputOf } from '../../project/operations/table.ts';
import { host } from '../host/index.ts';
import { project } from '../state/project.svelte.ts';
import { runBusy } from '../state/task.svelte.ts';
import { toast } from '../state/toasts.svelte.ts';
import type { AnalysisSummary } from '../state/types.ts';

/** Asks where to, and writes a result or one table or chart of it. False if the user chose no place. */
export async function saveResult(
  { id, name }: AnalysisSummary,
  settings: InputOf<'export.result'>['settings'],
): Promise<boolean> {
  const stem = [name, settings.table ?? settings.chart]
    .filter((part) => part !== undefined)
    .map(safeFileName)
    .join(' - ');
  const saved = await host.save(`${stem}.${settings.format}`, (to) =>
    runBusy('Exporting', 'export.result', { analysisId: id, version: project.version?.id, to, settings }),
  );
  if (saved) toast(`Exported as ${settings.format.toUpperCase()}.`);
  return saved;
}
