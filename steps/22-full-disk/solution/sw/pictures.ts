export const PICTURE_CACHE = 'tracker-pictures';
const MAX_PICTURES = 10;

/** Answers with the saved picture at once, and renews it for next time. */
export async function answerPicture(event: FetchEvent): Promise<Response> {
  const { request } = event;
  const saved = await caches.match(request, { cacheName: PICTURE_CACHE });
  const fresh = fetch(request);
  const kept = fresh.then((response) => keep(request, response.clone()));
  // With no network or no room, the picture is simply not renewed.
  event.waitUntil(kept.catch(() => undefined));
  return saved ?? fresh;
}

async function keep(request: Request, response: Response): Promise<void> {
  if (!response.ok && response.type !== 'opaque') return;
  const cache = await caches.open(PICTURE_CACHE);
  try {
    await cache.put(request, response);
  } finally {
    // This runs after a failure too, because a full disk needs it most.
    const oldest = (await cache.keys()).slice(0, -MAX_PICTURES);
    await Promise.all(oldest.map((key) => cache.delete(key)));
  }
}
