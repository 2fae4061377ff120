import type { Progress, Reply } from '../protocol.ts';

export type ToWorker =
  | { type: 'job'; id: number; name: string; input: unknown }
  /** The answer to the worker's own `map`. */
  | { type: 'mapped'; id: number; reply: Reply<unknown[]> };

export type FromWorker =
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'done'; id: number; reply: Reply }
  /** Asks the pool to run a task on each input. */
  | { type: 'map'; id: number; task: string; inputs: unknown[]; label: string };

/** A process that serves jobs: a utility process in the window, a child process on the command line. */
export interface WorkerProcess {
  send(message: ToWorker): void;
  kill(): void;
}

export type SpawnWorker = (events: { onMessage(message: FromWorker): void; onExit(): void }) => WorkerProcess;
