// The service worker. The build turns it into sw.js.
import { VERSION } from '#resources/shell';

declare const self: ServiceWorkerGlobalScope;

const SHELL_CACHE = `tracker-shell-${VERSION}`;
const CURRENT_CACHES = [SHELL_CACHE];
const SHELL = ['index.html', 'help.html', 'style.css', 'main.js'];

self.addEventListener('install', (event) => {
  event.waitUntil(precache());
});

async function precache(): Promise<void> {
  const cache = await caches.open(SHELL_CACHE);
  await Promise.all(SHELL.map((url) => download(cache, url)));
}

async function download(cache: Cache, url: string): Promise<void> {
  const response = await fetch(url, { cache: 'reload' });
  const isPage = response.headers.get('Content-Type')?.startsWith('text/html');
  if (!response.ok || (isPage && !url.endsWith('.html'))) {
    throw new Error(`The server does not have ${url}.`);
  }
  // A new response, because a navigation refuses one that was redirected.
  await cache.put(url, new Response(response.body, response));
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
  event.respondWith(cacheFirst(request));
});

async function cacheFirst(request: Request): Promise<Response> {
  const cache = await caches.open(SHELL_CACHE);
  const isHome = request.url.split('?')[0] === self.registration.scope;
  const cached = await cache.match(isHome ? 'index.html' : request, {
    ignoreVary: true,
  });
  return cached ?? fetch(request);
}
