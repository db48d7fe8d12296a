/**
 * Precache, for the app's own files. Every file is checked before any is stored, so an install
 * fails, and leaves the old version in charge, if a file is missing or is not what was built.
 */
import { clearImages } from './images.ts';
import { HASH_LENGTH } from './protocol.ts';
import { matchInOldShells, PAGE, shell, shellCache, shellPaths, shellUrl } from './shell-caches.ts';

/** Stores whichever files the cache lacks: all at first, and later any that were deleted. */
export async function precache(): Promise<void> {
  const files = await Promise.all((await missingPaths()).map(findFile));
  const cache = await caches.open(shellCache);
  try {
    await Promise.all(files.map(([url, response]) => cache.put(url, response)));
  } catch (error) {
    // Storage is full. Make room for the next attempt.
    await clearImages();
    throw error;
  }
}

export async function missingPaths(): Promise<string[]> {
  const keys = (await caches.has(shellCache)) ? await (await caches.open(shellCache)).keys() : [];
  return shellPaths.filter((path) => !keys.some(({ url }) => url === shellUrl(path)));
}

async function findFile(path: string): Promise<[string, Response]> {
  const url = shellUrl(path);
  // Cheapest first. An older shell and the HTTP cache can both hold a damaged copy.
  const sources = [
    () => matchInOldShells(url),
    () => fetch(url, { cache: 'no-cache' }),
    () => fetch(url, { cache: 'reload' }),
  ];
  for (const source of sources) {
    const response = await source();
    if (response?.status !== 200) continue;
    const body = await response.blob();
    if (await isAsBuilt(path, body)) return [url, rebuild(response, body)];
  }
  throw new Error(`${url} is missing from the host, or is not the file that was built.`);
}

async function isAsBuilt(path: string, body: Blob): Promise<boolean> {
  if (path === PAGE) {
    // Hosts add their own tags to pages, so a hash would refuse a good one.
    const html = await body.text();
    return html.includes(shell.version) && html.includes('</html>');
  }
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await body.arrayBuffer()));
  const hex = Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.slice(0, HASH_LENGTH) === shell.hashes[path];
}

/** A new Response forgets any redirect, which a navigation would refuse. Vary would cause misses. */
function rebuild(response: Response, body: Blob): Response {
  const headers = new Headers(response.headers);
  for (const name of ['vary', 'content-encoding', 'content-length']) headers.delete(name);
  return new Response(body, { headers });
}
