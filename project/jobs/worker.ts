import type { Runtime } from '../../core/basics/runtime.ts';
import { replyOf, valueOf, type Reply } from '../protocol.ts';
import { JOBS, type JobName } from './table.ts';
import type { Channel, FromWorker, ToWorker, WorkerRequest } from './messages.ts';

const PROGRESS_INTERVAL_MS = 50;

/** The worker's side of the pool. Returns the function that takes each message from the parent. */
export function serveJobs(send: (message: FromWorker) => void): (message: ToWorker) => Promise<void> {
  const waiting = new Map<number, (reply: Reply) => void>();
  let requests = 0;

  async function ask<T>(request: WorkerRequest): Promise<T> {
    const id = ++requests;
    const reply = new Promise<Reply>((resolve) => waiting.set(id, resolve));
    send({ ...request, id });
    return valueOf(await reply) as T;
  }

  function runtimeFor(job: number): Runtime & Channel {
    let lastSent = 0;
    return {
      progress(fraction, label) {
        if (Date.now() - lastSent < PROGRESS_INTERVAL_MS) return;
        lastSent = Date.now();
        send({ type: 'progress', id: job, progress: { fraction, label } });
      },
      async map(task, inputs, label) {
        if (inputs.length < 2) return inputs.map((input) => task.run(input));
        return ask({ type: 'map', task: task.name, inputs, label });
      },
      read: (run, first, count) => ask({ type: 'read', run, first, count }),
      write: (piece, file) => ask({ type: 'write', piece, file }),
    };
  }

  return async (message) => {
    if (message.type === 'answer') {
      waiting.get(message.id)?.(message.reply);
      waiting.delete(message.id);
      return;
    }
    const job = JOBS[message.name as JobName] as (input: unknown, runtime: Runtime & Channel) => unknown;
    const reply = await replyOf(() => job(message.input, runtimeFor(message.id)));
    send({ type: 'done', id: message.id, reply, megabytes: process.memoryUsage.rss() / 2 ** 20 });
  };
}
