import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { SKANE_SPECIFICATION, workFolder } from '../support/command.ts';
import { BIN, ROOT } from '../support/paths.ts';

function withCache() {
  const { path, write } = workFolder();
  write('spec.json', SKANE_SPECIFICATION);
  const run = (settings = {}) => {
    const env = { ...process.env, NODE_COMPILE_CACHE: path('cache'), ...settings };
    const args = [BIN, 'run', path('spec.json'), '--table', 'summary'];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const cached = () =>
    readdirSync(path('cache'), { recursive: true })
      .filter((name) => name.endsWith('.cjs'))
      .map((name) => join(path('cache'), name));
  return { run, cached, path };
}

it("writes a worker's code once, and gives the same figures from it", () => {
  const { run, cached } = withCache();
  const first = run();
  const written = () => cached().map((file) => [file, statSync(file).mtimeMs]);
  const before = written();
  expect(before.length).toBeGreaterThan(5);
  expect(run()).toBe(first);
  expect(written()).toEqual(before);
});

it.each([
  ['zeroed in the middle', (bytes) => Buffer.from(bytes).fill(0, bytes.length >> 1, bytes.length - 8)],
  ['empty', () => Buffer.alloc(0)],
])('replaces cached code that is %s', (_, damaged) => {
  const { run, cached } = withCache();
  const first = run();
  const spoiled = cached().map((file) => [file, damaged(readFileSync(file))]);
  for (const [file, bytes] of spoiled) writeFileSync(file, bytes);
  expect(run()).toBe(first);
  expect(spoiled.filter(([file, bytes]) => readFileSync(file).equals(bytes))).toEqual([]);
});

it('runs where no cache can be kept', () => {
  const { run, path } = withCache();
  expect(run({ NODE_COMPILE_CACHE: path('spec.json') })).toBe(run({ NODE_DISABLE_COMPILE_CACHE: '1' }));
});

it('never runs the cached code of an earlier text of the same name and length', () => {
  const { path, write } = workFolder();
  write(
    'start.mjs',
    `import { cacheCode } from '${pathToFileURL(join(ROOT, 'cli', 'code-cache.ts'))}';
    import { createRequire } from 'node:module';
    const keep = cacheCode(import.meta.dirname);
    console.log(createRequire(import.meta.url)('./figure.cjs')());
    keep('job');`,
  );
  const printed = [1, 2].map((figure) => {
    write('figure.cjs', `module.exports = () => ${figure};`);
    const env = { ...process.env, NODE_COMPILE_CACHE: path('cache') };
    return spawnSync(process.execPath, [path('start.mjs')], { env, encoding: 'utf8' }).stdout.trim();
  });
  expect(printed).toEqual(['1', '2']);
});
