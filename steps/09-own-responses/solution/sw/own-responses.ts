import { appPath } from './app-path.ts';

/** Whether the worker must leave this request to the browser. */
export function isExcluded(request: Request): boolean {
  const path = appPath(request) ?? '';
  return path.startsWith('blog/') || path.startsWith('admin/');
}

/** The worker's own answer to this request, if it has one. */
export function ownResponse(
  request: Request,
): Response | Promise<Response> | undefined {
  const path = appPath(request);
  if (path?.endsWith('.jpg')) return cat();
  if (path === 'hello') {
    return new Response('<h1>Hello from the worker</h1>', {
      headers: { 'Content-Type': 'text/html; charset=utf-8' },
    });
  }
  return undefined;
}

async function cat(): Promise<Response> {
  // Some tools, such as Workbox, add a query to the URLs that they store.
  const saved = await caches.match('cat.svg', { ignoreSearch: true });
  return saved ?? fetch('cat.svg');
}
