import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FromWorker, ToWorker } from '../project/jobs/messages.ts';
import { cacheCode } from './code-cache.ts';

// The cache serves only what is loaded after this line.
const keepCode = cacheCode(dirname(fileURLToPath(import.meta.url)));
const jobs = new Map<number, string>();

function send(message: FromWorker): void {
  // A worker may be killed as soon as it has answered.
  if (message.type === 'done') {
    keepCode(jobs.get(message.id) ?? '');
    jobs.delete(message.id);
  }
  process.send?.(message);
}

const serving = import('../project/jobs/worker.ts').then(({ serveJobs }) => serveJobs(send));
process.on('message', (message: ToWorker) => {
  if (message.type === 'job') jobs.set(message.id, message.name);
  void serving.then((receive) => receive(message));
});
process.on('disconnect', () => process.exit());
// With its parent gone, a worker has nobody to tell.
process.on('error', () => process.exit());
