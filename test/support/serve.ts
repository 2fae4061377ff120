import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { BIN } from './paths.ts';

/** Runs `halecast serve` in a folder until `stop`. */
export async function startServe(folder, env = process.env) {
  const child = spawn(process.execPath, [BIN, 'serve'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [address] = await once(createInterface(child.stdout), 'line');
  return {
    address,
    async stop() {
      child.kill();
      await once(child, 'exit');
    },
  };
}
