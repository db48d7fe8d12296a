/** A page's localStorage, IndexedDB and caches as JSON, without the app's own files. */
export async function readStorage(page) {
  const { origins } = await page.context().storageState({ indexedDB: true });
  const { localStorage, indexedDB } = origins.find(({ origin }) => page.url().startsWith(origin));
  const caches = await page.evaluate(async () => {
    const entries = [];
    for (const name of await caches.keys()) {
      if (name.includes('|shell|')) continue;
      const cache = await caches.open(name);
      for (const request of await cache.keys()) {
        const response = await cache.match(request);
        entries.push({
          name,
          url: request.url,
          requestHeaders: [...request.headers],
          status: response.status,
          headers: [...response.headers],
          body: await response.text(),
        });
      }
    }
    return entries;
  });
  return { localStorage, indexedDB, caches };
}

/** Puts what `readStorage` gave on the origin of `url`, a file that runs none of the app's code. */
export async function writeStorage(page, url, { caches, ...stored }) {
  const origins = [{ origin: new URL(url).origin, ...stored }];
  await page.context().setStorageState({ cookies: [], origins });
  await page.goto(url);
  await page.evaluate(async (entries) => {
    for (const { name, url, requestHeaders, body, ...init } of entries) {
      const cache = await window.caches.open(name);
      await cache.put(new Request(url, { headers: requestHeaders }), new Response(body, init));
    }
  }, caches);
}
