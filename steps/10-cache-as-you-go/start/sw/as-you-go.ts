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
    // TODO: this downloads the file again. Store the response that you have.
    event.waitUntil(cache.add(event.request.url));
  }
  return response;
}

/** Whether this answer is safe to give to whoever asks for its URL next. */
function mayKeep(request: Request, response: Response): boolean {
  // TODO: also refuse what is broken, partial, foreign or private.
  return isListed(request, response);
}

/** Whether the answer is one of the public kinds of file, or a public page. */
function isListed(request: Request, response: Response): boolean {
  return (
    PUBLIC_TYPES.test(response.headers.get('Content-Type') ?? '') ||
    PUBLIC_PAGES.includes(appPath(request) ?? '')
  );
}
