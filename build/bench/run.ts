// npm run bench -- [--no-baseline] [--repeat N] [JOB...]
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from '../../core/numerics/quantile.ts';
import { sharedPath } from './job.ts';
import { measure } from './measure.ts';

interface Step {
  title: string;
  baseline?: string[];
  seconds: number;
  remark: string;
  megabytes: number;
}

const { values: flags, positionals: prefixes } = parseArgs({
  options: { 'no-baseline': { type: 'boolean' }, repeat: { type: 'string', default: '3' } },
  allowPositionals: true,
});

async function step(name: string, which: 'prepare' | 'run', folder: string): Promise<Step> {
  const { output, megabytes } = await measure(process.execPath, [
    join(import.meta.dirname, 'step.ts'),
    name,
    which,
    folder,
  ]);
  return { ...(JSON.parse(output.trim().split('\n').pop() ?? '') as Step), megabytes };
}

async function baselineText(args: string[], seconds: number): Promise<string> {
  try {
    const { output, errors, megabytes } = await measure(
      'Rscript',
      ['benchmark.R', ...args],
      sharedPath('reference'),
    );
    const own = Number(output.trim().split(/\s+/).pop());
    const remark = /smallest effective size: \d+/.exec(errors)?.[0];
    return `${own.toFixed(1)} s, ${megabytes} MB: ${(own / seconds).toFixed(0)} times as long${remark ? ` (${remark})` : ''}`;
  } catch (error) {
    return `not run: ${(error as Error).message}`;
  }
}

async function bench(name: string, folder: string): Promise<string[]> {
  const { title, baseline } = await step(name, 'prepare', folder);
  const runs: Step[] = [];
  for (let i = 0; i < Number(flags.repeat); i++) runs.push(await step(name, 'run', folder));
  const seconds = median(runs.map((run) => run.seconds));
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  return [
    title,
    `${seconds.toFixed(2)} s`,
    `${megabytes} MB`,
    baseline && !flags['no-baseline'] ? await baselineText(baseline, seconds) : '',
    runs[runs.length - 1].remark,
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
