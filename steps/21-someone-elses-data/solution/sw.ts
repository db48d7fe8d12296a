// The service worker. The build turns it into sw.js.
import { VERSION } from '#resources/shell';

declare const self: ServiceWorkerGlobalScope;

const SHELL_CACHE = `tracker-shell-${VERSION}`;
// Not 'tracker-seen', which holds private answers and must be deleted.
const SEEN_CACHE = 'tracker-public';
const CURRENT_CACHES = [SHELL_CACHE, SEEN_CACHE];
const SHELL = ['./', 'style.css', 'main.js'];

self.addEventListener('install', (event) => {
  event.waitUntil(precache());
});

async function precache(): Promise<void> {
  const cache = await caches.open(SHELL_CACHE);
  await cache.addAll(SHELL.map((url) => new Request(url, { cache: 'reload' })));
}

self.addEventListener('activate', (event) => {
  event.waitUntil(deleteOldCaches());
});

async function deleteOldCaches(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith('tracker-') && !CURRENT_CACHES.includes(name)) {
      await caches.delete(name);
    }
  }
}

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;
  event.respondWith(cacheFirst(event));
});

async function cacheFirst(event: FetchEvent): Promise<Response> {
  const { request } = event;
  const cache = await caches.open(SEEN_CACHE);
  const cached =
    (await caches.match(request, { cacheName: SHELL_CACHE })) ??
    (await cache.match(request));
  if (cached) return cached;

  const response = await fetch(request);
  if (response.status === 200 && isPublic(request)) {
    event.waitUntil(cache.put(request, response.clone()));
  }
  return response;
}

function isPublic(request: Request): boolean {
  return request.url.startsWith(new URL('pictures/', self.location.href).href);
}
