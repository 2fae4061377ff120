import { quoted } from '../../core/basics/text.ts';
import { host } from '../host/index.ts';
import { project } from './project.svelte.ts';
import { toast } from './toasts.svelte.ts';

/** A dataset, analysis or report. */
interface Item {
  id: number;
  name: string;
}

export async function undo(...changes: number[]): Promise<void> {
  for (const change of changes) await host.call('change.undo', { change });
  await project.reload();
}

export async function offerUndo(message: string, { change }: { change: number }): Promise<void> {
  await project.reload();
  toast(message, { label: 'Undo', run: () => undo(change) });
}

export async function rename({ id, name: before }: Item, name: string): Promise<void> {
  if (name === before) return;
  await offerUndo(
    `Renamed ${quoted(before)} to ${quoted(name)}.`,
    await host.call('item.rename', { id, name }),
  );
}

export async function remove({ id, name }: Item): Promise<void> {
  await offerUndo(`Deleted ${quoted(name)}.`, await host.call('item.delete', { id }));
}
