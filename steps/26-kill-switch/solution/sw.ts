// This worker removes the one before it, and then itself. Keep it on the server,
// under the same URL, for as long as anyone might still have the old one.
declare const self: ServiceWorkerGlobalScope;

self.addEventListener('install', () => void self.skipWaiting());

self.addEventListener('activate', (event) => {
  event.waitUntil(retire());
});

async function retire(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith('tracker-')) await caches.delete(name);
  }
  await self.registration.unregister();
  // These are the tabs that the old worker controlled, and no others.
  const tabs = await self.clients.matchAll({ type: 'window' });
  for (const tab of tabs) void tab.navigate(tab.url);
}
