// The service worker. The build turns it into sw.js.
import { API_URL } from '#resources/config';
import { VERSION } from '#resources/shell';

declare const self: ServiceWorkerGlobalScope;

const SHELL_CACHE = `tracker-shell-${VERSION}`;
const GITHUB_CACHE = 'tracker-github';
const CURRENT_CACHES = [SHELL_CACHE, GITHUB_CACHE];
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
  const isGitHub = request.url.startsWith(`${API_URL}/`);
  event.respondWith(isGitHub ? answerGitHub(event) : cacheFirst(request));
});

async function cacheFirst(request: Request): Promise<Response> {
  const cached = await caches.match(request, {
    cacheName: SHELL_CACHE,
    ignoreSearch: request.mode === 'navigate',
  });
  return cached ?? fetch(request);
}

async function answerGitHub(event: FetchEvent): Promise<Response> {
  const { request } = event;
  const cache = await caches.open(GITHUB_CACHE);
  if (request.headers.get('X-Cache') === 'x-cache/only') {
    const saved = await cache.match(request.url);
    return saved ?? new Response(null, { status: 504 });
  }
  const response = await fetch(request);
  if (response.ok) event.waitUntil(cache.put(request.url, response.clone()));
  return response;
}
