import { availableParallelism } from 'node:os';
import { OperationError, replyOf, valueOf, type CallOptions, type Reply } from '../protocol.ts';
import type { Channel, FromWorker, SpawnWorker, WorkerProcess, WorkerRequest } from './messages.ts';
import type { JobInput, JobName, JobOutput } from './table.ts';

const MOST_WORKERS = 8;
/** Jobs may pass the number of cores by this many, so that a preview need not wait for a long forecast. */
const SPARE_WORKERS = 2;
/** A worker that holds more after its job is ended, since a process gives little memory back while it lives. */
const MOST_IDLE_MEGABYTES = 300;

const CANCELLED: Reply = {
  ok: false,
  error: { code: 'cancelled', message: 'Cancelled. Nothing was changed.' },
};
const CRASHED: Reply = {
  ok: false,
  error: {
    code: 'failed',
    message:
      'The computation stopped unexpectedly, perhaps for lack of memory. Nothing was changed. Try again, or with a smaller selection.',
  },
};

interface Worker {
  process: WorkerProcess;
  /** The jobs sent to it and not yet answered. */
  pending: Map<number, (reply: Reply) => void>;
  owner?: Job;
  isBloated?: boolean;
  /** Why it stopped, once it has. An exit code cannot tell: Electron reports 0 for a killed process. */
  end?: Reply;
}

/** A job that reads stored tables, or has output in pieces, needs that end of its channel. */
export type JobOptions = CallOptions & Partial<Channel>;

interface Job extends JobOptions {
  over: boolean;
}

function defaultPoolSize(): number {
  const asked = Number(process.env.HALECAST_WORKERS);
  return asked >= 1 ? Math.floor(asked) : Math.min(MOST_WORKERS, availableParallelism());
}

/** Runs jobs in other processes, which are started when first needed and then kept. */
export class JobPool {
  private readonly workers = new Set<Worker>();
  private readonly queue: (() => void)[] = [];
  private readonly spawn: SpawnWorker;
  private readonly size: number;
  private lastId = 0;

  constructor(spawn: SpawnWorker, size = defaultPoolSize()) {
    this.spawn = spawn;
    this.size = size;
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options: JobOptions = {},
  ): Promise<JobOutput<Name>> {
    const job: Job = { ...options, over: false };
    const cancel = (): void => {
      for (const worker of this.workers) if (worker.owner === job) this.stop(worker, CANCELLED);
      this.wake();
    };
    job.signal?.addEventListener('abort', cancel);
    try {
      for (;;) {
        if (job.signal?.aborted) valueOf(CANCELLED);
        const worker = this.take(job, this.size + SPARE_WORKERS);
        if (worker) return valueOf(await this.send(worker, name, input)) as JobOutput<Name>;
        await new Promise<void>((resolve) => this.queue.push(resolve));
      }
    } finally {
      job.over = true;
      job.signal?.removeEventListener('abort', cancel);
      for (const worker of this.workers) if (worker.owner === job) this.release(worker);
    }
  }

  /** Starts workers ahead of the job that will need them, and has them load its analysis. */
  warm(count = 1, analysis?: string): void {
    while (this.workers.size < Math.min(count, this.size)) {
      const worker = this.start();
      if (analysis) void this.send(worker, 'load', analysis);
    }
  }

  close(): void {
    for (const worker of this.workers) this.stop(worker, CANCELLED);
  }

  private start(): Worker {
    const worker: Worker = {
      pending: new Map(),
      process: this.spawn({
        onMessage: (message) => this.receive(worker, message),
        onExit: () => this.stop(worker, CRASHED),
      }),
    };
    this.workers.add(worker);
    return worker;
  }

  private take(job: Job, mostBusy: number): Worker | undefined {
    const idle = [...this.workers].filter((worker) => !worker.owner);
    if (this.workers.size - idle.length >= mostBusy) return undefined;
    return Object.assign(idle[0] ?? this.start(), { owner: job });
  }

  private release(worker: Worker): void {
    worker.owner = undefined;
    // A worker still at a task of a job that has failed is of no use to the next.
    if (worker.pending.size > 0 || worker.isBloated || this.workers.size > this.size)
      this.stop(worker, CANCELLED);
    this.wake();
  }

  private wake(): void {
    for (const resume of this.queue.splice(0)) resume();
  }

  private stop(worker: Worker, reason: Reply): void {
    if (!this.workers.delete(worker)) return;
    worker.end = reason;
    worker.process.kill();
    for (const settle of worker.pending.values()) settle(reason);
    this.wake();
  }

  private async send(worker: Worker, name: string, input: unknown): Promise<Reply> {
    if (worker.end) return worker.end;
    const id = ++this.lastId;
    const reply = await new Promise<Reply>((resolve) => {
      worker.pending.set(id, resolve);
      worker.process.send({ type: 'job', id, name, input });
    });
    worker.pending.delete(id);
    return reply;
  }

  private receive(worker: Worker, message: FromWorker): void {
    if (message.type === 'done') {
      worker.isBloated = message.megabytes > MOST_IDLE_MEGABYTES;
      worker.pending.get(message.id)?.(message.reply);
    } else if (message.type === 'progress') worker.owner?.onProgress?.(message.progress);
    else {
      void replyOf(() => this.answer(worker, message)).then((reply) => {
        if (!worker.end) worker.process.send({ type: 'answer', id: message.id, reply });
      });
    }
  }

  private answer(asker: Worker, request: WorkerRequest): Promise<unknown> {
    const job = asker.owner;
    if (!job) throw new OperationError({ code: 'cancelled', message: 'The job is over.' });
    if (request.type === 'map') return this.map(asker, job, request);
    const answer =
      request.type === 'read'
        ? job.read?.(request.run, request.first, request.count)
        : job.write?.(request.piece, request.file);
    if (!answer) throw new Error(`The job was given no way to ${request.type}.`);
    return answer;
  }

  /** The asking worker is idle while it waits, so it takes tasks too. That is why a full pool cannot deadlock. */
  private async map(
    asker: Worker,
    job: Job,
    { task, inputs, label }: Extract<WorkerRequest, { type: 'map' }>,
  ): Promise<unknown[]> {
    const outputs = new Array<unknown>(inputs.length);
    let [next, done] = [0, 0];
    const lane = async (worker: Worker): Promise<void> => {
      while (next < inputs.length && !job.over) {
        const i = next++;
        outputs[i] = valueOf(await this.send(worker, 'task', { task, input: inputs[i] }));
        job.onProgress?.({ fraction: ++done / inputs.length, label });
      }
      if (worker !== asker && worker.owner === job) this.release(worker);
    };
    const helpers = inputs.slice(1, this.size).flatMap(() => this.take(job, this.size) ?? []);
    await Promise.all([asker, ...helpers].map(lane));
    return outputs;
  }
}
