import { serveImage } from './images.ts';
import { networkThenSave } from './network-then-save.ts';
import { missingPaths, precache } from './precache.ts';
import {
  CACHE_HEADER,
  CACHE_NAME_HEADER,
  SAVED_ONLY,
  type ShellReport,
  type WorkerMessage,
} from './protocol.ts';
import { savedOnly } from './saved-only.ts';
import { isShellRequest, serveShell } from './serve-shell.ts';
import { deleteOldShells } from './shell-caches.ts';
import { addStaticRoutes } from './static-routes.ts';

declare const self: ServiceWorkerGlobalScope;

self.addEventListener('install', (event) => {
  event.waitUntil(Promise.all([addStaticRoutes(event), precache()]));
});

self.addEventListener('activate', (event) => {
  // Claiming lets the very first visit save what it reads.
  event.waitUntil(Promise.all([self.clients.claim(), deleteOldShells()]));
});

self.addEventListener('message', (event) => {
  const message = event.data as WorkerMessage;
  if (message === 'activate') event.waitUntil(self.skipWaiting());
  if (message === 'tidy') event.waitUntil(tidy((report) => event.source?.postMessage(report)));
});

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;

  const cacheName = request.headers.get(CACHE_NAME_HEADER);
  if (request.headers.get(CACHE_HEADER) === SAVED_ONLY) {
    event.respondWith(savedOnly(request, cacheName));
  } else if (cacheName) {
    event.respondWith(networkThenSave(event, cacheName));
  } else if (isShellRequest(request)) {
    event.respondWith(serveShell(request));
  } else if (request.destination === 'image') {
    event.respondWith(serveImage(event));
  }
});

/** Any page on this origin can delete from our cache, and no install would come to refill it. */
async function tidy(tell: (report: ShellReport) => void): Promise<void> {
  await deleteOldShells();
  if ((await missingPaths()).length > 0) {
    tell('shell-incomplete');
    await precache();
  }
  tell('shell-saved');
}
