import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';

const SAMPLE_INTERVAL_MS = 40;

/** Kilobytes held by a process and its descendants, with shared pages counted once. Linux only: elsewhere, 0. */
function treeMemory(pid: number): number {
  try {
    const own = Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0);
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean),
    );
    return children.reduce((sum, child) => sum + treeMemory(Number(child)), own);
  } catch {
    // The process has ended between two reads.
    return 0;
  }
}

/** The most kilobytes that one process has held. Unlike `treeMemory`, asking does not slow it. */
function highestMemory(pid: number): number {
  try {
    return Number(/^VmHWM:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** Runs a command to its end, and gives its output and the most memory that it held at once: with `watch`, in all its processes. */
export async function measure(
  command: string,
  args: string[],
  { cwd, watch = false }: { cwd?: string; watch?: boolean } = {},
): Promise<{ output: string; errors: string; megabytes: number }> {
  const child = spawn(command, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  let peak = 0;
  const sample = (): number => (peak = Math.max(peak, (watch ? treeMemory : highestMemory)(child.pid ?? 0)));
  const sampler = setInterval(sample, watch ? SAMPLE_INTERVAL_MS : 10 * SAMPLE_INTERVAL_MS);
  const [output, errors, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]).finally(() => clearInterval(sampler));
  if (code !== 0) throw new Error(/^\w*Error.*/m.exec(errors)?.[0] ?? errors.trim());
  return { output, errors, megabytes: Math.round(peak / 1024) };
}
