// The service worker, on Workbox. The build turns it into sw.js.
import { IMMUTABLE_FILES, MUTABLE_FILES, VERSION } from '#resources/shell';
import { cacheNames, setCacheNameDetails } from 'workbox-core';
import {
  addPlugins,
  matchPrecache,
  precacheAndRoute,
} from 'workbox-precaching';
import {
  NavigationRoute,
  registerRoute,
  setCatchHandler,
} from 'workbox-routing';
import { CacheFirst } from 'workbox-strategies';
import { appPath } from './sw/app-path.ts';
import { publicOnly } from './sw/as-you-go.ts';
import { realFilesOnly } from './sw/fill-cache.ts';
import { GITHUB_CACHE } from './sw/github.ts';
import { isExcluded } from './sw/own-responses.ts';
import { registerOwnRoutes } from './sw/routes.ts';
import { enableTakeOver } from './sw/take-over.ts';

declare const self: ServiceWorkerGlobalScope;

setCacheNameDetails({ prefix: 'tracker' });
const SEEN_CACHE = `tracker-seen-${VERSION}`;
const CURRENT_CACHES = [cacheNames.precache, SEEN_CACHE, GITHUB_CACHE];

enableTakeOver();
registerOwnRoutes();

// TODO: precache the build's files.

// The app's own page, whatever its query.
registerRoute(
  ({ request }) => request.mode === 'navigate' && appPath(request) === '',
  async ({ request }) => (await matchPrecache('./')) ?? fetch(request),
);

// The paths of blog/ and admin/, wherever the app is served from.
const folder = new URL('./', self.location.href).pathname;
const escaped = folder.replace(/\W/g, '\\$&');
const denylist = [new RegExp(`^${escaped}(blog|admin)/`)];

// TODO: cache pages and other files as you go.

// TODO: fall back to offline.html.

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
