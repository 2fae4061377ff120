import { app, protocol, session } from 'electron';
import { pageFile } from '../project/page.ts';

const SCHEME = 'halecast';
export const PAGE = `${SCHEME}://app/`;

/** Must run before the application is ready. */
export function prepareSecurity(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Chromium would otherwise look for a proxy on the network.
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Serves the page from the package, and refuses every other request and every permission but copying. */
export function secureSession(): void {
  const own = session.defaultSession;
  own.setSpellCheckerLanguages([]);
  own.setSpellCheckerEnabled(false);
  own.setPermissionRequestHandler((_, permission, grant) =>
    grant(permission === 'clipboard-sanitized-write'),
  );
  own.setPermissionCheckHandler((_, permission) => permission === 'clipboard-sanitized-write');
  own.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !url.startsWith(PAGE) }));
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await pageFile(new URL(url).pathname.slice(1));
    return new Response(file?.body, { status: file ? 200 : 404, headers: file?.headers });
  });
}
