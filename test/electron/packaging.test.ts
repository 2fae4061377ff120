// Only the Linux folder is built by the other tests. These hold what can be known of the rest without building it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, it } from 'vitest';
import { ROOT } from '../support/paths.ts';

const config = await getConfig(ROOT, null, null);

it("follows electron-builder's schema", async () => {
  await expect(validateConfiguration(config, { isEnabled: false })).resolves.toBeUndefined();
  const mistyped = { ...config, nsis: { ...config.nsis, perMachin: true } };
  await expect(validateConfiguration(mistyped, { isEnabled: false })).rejects.toThrow(/configuration\.nsis/);
});

it('packs both Mac architectures, each with a SQLite binary, in a bundle that can be signed', () => {
  const architectures = config.mac.target.flatMap(({ arch }) => arch);
  expect(architectures).toEqual(['x64', 'arm64']);
  expect(config.artifactName).toContain('${arch}');
  for (const arch of architectures)
    expect(existsSync(join(ROOT, 'node_modules/better-sqlite3/prebuilds', `darwin-${arch}.node`))).toBe(true);
  expect(config.extraFiles ?? config.mac.extraFiles).toBeUndefined();
});

it('makes the kind of installer that reads /allusers', () => {
  expect(config.nsis).toMatchObject({ oneClick: false, perMachine: false, allowElevation: true });
});
