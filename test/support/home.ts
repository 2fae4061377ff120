// Gives each test file a folder of its own, so that no test reads or writes the user's settings.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const home = mkdtempSync(join(tmpdir(), 'halecast-test-'));
process.env.HALECAST_HOME = home;
afterAll(() => rmSync(home, { recursive: true, force: true }));
