import { InputError } from '../core/basics/errors.ts';
import { validate } from '../core/basics/validation.ts';
import type { SpawnWorker } from './jobs/messages.ts';
import { JobPool } from './jobs/pool.ts';
import type { Operation } from './operations/operation.ts';
import { OPERATIONS, type Call, type OperationName } from './operations/table.ts';
import { replyOf, valueOf, type CallOptions, type Reply } from './protocol.ts';
import { Workspace } from './workspace.ts';

/** The operations on one workspace. It knows nothing of how its calls arrive. */
export class Session {
  readonly workspace: Workspace;

  constructor(spawn: SpawnWorker, { remembers = false } = {}) {
    this.workspace = new Workspace(new JobPool(spawn), remembers);
  }

  /** For transports: name and input come from a page, and are trusted no further than the schema. */
  handle(name: unknown, input: unknown, options: CallOptions = {}): Promise<Reply> {
    return replyOf(() => {
      if (typeof name !== 'string' || !Object.hasOwn(OPERATIONS, name))
        throw new InputError(`There is no operation ${String(name)}.`);
      const operation: Operation = OPERATIONS[name as OperationName];
      return operation.run(validate(operation.input, input ?? {}, name), this.workspace, options);
    });
  }

  readonly call = (async (name: string, input: unknown, options?: CallOptions) =>
    valueOf(await this.handle(name, input, options))) as Call;

  close(): void {
    this.workspace.pool.close();
    this.workspace.close();
  }
}
