/**
 * Network, then save, for GitHub's answers. The page gets whatever the network gives, failures
 * included, and explains them. The cache gets only a whole, good answer.
 */
import { CACHE_NAME_HEADER, SAVED_AT_HEADER } from './protocol.ts';

/** Not every browser tells a worker that the page gave up, and lie-fi would hold the socket. */
const GIVE_UP_MS = 120_000;

export async function networkThenSave(event: FetchEvent, cacheName: string): Promise<Response> {
  const { request } = event;
  const askedAt = Date.now();
  // The cache is opened first, so that a late answer cannot bring it back after a sign-out.
  const cache = await caches.open(cacheName).catch(() => undefined);
  const saved = await cache?.match(request.url).catch(() => undefined);

  const headers = new Headers(request.headers);
  headers.delete(CACHE_NAME_HEADER);
  const etag = saved?.headers.get('etag');
  if (etag) headers.set('if-none-match', etag);
  const signal = AbortSignal.any([request.signal, AbortSignal.timeout(GIVE_UP_MS)]);
  const answer = await fetch(request, { headers, signal, cache: 'no-store' });
  // WebKit discards a combined signal that no later code reads, and the fetch never ends.
  signal.throwIfAborted();

  const response = saved && answer.status === 304 ? confirm(saved, answer) : answer;
  if (cache && response.status === 200) {
    // A cut body, HTML and a full disk all end here, with the older answer still in place.
    event.waitUntil(save(cache, request.url, response.clone(), askedAt).catch(() => undefined));
  }
  return response;
}

/** Turns a 304 into a 200 with the saved body and the new rate-limit headers. */
function confirm(saved: Response, notModified: Response): Response {
  const headers = new Headers(saved.headers);
  for (const [name, value] of notModified.headers) {
    if (!name.startsWith('content-')) headers.set(name, value);
  }
  return new Response(saved.body, { headers });
}

async function save(cache: Cache, url: string, response: Response, askedAt: number): Promise<void> {
  const text = await response.text();
  const data: unknown = JSON.parse(text);
  const items: unknown[] = Array.isArray(data) ? data : [data];
  if (!items.every((item) => typeof item === 'object' && item && 'id' in item)) return;

  const otherAskedAt = Number((await cache.match(url))?.headers.get(SAVED_AT_HEADER));
  if (otherAskedAt > askedAt && otherAskedAt <= Date.now()) return;

  const headers = new Headers({ 'content-type': 'application/json' });
  const link = response.headers.get('link') ?? '';
  const etag = response.headers.get('etag');
  headers.set(SAVED_AT_HEADER, String(askedAt));
  headers.set('link', link);
  // A full last page can gain a next page without changing, and a 304 would hide that.
  const isFull = String(items.length) === new URL(url).searchParams.get('per_page');
  if (etag && (!isFull || link.includes('rel="next"'))) headers.set('etag', etag);
  // The key is the URL alone, because a Request would take its Authorization header into the cache.
  await cache.put(url, new Response(text, { headers }));
}
