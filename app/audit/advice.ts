export interface Advice {
  cause: string;
  /** The cure for a hand-written worker. */
  byHand: string;
  workbox: string;
  /** The slugs of the steps that teach the cure. */
  steps: string[];
  /** The slug of the challenge in which to practise it. */
  challenge?: string;
}

/** Every cause that a check can name, with its cures and the lessons that teach them. */
export const ADVICE = {
  'no-worker': {
    cause: 'The page registers no service worker, so only the network can answer it.',
    byHand: "Call navigator.serviceWorker.register('sw.js') once the page has loaded.",
    workbox: 'Generate a worker with generateSW or vite-plugin-pwa, and register it in the page.',
    steps: ['register'],
    challenge: 'from-scratch',
  },
  'install-fails': {
    cause: 'The page registers a worker, but its install does not succeed.',
    byHand: 'Make sure that the worker runs, and that every file that it precaches is deployed.',
    workbox: 'Generate the precache manifest last, from the same folder that you deploy.',
    steps: ['precache'],
  },
  'out-of-scope': {
    cause: "The page is outside the worker's scope, so the worker is never asked for it.",
    byHand: 'Serve the worker from the same folder as the page, or from one above it.',
    workbox: 'Point swDest at the root of the app.',
    steps: ['register'],
  },
  'not-stored': {
    cause: 'What failed is in no cache after the first visit, which loads before the worker runs.',
    byHand: 'Add it to the list that the install event caches, inside event.waitUntil().',
    workbox: 'Widen globPatterns, and raise maximumFileSizeToCacheInBytes if the file is large.',
    steps: ['precache'],
  },
  'not-served': {
    cause: 'What failed is in a cache, but the worker does not answer with it.',
    byHand:
      'Answer from caches.match() in the fetch event. Cache the address that is asked for: ./ and index.html are different keys, and so are different queries.',
    workbox: 'Call precacheAndRoute(), not only precache(), and set navigateFallback.',
    steps: ['serve-offline'],
  },
  'data-not-stored': {
    cause: 'The page starts, but the data that it shows comes only from the network.',
    byHand: 'Save each good answer, and show the saved one before the network is asked.',
    workbox: 'Precache the data, or give it a StaleWhileRevalidate route and warmStrategyCache().',
    steps: ['cache-github', 'cache-then-network'],
  },
  'offline-page': {
    cause: 'This looks deliberate, so it is no failure, but the app cannot be used in this state.',
    byHand: "Precache the app's own page and data, and keep the notice for what was never saved.",
    workbox: 'Precache the page, and keep offlineFallback() for the addresses that are not.',
    steps: ['offline-fallback'],
  },
  'unclear-text': {
    cause:
      'The evidence is unclear: the text may change by itself, or it may need the network. Compare the screenshots that --report saves.',
    byHand: 'If the text comes from a request, save the answer and show the saved one first.',
    workbox: 'If the text comes from a request, give it a StaleWhileRevalidate route.',
    steps: ['cache-then-network'],
  },
  'media-not-stored': {
    cause: 'These pictures or fonts are not stored after one visit.',
    byHand: 'Precache those that the app needs, and cache the others as they are used.',
    workbox: 'Add their extensions to globPatterns, or give them a runtimeCaching route.',
    steps: ['cache-as-you-go'],
    challenge: 'full-disk',
  },
  'query-in-key': {
    cause: 'A query is part of a cache key, so the stored page does not match this address.',
    byHand: "Pass { ignoreSearch: request.mode === 'navigate' } to caches.match().",
    workbox: 'Set navigateFallback, or add the parameters to ignoreURLParametersMatching.',
    steps: ['serve-offline'],
  },
  'waits-for-network': {
    cause: 'The network is asked first. On lie-fi a request never fails, so no fallback runs.',
    byHand: 'Answer from the cache first, or race fetch() against a short timeout.',
    workbox: 'Precache these files, or give NetworkFirst a short networkTimeoutSeconds.',
    steps: ['cache-then-network'],
    challenge: 'slow-news',
  },
  'stores-errors': {
    cause: 'fetch() also resolves for a 503, and the worker lets that replace its good copy.',
    byHand: 'Check response.ok before cache.put(), and never delete a good copy after an error.',
    workbox: 'Add CacheableResponsePlugin({ statuses: [200] }) to the route.',
    steps: ['cache-github'],
  },
  'partial-install': {
    cause: 'The install succeeded without the file, or stored its 404, and nothing repairs that.',
    byHand: 'Use cache.addAll() and do not catch its failure, so that the next visit tries again.',
    workbox: 'List the file in precacheAndRoute(), whose install fails if any file does.',
    steps: ['precache'],
  },
  'stored-redirect': {
    cause: 'The stored page came through a redirect, and browsers refuse that for a navigation.',
    byHand: 'Cache ./ in place of index.html, or store new Response(response.body, response).',
    workbox: 'Precache the page, which removes the redirect, or call copyResponse() yourself.',
    steps: ['precache'],
    challenge: 'new-host',
  },
  'deletes-neighbours': {
    cause: 'Every app on an origin shares its caches, and the clean-up deletes unknown ones.',
    byHand: 'Give your caches a prefix, and delete only old names that start with it.',
    workbox: 'Use cleanupOutdatedCaches() in place of a loop over caches.keys().',
    steps: ['versions'],
  },
  'ignores-no-store': {
    cause: "The Cache API ignores Cache-Control, so one person's answer can be shown to the next.",
    byHand: 'Store only kinds of file that you list, and never an answer marked no-store.',
    workbox: 'Narrow the route, and return null from a cacheWillUpdate plugin for no-store.',
    steps: ['cache-as-you-go'],
    challenge: 'someone-elses-data',
  },
  'same-worker': {
    cause: 'The worker is the same in both releases, so the browser sees nothing to install.',
    byHand: "Have the build write a version into the worker, and use it in the cache's name.",
    workbox: 'Generate the worker in every build, so that its manifest has the new revisions.',
    steps: ['versions'],
    challenge: 'stuck-version',
  },
  'update-fails': {
    cause: "The next release's worker was found, but its install does not succeed.",
    byHand: 'Make sure that the worker runs, and that every file that it precaches is deployed.',
    workbox: 'Generate the precache manifest last, from the same folder that you deploy.',
    steps: ['precache'],
  },
  'stale-cache': {
    cause: "The new worker took over, but it answers with the old release's files.",
    byHand:
      "Fill a new cache with { cache: 'reload' } requests, match in that cache alone, and delete the old one on activate.",
    workbox: 'Precache these files with revisions, in place of a CacheFirst route.',
    steps: ['versions'],
    challenge: 'stuck-version',
  },
  'no-clean-up': {
    cause: 'Nothing deletes them, so each release takes more of the disk.',
    byHand: 'In the activate event, delete your caches that have an older version in their name.',
    workbox: 'Precache built files, and give runtime caches an ExpirationPlugin.',
    steps: ['versions'],
    challenge: 'full-disk',
  },
  'reload-loop': {
    cause: 'The page reloads on a condition that is still true after the reload.',
    byHand: 'Reload only on controllerchange, once, and only if the page already had a worker.',
    workbox: "Reload in workbox-window's controlling event, and only if event.isUpdate is true.",
    steps: ['updates'],
    challenge: 'kill-switch',
  },
  'stores-html': {
    cause: 'A web page came with status 200, and the worker stored it without looking at it.',
    byHand: "Check each answer's Content-Type, or a version in the page, before cache.put().",
    workbox: 'Add an integrity hash to each manifest entry, or check the type in cacheWillUpdate.',
    steps: ['offline-fallback'],
    challenge: 'new-host',
  },
  'old-tab': {
    cause: 'The new worker takes over open tabs at once, and removes files that they may yet load.',
    byHand: 'Call skipWaiting() only when the user agrees, and reload on controllerchange.',
    workbox: "Turn skipWaiting off (registerType: 'prompt'), or reload when the worker changes.",
    steps: ['updates'],
  },
  'token-in-key': {
    cause: 'A cache keeps the whole request as its key, and that outlives signing out.',
    byHand: 'Store the answer under its URL alone, with any secret removed from the query.',
    workbox: 'Return the plain URL from a cacheKeyWillBeUsed plugin.',
    steps: ['cache-github'],
  },
  'large-install': {
    cause: 'Every new visitor downloads all of this, perhaps on a metered connection.',
    byHand: 'Precache only the shell, and cache the rest as it is used.',
    workbox: 'Narrow globPatterns, and give the rest a runtimeCaching route.',
    steps: ['cache-as-you-go'],
  },
  'large-update': {
    cause: 'Either unchanged files are downloaded again, or one bundle holds nearly everything.',
    byHand: 'Copy hashed files from the old cache, and put libraries in a file of their own.',
    workbox: 'Precache with revisions, and put libraries in a file of their own.',
    steps: ['reuse-files'],
  },
} satisfies Record<string, Advice>;

export type Cause = keyof typeof ADVICE;
