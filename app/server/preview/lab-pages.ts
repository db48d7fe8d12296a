import { APP_PATH, WIPE_PATH } from '../../shared/lab-protocol.ts';
import { plainText, redirect, type Handler, type Incoming, type Reply } from '../http/handler.ts';
import type { Site } from '../http/site.ts';
import { labPage } from './lab-build.ts';
import { clearSiteData, labPageReply } from './lab-replies.ts';

const PAGES = new Map([
  ['/lab/', 'lab-page'],
  ['/reset/', 'reset-page'],
]);

/** Adds to an app's handler the parts of its origin that no network mode may touch. */
export function withLab(app: Handler, guide: Site): Handler {
  // Firefox clears storage only after its update checks end, which on lie-fi they never would.
  const heldChecks = new Set<(reply: Reply) => void>();
  return async (request) => {
    const reply = await answerLab(request, guide);
    if (reply?.headers?.['clear-site-data']) {
      for (const end of heldChecks) end(plainText('The worker is being reset.', 503));
    }
    if (reply || !request.headers['service-worker']) return reply ?? app(request);
    return new Promise((resolve, reject) => {
      heldChecks.add(resolve);
      void Promise.resolve(app(request))
        .then(resolve, reject)
        .finally(() => heldChecks.delete(resolve));
    });
  };
}

async function answerLab(request: Incoming, guide: Site): Promise<Reply | null> {
  const { pathname } = request.url;
  if (pathname === WIPE_PATH) return clearSiteData(request);
  if (pathname === '/favicon.ico') return { status: 204 };
  if (PAGES.has(`${pathname}/`)) return redirect(`${pathname}/`);
  // This helps someone who types the bare address. A worker that caches `/` must still get a 404.
  if (pathname === '/' && request.headers['sec-fetch-mode'] === 'navigate')
    return redirect(APP_PATH);

  const page = PAGES.get(pathname);
  return page ? labPageReply(await labPage(page), [guide]) : null;
}
