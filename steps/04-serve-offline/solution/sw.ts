// The service worker. The build turns it into sw.js.
declare const self: ServiceWorkerGlobalScope;

const SHELL_CACHE = 'tracker-shell';
const SHELL = ['./', 'style.css', 'main.js'];

self.addEventListener('install', (event) => {
  event.waitUntil(precache());
});

async function precache(): Promise<void> {
  const cache = await caches.open(SHELL_CACHE);
  await cache.addAll(SHELL);
}

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;
  event.respondWith(cacheFirst(request));
});

async function cacheFirst(request: Request): Promise<Response> {
  const cached = await caches.match(request, {
    cacheName: SHELL_CACHE,
    ignoreSearch: request.mode === 'navigate',
  });
  return cached ?? fetch(request);
}

// TODO (lesson 5): delete old caches when the worker activates.
