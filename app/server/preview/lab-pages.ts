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
  // Firefox's wipe waits for a check for a new worker, and on lie-fi that would never end.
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
  // Only for someone who typed the bare address: to a worker, `/` must be the mistake that it is.
  if (pathname === '/' && request.headers['sec-fetch-mode'] === 'navigate')
    return redirect(APP_PATH);

  const page = PAGES.get(pathname);
  return page ? labPageReply(await labPage(page), [guide]) : null;
}
