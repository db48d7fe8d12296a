import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import type { RequestRow } from '../../shared/lab-protocol.ts';
import '../../shared/picture/picture.css';
import { requestPicture, type RequestStep } from '../../shared/picture/request-picture.ts';
import { duration, shortUrl, size } from '../ui/format.ts';

const MAX_PATHS = 11;

/** Draws each request as one arrow, from whoever asked to whoever answered. */
export function requestPaths(requests: RequestRow[], origin: string, hasWorker: boolean): unknown {
  // Preflights, update checks and the app's own connection probe would bury the story.
  const shown = requests.filter(({ from, method }) => from !== 'browser' && method !== 'HEAD');
  return unsafeHTML(
    requestPicture({
      caption: 'Requests',
      compact: true,
      absent: hasWorker ? [] : ['worker', 'cache'],
      steps: shown.slice(-MAX_PATHS).map((request) => stepOf(request, origin)),
    }),
  );
}

function stepOf(request: RequestRow, origin: string): RequestStep {
  const { from, answerer, metWorker, status } = request;
  const isMiss = answerer === 'worker' && status === 504;
  let outcome: RequestStep['outcome'] = 'answered';
  if (answerer === null) outcome = 'waiting';
  if (answerer === 'nobody' || isMiss) outcome = 'failed';
  return {
    from: from === 'worker' ? 'worker' : 'page',
    via: metWorker && from !== 'worker' ? 'worker' : undefined,
    to: answerer === 'worker' ? 'cache' : 'network',
    label: nameOf(request, origin),
    detail: isMiss ? 'not saved' : costOf(request),
    outcome,
  };
}

function costOf({ answerer, status, bytes = 0, ms = 0 }: RequestRow): string {
  if (answerer === null) return 'waiting…';
  if (answerer === 'nobody') return 'no answer';
  if (answerer === 'worker') return duration(ms);
  return status === 304 ? 'not modified' : `${size(bytes)}, ${duration(ms)}`;
}

function nameOf({ method, url, tag }: RequestRow, origin: string): string {
  const short = shortUrl(url, origin).replace(/\?.*/, '');
  if (short === './') return 'index.html';
  const name = short.replace(/.*\//, '').replace(/-[\w-]{8}\.js$/, '.js');
  if (!short.startsWith('GitHub')) return name;
  return method === 'GET' ? `${tag ? 'saved' : 'fresh'} ${name}` : `${method} ${name}`;
}
