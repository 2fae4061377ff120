import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import nodeModule from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

const CHECK_BYTES = 8;

/** V8 refuses the code of another version, but would run damaged code, or that of another source of the same length. */
function readCode(path: string, sourceCheck: number): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const code = bytes.subarray(CHECK_BYTES);
    return bytes.readDoubleLE() === crc32(code, sourceCheck) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(path: string, code: Buffer, sourceCheck: number): void {
  const [draft, check] = [`${path}.${process.pid}`, Buffer.alloc(CHECK_BYTES)];
  check.writeDoubleLE(crc32(code, sourceCheck));
  try {
    writeFileSync(draft, Buffer.concat([check, code]));
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * Node's compile cache holds a file's code as it is on loading, when few of its functions are compiled. This one, in
 * the same folder, holds it as it is after a job. It serves the files in `bundle` that load from now on.
 * Returns the function to call after each job, which writes only after a new kind of job.
 */
export function cacheCode(bundle: string): (job: string) => void {
  // Off where the user has disabled Node's cache, or its folder cannot be written.
  nodeModule.enableCompileCache?.();
  const folder = nodeModule.getCompileCacheDir?.();
  if (!folder) return () => undefined;

  const scripts = new Map<string, { script: Script; sourceCheck: number }>();
  let hasMissed = false;
  const { extensions } = nodeModule.createRequire(import.meta.url);
  extensions['.cjs'] = (module, file) => {
    if (dirname(file) !== bundle) return void extensions['.js'](module, file);
    const path = join(folder, basename(file));
    const bytes = readFileSync(file);
    const sourceCheck = crc32(bytes);
    const source = `(function (exports, require, module, __filename, __dirname) {${bytes.toString()}\n})`;
    const script = new Script(source, { filename: file, cachedData: readCode(path, sourceCheck) });
    scripts.set(path, { script, sourceCheck });
    hasMissed ||= script.cachedDataRejected !== false;
    const run = script.runInThisContext() as (...scope: unknown[]) => void;
    run(module.exports, module.require.bind(module), module, file, bundle);
  };

  return (job) => {
    const mark = join(folder, `${job}-${crc32([...scripts.keys()].join())}`);
    if (existsSync(mark) && !hasMissed) return;
    hasMissed = false;
    try {
      for (const [path, { script, sourceCheck }] of scripts)
        writeCode(path, script.createCachedData(), sourceCheck);
      writeFileSync(mark, '');
    } catch {
      // A full disk costs the next start some time, and must not cost this job its result.
    }
  };
}
