/**
 * Puts every file of both lists in `cache`, or rejects.
 * Any saved copy of an immutable URL is as good as a download.
 */
export async function fillCache(
  cache: Cache,
  immutable: string[],
  mutable: string[],
): Promise<void> {
  // TODO: copy the immutable files that an older cache has; download the rest.
  const urls = [...immutable, ...mutable];
  await Promise.all(urls.map((url) => download(cache, url)));
}

/** Does what `cache.add` does, on hosts that `cache.add` gets wrong too. */
async function download(cache: Cache, url: string): Promise<void> {
  const response = await fetch(url, { cache: 'no-cache' });
  if (!response.ok || isStandIn(url, response)) {
    throw new Error(`The server does not have ${url}.`);
  }
  // A new response, because a navigation refuses one that was redirected.
  await cache.put(url, new Response(response.body, response));
}

/** Whether a host has sent its front page in place of a missing file. */
function isStandIn(url: string, response: Response): boolean {
  const wantsPage = url.endsWith('.html') || !/\.\w+$/.test(url);
  const type = response.headers.get('Content-Type') ?? '';
  return !wantsPage && type.startsWith('text/html');
}
