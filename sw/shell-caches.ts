/** The shell has one cache for each version. */
import { shellCachePrefix, type Shell } from './protocol.ts';

declare const self: ServiceWorkerGlobalScope;
/** Filled in by the build. */
declare const SHELL: Shell;

export const shell = SHELL;
export const PAGE = './';
export const shellPaths = [PAGE, ...Object.keys(shell.hashes)];

const prefix = shellCachePrefix(self.registration.scope);
export const shellCache = prefix + shell.version;

export function shellUrl(path: string): string {
  return new URL(path, self.location.href).href;
}

/** A copy from another version is right only if its name or its hash shows that it is the same. */
export async function matchInOldShells(url: string): Promise<Response | undefined> {
  for (const cacheName of await otherShellCaches()) {
    const response = await caches.match(url, { cacheName });
    if (response) return response;
  }
  return undefined;
}

/**
 * Another tab may still run an old version and want one of its files, and a newer worker may be
 * filling its own cache. In either case this does nothing, and a later start tries again.
 */
export async function deleteOldShells(): Promise<void> {
  const names = await otherShellCaches();
  const windows = await self.clients.matchAll({ includeUncontrolled: true });
  const { scope, installing, waiting } = self.registration;
  const tabs = windows.filter(({ url }) => url.startsWith(scope));
  if (tabs.length > 1 || installing || waiting) return;
  await Promise.all(names.map((name) => caches.delete(name)));
}

async function otherShellCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== shellCache);
}
