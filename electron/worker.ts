import type { ToWorker } from '../project/jobs/messages.ts';
import { serveJobs } from '../project/jobs/worker.ts';

const receive = serveJobs((message) => process.parentPort.postMessage(message));
process.parentPort.on('message', ({ data }: { data: ToWorker }) => void receive(data));
