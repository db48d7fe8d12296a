export const NEWS_CACHE = 'tracker-news';
const TIMEOUT_MS = 3000;

export function isNews(request: Request): boolean {
  return new URL(request.url).pathname.endsWith('/news');
}

/** The network's answer if it comes in time, or else the saved one. */
export async function answerNews(event: FetchEvent): Promise<Response> {
  const fresh = download(event);
  // The download goes on after a timeout, so that the next visit gains from it.
  event.waitUntil(fresh.catch(() => undefined));

  const saved = await caches.match('news', { cacheName: NEWS_CACHE });
  if (!saved) return fresh;
  const timeout = new Promise<Response>((resolve) => {
    setTimeout(() => resolve(saved), TIMEOUT_MS);
  });
  return Promise.race([fresh.catch(() => saved), timeout]);
}

async function download(event: FetchEvent): Promise<Response> {
  const cache = await caches.open(NEWS_CACHE);
  const preloaded: Response | undefined = await event.preloadResponse;
  const response = preloaded ?? (await fetch(event.request));
  // Firefox reports a failed preload this way, and does not reject.
  if (response.type === 'error') throw new TypeError('The network failed.');
  if (response.ok) event.waitUntil(cache.put('news', response.clone()));
  return response;
}
