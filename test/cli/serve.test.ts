import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { exampleFile, scratchFolder } from '../support/paths.ts';
import { startServe } from '../support/serve.ts';

const folder = scratchFolder();
let server, url;

beforeAll(async () => {
  server = await startServe(folder);
  url = new URL(server.address);
});
afterAll(() => server.stop());

function send(path, { body, headers } = {}) {
  return new Promise((resolve, reject) => {
    const options = {
      host: url.hostname,
      port: url.port,
      path,
      method: body === undefined ? 'GET' : 'POST',
      headers,
    };
    request(options, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, text: await text(response) }),
    )
      .on('error', reject)
      .end(body);
  });
}

async function api(route, name, body = '') {
  const response = await send(`${url.pathname}api/${route}?${new URLSearchParams({ name })}`, {
    body,
    headers: { origin: url.origin },
  });
  return JSON.parse(response.text.trim().split('\n').pop());
}

describe('halecast serve', () => {
  it('listens on loopback, and serves the page under a strict policy', async () => {
    expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
    const { status, headers } = await send(url.pathname);
    expect([status, headers['content-security-policy']]).toEqual([
      200,
      expect.stringContaining("default-src 'none'; script-src 'self';"),
    ]);
  });

  it('refuses a request without the token, or from another host or origin', async () => {
    const call = `${url.pathname}api/call?name=app.start`;
    const attempts = [
      send('/'),
      send(`/${'0'.repeat(48)}/`),
      send(url.pathname, { headers: { host: `example.test:${url.port}` } }),
      send(call, { body: '{}', headers: { origin: 'http://example.test' } }),
      send(call, { body: '{}' }),
    ];
    expect((await Promise.all(attempts)).map(({ status }) => status)).toEqual(Array(5).fill(403));
  });

  it('serves no file but those of the page', async () => {
    for (const path of [
      '..%2Fnode%2Fcli.cjs',
      'assets/..%2F..%2F..%2Feslint.config.js',
      'assets/%2e%2e/%2e%2e/eslint.config.js',
    ]) {
      expect((await send(url.pathname + path)).status).toBeGreaterThanOrEqual(403);
    }
  });

  it('reads uploaded files, and no path that the page names', async () => {
    const { value } = await api(
      'upload',
      'a.csv',
      'population,sex,year,age,mx\nTestland,male,2020,85+,0.2\n',
    );
    const path = exampleFile('skane/mortality.csv');
    const read = await api(
      'call',
      'files.read',
      JSON.stringify({ files: [value.token], source: { files: [path] } }),
    );
    expect(read.value.pieces.join('')).toContain('Testland,male,2020,85+,0.2');
    expect(await api('call', 'files.read', JSON.stringify({ files: [path] }))).toMatchObject({
      ok: false,
      error: { code: 'input' },
    });
  });

  it('creates projects in its own folder only', async () => {
    const { value } = await api('name-project', '../outside');
    await api('call', 'project.new', JSON.stringify({ token: value.token }));
    expect(existsSync(join(folder, 'outside.halecast'))).toBe(true);
  });
});
