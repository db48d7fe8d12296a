import { appPath } from './app-path.ts';

/** Whether the worker must leave this request to the browser. */
export function isExcluded(request: Request): boolean {
  const path = appPath(request) ?? '';
  // TODO: be true for everything in blog/ and admin/.
  return false;
}

/** The worker's own answer to this request, if it has one. */
export function ownResponse(
  request: Request,
): Response | Promise<Response> | undefined {
  const path = appPath(request);
  // TODO: answer every .jpg with cat(), and 'hello' with a page made by hand.
  return undefined;
}

async function cat(): Promise<Response> {
  // Some tools, such as Workbox, add a query to the URLs that they store.
  const saved = await caches.match('cat.svg', { ignoreSearch: true });
  return saved ?? fetch('cat.svg');
}
