/**
 * Cache first within a cap, for avatars and the pictures in issues. One that was never seen fails
 * offline, and the page draws a placeholder. No request here carries the token.
 */
import { IMAGE_CACHE, imageKey, isPrivateImage } from './protocol.ts';

const MAX_BYTES = 50 * 1024 * 1024;
const MAX_IMAGE_BYTES = MAX_BYTES / 5;
const MAX_IMAGES = 1000;
/** Without CORS a picture's size is hidden, and browsers charge megabytes of quota for each. */
const MAX_OPAQUE_IMAGES = 40;
const RECHECK_MS = 24 * 60 * 60 * 1000;

export async function serveImage(event: FetchEvent): Promise<Response> {
  const { request } = event;
  const cache = await caches.open(IMAGE_CACHE).catch(() => undefined);
  if (!cache) return fetch(request);

  const [key] = await cache.keys(imageKey(request.url), { ignoreVary: true });
  const saved = key && (await cache.match(key));
  if (saved) {
    const isOld = Date.now() - Number(key.headers.get('x-time')) > RECHECK_MS;
    if (isOld && saved.type !== 'opaque') event.waitUntil(fetchReadable(event, cache));
    return saved;
  }
  // Without its signature, a private picture can come only from the cache.
  if (isPrivateImage(request.url) && !request.url.includes('?')) return Response.error();

  const response =
    (await fetchReadable(event, cache)) ?? (await fetch(request, httpCaching(request.url)));
  // An opaque answer may be an error page. Only the page can tell, and it then deletes the entry,
  // so the entry has to exist before the page gets the answer.
  if (response.type === 'opaque') await save(cache, request.url, response.clone());
  return response;
}

async function fetchReadable(event: FetchEvent, cache: Cache): Promise<Response | undefined> {
  const { url } = event.request;
  const options = { credentials: 'omit', referrerPolicy: 'no-referrer' } as const;
  const response = await fetch(url, { ...options, ...httpCaching(url) }).catch(() => undefined);
  if (response?.status !== 200 || !response.headers.get('content-type')?.startsWith('image/')) {
    return undefined;
  }
  event.waitUntil(save(cache, url, response.clone()));
  return response;
}

/** The browser's own cache would keep a private picture after a sign-out. */
function httpCaching(url: string): RequestInit {
  return isPrivateImage(url) ? { cache: 'no-store' } : {};
}

async function save(cache: Cache, url: string, response: Response): Promise<void> {
  try {
    const { size } = await response.clone().blob();
    if (size > MAX_IMAGE_BYTES) return;
    // The size and time go on the key, so that trimming does not have to open each picture.
    const headers = { 'x-size': String(size), 'x-time': String(Date.now()) };
    await cache.put(new Request(imageKey(url), { headers }), response);
    await trim(cache);
  } catch (error) {
    // When storage is full, everything else needs the room more than pictures do.
    if (error instanceof DOMException && error.name === 'QuotaExceededError') await clearImages();
  }
}

/** Entry by entry, because a deleted cache keeps its space for as long as anything has it open. */
export async function clearImages(): Promise<void> {
  const cache = await caches.open(IMAGE_CACHE);
  await Promise.all((await cache.keys()).map((key) => cache.delete(key)));
}

async function trim(cache: Cache): Promise<void> {
  let bytes = 0;
  let opaque = 0;
  for (const [index, key] of (await cache.keys()).toReversed().entries()) {
    const size = Number(key.headers.get('x-size'));
    const isOver = size ? (bytes += size) > MAX_BYTES : ++opaque > MAX_OPAQUE_IMAGES;
    if (isOver || index >= MAX_IMAGES) await cache.delete(key);
  }
}
