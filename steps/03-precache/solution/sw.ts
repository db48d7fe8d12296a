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

// TODO (lesson 4): answer requests from that cache.

// TODO (lesson 5): delete old caches when the worker activates.
