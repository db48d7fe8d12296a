import { appPath } from './app-path.ts';

// What is the same for every user of this site. Nothing else is ever stored.
const PUBLIC_TYPES = /^(image\/|font\/|text\/css|\w+\/javascript)/;
const PUBLIC_PAGES = ['photos/'];

/** Answers from the network, and keeps a copy for next time if it may. */
export async function fetchAndKeep(
  event: FetchEvent,
  cacheName: string,
): Promise<Response> {
  const cache = await caches.open(cacheName);
  const response = await fetch(event.request);
  if (mayKeep(event.request, response)) {
    event.waitUntil(cache.put(event.request, response.clone()));
  }
  return response;
}

/** Whether this answer is safe to give to whoever asks for its URL next. */
function mayKeep(request: Request, response: Response): boolean {
  const { status, type, redirected, headers } = response;
  // 'basic' means same-origin. A navigation refuses a redirected response.
  if (status !== 200 || type !== 'basic' || redirected) return false;
  if (request.headers.has('Authorization')) return false;
  const cacheControl = headers.get('Cache-Control') ?? '';
  if (/no-store|private/i.test(cacheControl)) return false;
  return isListed(request, response);
}

/** Whether the answer is one of the public kinds of file, or a public page. */
function isListed(request: Request, response: Response): boolean {
  return (
    PUBLIC_TYPES.test(response.headers.get('Content-Type') ?? '') ||
    PUBLIC_PAGES.includes(appPath(request) ?? '')
  );
}
