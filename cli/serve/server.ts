import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../core/basics/errors.ts';
import { pageFile, SECURITY_HEADERS } from '../../project/page.ts';
import { Scratch } from '../../project/scratch.ts';
import type { Session } from '../../project/session.ts';
import { routeNamed, type Served } from './routes.ts';

const LOOPBACK = '127.0.0.1';

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [given, secret].map((text) => Buffer.from(text));
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Other users of this computer are kept out by the secret, other sites by Origin, and a name that an attacker
 * points at this computer by Host. The secret is in the path because cookies are shared between ports.
 */
async function answer(
  served: Served,
  secret: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
  const host = `${LOOPBACK}:${request.socket.localPort}`;
  const url = new URL(request.url ?? '', `http://${host}`);
  const [, token, ...parts] = url.pathname.split('/');
  const { origin } = request.headers;
  const fromOwnPage = origin === `http://${host}` || (origin === undefined && request.method === 'GET');
  if (request.headers.host !== host || !fromOwnPage || !sameSecret(token, secret)) {
    response.writeHead(403).end('Open the address that halecast serve printed.');
    return;
  }
  const route = request.method === 'POST' && parts[0] === 'api' ? routeNamed(parts[1]) : undefined;
  if (route) return route(served, url.searchParams.get('name') ?? '', request, response);
  const file = request.method === 'GET' ? await pageFile(parts.join('/')) : undefined;
  response.writeHead(file ? 200 : 404, file?.headers).end(file?.body);
}

export async function startServer(
  session: Session,
  { port, folder }: { port: number; folder: string },
): Promise<{ address: string; close(): void }> {
  const secret = randomBytes(24).toString('hex');
  const served = { session, scratch: new Scratch(), folder };
  const server = createServer((request, response) => {
    answer(served, secret, request, response).catch(() =>
      response.headersSent ? response.destroy() : response.writeHead(400).end(),
    );
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch(() => {
    throw new InputError(`--port: port ${port} is in use or not allowed. Choose another, or leave it out.`);
  });
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${secret}/`,
    close() {
      server.close();
      server.closeAllConnections();
      served.scratch.remove();
    },
  };
}
