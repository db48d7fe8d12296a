// The service worker. The build turns it into sw.js.
declare const self: ServiceWorkerGlobalScope;

console.log('Hello from the worker for', self.registration.scope);

// TODO (lesson 3): fill a cache when the worker installs.

// TODO (lesson 4): answer requests from that cache.

// TODO (lesson 5): delete old caches when the worker activates.
