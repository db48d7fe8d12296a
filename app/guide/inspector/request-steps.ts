import type { CacheRead } from '../../shared/inspector-reports.ts';
import type { RequestRow } from '../../shared/lab-protocol.ts';
import type { RequestPicture, RequestStep, Station } from '../../shared/picture/request-picture.ts';
import { duration, shortUrl, size } from '../ui/format.ts';

type Trip = NonNullable<RequestRow['fetched']>;

/** What was seen of one request, as the Page, Worker, Cache, Network picture of the lessons. */
export function pictureOf(row: RequestRow, origin: string): RequestPicture {
  const { method, url, bytes, ms } = row;
  const cost = [bytes === undefined ? '' : size(bytes), ms === undefined ? '' : duration(ms)];
  const caption = [`${method} \`${shortUrl(url, origin)}\``, ...cost].filter(Boolean).join(' · ');
  if (row.from === 'worker') return { caption, steps: ownRequest(row) };
  if (row.metWorker) return { caption, steps: takenOver(row, origin) };
  const label = row.from === 'page' ? 'The page asks' : 'The browser asks';
  return { caption, steps: trip('page', label, row, row.cancelled), absent: ['worker', 'cache'] };
}

/** The worker's code that made a request, or that took up the browser's preload. */
function callOf(tag = ''): string {
  if (tag === 'preload') return 'preloadResponse';
  return /^(cache\.add|importScripts)/.test(tag) ? tag : 'fetch';
}

function ownRequest(row: RequestRow): RequestStep[] {
  const { tag, answerer, status = 200 } = row;
  if (answerer === 'worker')
    return [{ from: 'worker', label: 'Uses its own copy', outcome: 'answered' }];
  const call = callOf(tag);
  const steps = trip('worker', `\`${call}\``, row, row.cancelled);
  const isAdded = call.startsWith('cache.') && answerer && answerer !== 'nobody' && status < 400;
  return isAdded
    ? [...steps, { from: 'worker', to: 'cache', label: 'Hands it to the cache' }]
    : steps;
}

function takenOver(row: RequestRow, origin: string): RequestStep[] {
  const { reads = [], fetched } = row;
  const isEarly = ({ at }: CacheRead) => at <= (fetched?.start ?? Infinity);
  const step = (read: CacheRead) => lookUp(read, row, origin);
  return [
    { from: 'page', to: 'worker', label: 'The page asks' },
    ...reads.filter(isEarly).map(step),
    ...(fetched ? trip('worker', `\`${callOf(fetched.tag)}\``, fetched) : []),
    ...reads.filter((read) => !isEarly(read)).map(step),
    response(row),
  ];
}

function lookUp({ cache, url, found }: CacheRead, row: RequestRow, origin: string): RequestStep {
  const what = url === row.url ? '' : ` \`${shortUrl(url, origin)}\``;
  const where = cache ? `\`${cache}\`` : 'the caches';
  return found
    ? { from: 'cache', to: 'worker', label: `Found${what} in ${where}`, outcome: 'answered' }
    : {
        from: 'worker',
        to: 'cache',
        label: `Did not find${what || ' it'} in ${where}`,
        outcome: 'failed',
      };
}

function trip(from: Station, label: string, seen: Trip, cancelled = false): RequestStep[] {
  const { answerer, status, storedIn } = seen;
  const asking = { from, to: 'network', label } as const;
  if (!answerer) return [{ ...asking, label: `${label}: no answer yet`, outcome: 'waiting' }];
  if (answerer === 'nobody') {
    if (cancelled) return [{ ...asking, label: `${label}: cancelled` }];
    return [{ ...asking, label: `${label}: no answer`, outcome: 'failed' }];
  }
  const who = answerer === 'http-cache' ? 'The HTTP cache' : 'The server';
  const answer = `${who} answers ${status ?? ''}`.trim();
  const steps: RequestStep[] = [
    asking,
    { from: 'network', to: from, label: answer, outcome: 'answered' },
  ];
  if (storedIn === undefined) return steps;
  return [...steps, { from, to: 'cache', label: `Saves it in \`${storedIn}\`` }];
}

function response({ answerer, status, cancelled }: RequestRow): RequestStep {
  const back = { from: 'worker', to: 'page' } as const;
  if (!answerer) return { ...back, label: 'No response yet', outcome: 'waiting' };
  if (answerer === 'nobody') {
    return cancelled
      ? { ...back, label: 'Cancelled' }
      : { ...back, label: 'No response', outcome: 'failed' };
  }
  // The page never sees a 304: the browser puts its stored copy in its place.
  const code = status && status !== 304 ? ` ${status}` : '';
  return { ...back, label: `The worker responds${code}`, outcome: 'answered' };
}
