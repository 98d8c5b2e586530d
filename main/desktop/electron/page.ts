// Serves the window's page from a private scheme, under a strict content security policy.

import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { app, protocol, session } from 'electron';

const SCHEME = 'app';
const devServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;

/** The only address that the window may show, and the only one that may use IPC. */
export const PAGE_URL = `${devServer ?? `${SCHEME}://adu-console`}/`;

/** The placeholder in index.html that is replaced with the nonce. */
const NONCE_MARK = 'STYLE-NONCE';

/** The script editor adds a style element of its own, which the nonce allows. */
const policyWith = (nonce: string): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
};

/** This must be called before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

async function responseTo(url: string, folder: string): Promise<Response> {
  // The path cannot leave the folder: parsing resolves any "..", and nothing is decoded later.
  const { pathname } = new URL(url);
  const file = path.join(folder, pathname === '/' ? 'index.html' : pathname);
  const mimeType = CONTENT_TYPES[path.extname(file)];
  const body = mimeType && (await readFile(file).catch(() => undefined));
  if (!body) return new Response(null, { status: 404 });
  const nonce = crypto.randomUUID();
  return new Response(pathname === '/' ? body.toString().replace(NONCE_MARK, nonce) : body, {
    headers: {
      'Content-Type': `${mimeType}; charset=utf-8`,
      'Content-Security-Policy': policyWith(nonce),
    },
  });
}

/** Serves the built page from `folder`, and shuts the page off from everything else. */
export function servePage(folder: string): void {
  protocol.handle(SCHEME, ({ url }) => responseTo(url, folder));

  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_page, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // With no language, the spell checker downloads no dictionary.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*', 'file://*/*'] },
    ({ url }, answer) =>
      answer({ cancel: !devServer || new URL(url).host !== new URL(devServer).host }),
  );
}
