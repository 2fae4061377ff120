import { enableCompileCache, flushCompileCache } from 'node:module';
import type { FromWorker, ToWorker } from '../project/jobs/messages.ts';

// The cache serves only what is loaded after this line.
enableCompileCache?.();

function send(message: FromWorker): void {
  // Node would write the cache on exit, but a worker is killed.
  if (message.type === 'done') flushCompileCache?.();
  process.send?.(message);
}

const serving = import('../project/jobs/worker.ts').then(({ serveJobs }) => serveJobs(send));
process.on('message', (message: ToWorker) => void serving.then((receive) => receive(message)));
process.on('disconnect', () => process.exit());
// With its parent gone, a worker has nobody to tell.
process.on('error', () => process.exit());
