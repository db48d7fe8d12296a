/**
 * Cache first, for the app's own files, so that no state of the network can delay a start.
 * A new version arrives only with a new worker. Other pages in the folder are left alone.
 */
import { matchInOldShells, shellCache, shellPaths, shellUrl } from './shell-caches.ts';

export function isShellRequest(request: Request): boolean {
  const url = keyFor(request);
  return url.startsWith(shellUrl('assets/')) || shellPaths.map(shellUrl).includes(url);
}

export async function serveShell(request: Request): Promise<Response> {
  const saved = await findSaved(keyFor(request)).catch(() => undefined);
  return saved ?? fetch(request);
}

async function findSaved(url: string): Promise<Response | undefined> {
  const current = await caches.match(url, { cacheName: shellCache });
  // A tab that was opened before an update still asks for the files of its own version.
  return current ?? (url.startsWith(shellUrl('assets/')) ? matchInOldShells(url) : undefined);
}

function keyFor(request: Request): string {
  const { origin, pathname } = new URL(request.url);
  return origin + pathname.replace(/\/index\.html$/, '/');
}
