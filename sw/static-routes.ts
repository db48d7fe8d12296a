/**
 * Static routing: the browser reads the shell from its cache without waiting for the worker to
 * start. It is only a short cut. Where it is missing, the fetch handler gives the same answers.
 */
import { shellCache, shellPaths, shellUrl } from './shell-caches.ts';

interface RoutingEvent extends ExtendableEvent {
  addRoutes?(rules: unknown[]): Promise<void>;
}

export async function addStaticRoutes(event: RoutingEvent): Promise<void> {
  // Exact files, not `assets/*`: a miss here goes to the network, never to an older cache.
  const rules = shellPaths.map((path) => ({
    condition: { urlPattern: { pathname: literalPath(path), search: '' }, requestMethod: 'GET' },
    source: { cacheName: shellCache },
  }));
  try {
    await event.addRoutes?.(rules);
  } catch {
    // A browser that knows only some kinds of rule must still get a worker.
  }
}

function literalPath(path: string): string {
  return new URL(shellUrl(path)).pathname.replace(/[+*?:{}()\\]/g, '\\$&');
}
