import { plainText, type Incoming, type Reply } from '../http/handler.ts';
import type { Site } from '../http/site.ts';

/** In a process of its own, a page that loops for ever cannot freeze the guide. */
export const OWN_PROCESS = { 'origin-agent-cluster': '?1' };

/** A lab page takes commands from its parent, so only our own pages may frame it. */
export function labPageReply(body: string, framers: Site[]): Reply {
  const ancestors = framers.map(({ origin }) => origin).join(' ') || "'none'";
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'content-security-policy': `frame-ancestors ${ancestors}`,
  };
  return { status: 200, headers, body };
}

/**
 * Has the browser drop the origin's workers and storage, which works even while a worker is stuck.
 * Only a POST will do, because only a POST is sure to carry the Origin header that a site checks.
 */
export function clearSiteData({ method }: Incoming): Reply {
  if (method !== 'POST') return plainText('Clearing this origin takes a POST.', 405);
  return { status: 200, headers: { 'clear-site-data': '"storage"', 'cache-control': 'no-store' } };
}
