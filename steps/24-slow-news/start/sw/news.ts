export const NEWS_CACHE = 'tracker-news';

export function isNews(request: Request): boolean {
  return new URL(request.url).pathname.endsWith('/news');
}

export async function answerNews(event: FetchEvent): Promise<Response> {
  const cache = await caches.open(NEWS_CACHE);
  const saved = await cache.match('news');
  if (saved && !event.request.url.endsWith('?latest')) return saved;

  const response = await fetch(event.request);
  if (response.ok) event.waitUntil(cache.put('news', response.clone()));
  return response;
}
