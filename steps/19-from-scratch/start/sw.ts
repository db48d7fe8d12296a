// The service worker. The build turns it into sw.js.
declare const self: ServiceWorkerGlobalScope;
