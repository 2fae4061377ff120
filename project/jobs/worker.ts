import type { Runtime } from '../../core/basics/runtime.ts';
import { replyOf, valueOf, type Reply } from '../protocol.ts';
import { JOBS, type JobName } from './table.ts';
import type { FromWorker, ToWorker } from './messages.ts';

const PROGRESS_INTERVAL_MS = 50;

/** The worker's side of the pool. Returns the function that takes each message from the parent. */
export function serveJobs(send: (message: FromWorker) => void): (message: ToWorker) => Promise<void> {
  const waiting = new Map<number, (reply: Reply<unknown[]>) => void>();
  let requests = 0;

  function runtimeFor(job: number): Runtime {
    let lastSent = 0;
    return {
      progress(fraction, label) {
        if (Date.now() - lastSent < PROGRESS_INTERVAL_MS) return;
        lastSent = Date.now();
        send({ type: 'progress', id: job, progress: { fraction, label } });
      },
      async map(task, inputs, label) {
        if (inputs.length < 2) return inputs.map((input) => task.run(input));
        const id = ++requests;
        const reply = new Promise<Reply<unknown[]>>((resolve) => waiting.set(id, resolve));
        send({ type: 'map', id, task: task.name, inputs, label });
        return valueOf(await reply) as ReturnType<typeof task.run>[];
      },
    };
  }

  return async (message) => {
    if (message.type === 'mapped') {
      waiting.get(message.id)?.(message.reply);
      waiting.delete(message.id);
      return;
    }
    const job = JOBS[message.name as JobName] as (input: unknown, runtime: Runtime) => unknown;
    send({
      type: 'done',
      id: message.id,
      reply: await replyOf(() => job(message.input, runtimeFor(message.id))),
    });
  };
}
