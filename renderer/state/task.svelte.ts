import type { InputOf, OperationName, OutputOf } from '../../project/operations/table.ts';
import { host } from '../host/index.ts';
import { project } from './project.svelte.ts';

/** One operation at a time, with its progress. Starting another cancels the one before. */
export class Task {
  running = $state(false);
  label = $state('');
  fraction = $state<number>();
  private controller?: AbortController;

  /** Rejects as the operation does; see `isCancelled`. */
  async run<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    this.cancel();
    const controller = new AbortController();
    [this.controller, this.running, this.label, this.fraction] = [controller, true, 'Working', undefined];
    try {
      return await host.call(name, $state.snapshot(input) as InputOf<Name>, {
        signal: controller.signal,
        onProgress: ({ label, fraction }) => {
          if (this.controller === controller) [this.label, this.fraction] = [label, fraction];
        },
      });
    } finally {
      if (this.controller === controller) [this.controller, this.running] = [undefined, false];
    }
  }

  cancel(): void {
    this.controller?.abort();
  }
}

export const busy = $state({ title: '', task: new Task() });

/** Runs an operation behind a dialog with its progress, and then shows what it changed. */
export async function runBusy<Name extends OperationName>(
  title: string,
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  busy.title = title;
  try {
    return await busy.task.run(name, input);
  } finally {
    if (project.info) await project.reload();
  }
}
