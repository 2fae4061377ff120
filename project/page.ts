import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { ROOT } from './installation.ts';

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
]);

export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

/** A file of the built interface, for the window and for the browser. `path` is relative, and can reach no other file. */
export async function pageFile(
  path: string,
): Promise<{ body: Uint8Array<ArrayBuffer>; headers: Record<string, string> } | undefined> {
  const name = path || 'index.html';
  const type = TYPES.get(extname(name));
  if (!type || !/^(assets\/)?\w[\w.-]*$/.test(name)) return undefined;
  const body = await readFile(join(ROOT, 'dist', 'renderer', name)).catch(() => undefined);
  return body && { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
}
