// npm run bench -- [--no-baseline] [--repeat N] [JOB...]
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from '../../core/numerics/quantile.ts';
import { sharedPath, type Outcome } from './job.ts';
import { measure } from './measure.ts';

interface Step extends Outcome {
  title: string;
  /** R's script and its arguments. */
  baseline?: string[];
  seconds: number;
  megabytes: number;
}

const { values: flags, positionals: prefixes } = parseArgs({
  options: { 'no-baseline': { type: 'boolean' }, repeat: { type: 'string', default: '3' } },
  allowPositionals: true,
});

async function step(name: string, which: 'prepare' | 'run', folder: string, watch = false): Promise<Step> {
  const script = join(import.meta.dirname, 'step.ts');
  const { output, megabytes } = await measure(process.execPath, [script, name, which, folder], { watch });
  return { ...(JSON.parse(output.trim().split('\n').pop() ?? '') as Step), megabytes };
}

type Baseline = Awaited<ReturnType<typeof measure>> | Error;

/** By the name of R's job, so that each runs once. */
const baselines = new Map<string, Baseline>();

async function runBaseline(args: string[]): Promise<Baseline> {
  const job = args.slice(0, 2).join(' ');
  const run =
    baselines.get(job) ??
    (await measure('Rscript', args, { cwd: sharedPath('reference') }).catch((error: Error) => error));
  baselines.set(job, run);
  return run;
}

function baselineText(run: Baseline, seconds: number, effectiveSize?: number): string {
  if (run instanceof Error) return `not run: ${run.message}`;
  const own = Number(run.output.trim().split(/\s+/).pop());
  const cost = `${own.toFixed(1)} s, ${run.megabytes} MB`;
  if (!effectiveSize) return `${cost}: ${(own / seconds).toFixed(0)} times as long`;
  const ownSize = Number(/smallest effective size: (\d+)/.exec(run.errors)?.[1]);
  return `${cost}: ${((own / ownSize / seconds) * effectiveSize).toFixed(0)} times as long for each effective draw (${ownSize} against ${effectiveSize})`;
}

async function bench(name: string, folder: string): Promise<string[]> {
  const { title, baseline } = await step(name, 'prepare', folder);
  // Watching memory slows a job, so that run is not timed.
  const { megabytes } = await step(name, 'run', folder, true);
  const runs: Step[] = [];
  const time = async (): Promise<void> => {
    for (let i = 0; i < Number(flags.repeat); i++) runs.push(await step(name, 'run', folder));
  };
  await time();
  const inR = baseline && !flags['no-baseline'] ? await runBaseline(baseline) : undefined;
  // A machine's speed may drift during R's minutes, so the job is timed on both sides of them.
  if (inR) await time();
  const seconds = median(runs.map((run) => run.seconds));
  const { effectiveSize, remark = '' } = runs[0];
  return [
    title,
    `${seconds.toFixed(2)} s`,
    `${megabytes} MB`,
    inR ? baselineText(inR, seconds, effectiveSize) : '',
    remark,
  ];
}

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}; median of ${flags.repeat}\n`,
);
console.log('| Job | What | Time | Memory | R | Remark |\n| --- | --- | --- | --- | --- | --- |');
for (const name of readdirSync(join(import.meta.dirname, 'jobs')).map((file) => file.replace(/\.ts$/, ''))) {
  if (prefixes.length > 0 && !prefixes.some((prefix) => name.startsWith(prefix))) continue;
  const folder = mkdtempSync(join(tmpdir(), 'halecast-bench-'));
  const cells = await bench(name, folder).catch((error: Error) => {
    process.exitCode = 1;
    return [`failed: ${error.message}`];
  });
  rmSync(folder, { recursive: true, force: true });
  console.log(`| ${[name, ...cells].join(' | ')} |`);
}
