import type { Progress, Reply } from '../protocol.ts';

/** How a job passes what is too large for one message. The job waits for each answer, so nothing piles up. */
export interface Channel {
  /** Blocks of the long tables of a stored run. */
  read(run: number, first: number, count: number): Promise<Uint8Array[]>;
  /** The next piece of the job's output. `file` names the file that it belongs to, where there are several. */
  write(piece: Uint8Array, file?: string): Promise<void>;
}

export type ToWorker =
  | { type: 'job'; id: number; name: string; input: unknown }
  /** The answer to the worker's own request. */
  | { type: 'answer'; id: number; reply: Reply };

export type WorkerRequest =
  /** Asks the pool to run a task on each input. */
  | { type: 'map'; task: string; inputs: unknown[]; label: string }
  | { type: 'read'; run: number; first: number; count: number }
  | { type: 'write'; piece: Uint8Array; file?: string };

export type FromWorker =
  | { type: 'progress'; id: number; progress: Progress }
  /** `megabytes` is the memory that the worker now holds. */
  | { type: 'done'; id: number; reply: Reply; megabytes: number }
  | (WorkerRequest & { id: number });

/** A process that serves jobs: a utility process in the window, a child process on the command line. */
export interface WorkerProcess {
  send(message: ToWorker): void;
  kill(): void;
}

export type SpawnWorker = (events: { onMessage(message: FromWorker): void; onExit(): void }) => WorkerProcess;
