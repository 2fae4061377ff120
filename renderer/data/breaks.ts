import type { InputOf } from '../../project/operations/table.ts';
import { host } from '../host/index.ts';
import { offerUndo } from '../state/changes.ts';

export async function markBreak(mark: InputOf<'dataset.markBreak'>): Promise<void> {
  const stored = await host.call('dataset.markBreak', mark);
  await offerUndo(
    `${mark.marked === false ? 'Unmarked' : 'Marked'} the break in ${mark.year} on “${stored.name}”.`,
    stored,
  );
}
