import type { ToWorker } from '../project/jobs/messages.ts';
import { serveJobs } from '../project/jobs/worker.ts';

// From Electron 37 on, this would only warn, and the job would wait for ever.
process.on('unhandledRejection', () => process.exit(1));

const receive = serveJobs((message) => process.parentPort.postMessage(message));
process.parentPort.on('message', ({ data }: { data: ToWorker }) => void receive(data));
