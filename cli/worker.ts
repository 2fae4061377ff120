import type { ToWorker } from '../project/jobs/messages.ts';
import { serveJobs } from '../project/jobs/worker.ts';

const receive = serveJobs((message) => process.send?.(message));
process.on('message', (message: ToWorker) => void receive(message));
process.on('disconnect', () => process.exit());
// With its parent gone, a worker has nobody to tell.
process.on('error', () => process.exit());
