import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { FromWorker, SpawnWorker } from '../project/jobs/messages.ts';

const ENTRY = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? 'worker.ts' : 'cli-worker.cjs', import.meta.url),
);

export const spawnChild: SpawnWorker = ({ onMessage, onExit }) => {
  const child = fork(ENTRY, {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
  });
  child.on('message', (message: FromWorker) => onMessage(message));
  child.on('exit', onExit);
  child.on('error', onExit);
  return { send: (message) => child.send(message), kill: () => child.kill('SIGKILL') };
};
