import { fork, type ChildProcess } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { FromWorker, SpawnWorker } from '../project/jobs/messages.ts';

const ENTRY = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? 'worker.ts' : 'cli-worker.cjs', import.meta.url),
);

function forkWorker(): ChildProcess {
  return fork(ENTRY, {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [
      // Node 24 would let the space for new objects alone grow to 128 MB, and fresh memory is slow to come by.
      '--min-semi-space-size=4',
      '--max-semi-space-size=4',
      // V8 would compile and collect in four threads, which on few cores take time from the job.
      `--v8-pool-size=${Math.max(1, Math.min(4, availableParallelism() - 1))}`,
    ],
  });
}

/** The command need not wait while the system clears the worker away. */
function kill(child: ChildProcess): void {
  child.kill('SIGKILL');
  child.unref();
  child.channel?.unref();
}

let spare: ChildProcess | undefined;

/** Starts a worker while the command itself is still loading. Returns the function that stops it if it went unused. */
export function forkAhead(): () => void {
  spare = forkWorker().on('error', () => (spare = undefined));
  return () => spare && kill(spare);
}

export const spawnChild: SpawnWorker = ({ onMessage, onExit }) => {
  const child = spare?.connected ? spare : forkWorker();
  spare = undefined;
  child.on('message', (message: FromWorker) => onMessage(message));
  child.on('exit', onExit);
  child.on('error', onExit);
  return { send: (message) => child.send(message), kill: () => kill(child) };
};

let chosen = spawnChild;

/** The desktop application cannot fork Node, and gives the command its own kind of worker. */
export function useWorkers(spawn: SpawnWorker): void {
  chosen = spawn;
}

export const spawnWorker: SpawnWorker = (events) => chosen(events);
