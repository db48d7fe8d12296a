// The service worker. The build turns it into sw.js.
import { VERSION } from '#resources/shell';

declare const self: ServiceWorkerGlobalScope;

const SHELL_CACHE = `tracker-shell-${VERSION}`;
const CURRENT_CACHES = [SHELL_CACHE];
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
  event.respondWith(answer(request));
});

async function answer(request: Request): Promise<Response> {
  const cache = await caches.open(SHELL_CACHE);
  return (await cache.match('./')) ?? fetch(request);
}
