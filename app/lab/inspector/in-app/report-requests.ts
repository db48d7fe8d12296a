import type { RequestReport } from '../../../shared/inspector-reports.ts';
import { hookRequests } from '../../hooks/requests.ts';
import { report } from './report.ts';

/** For each response, the report on the fetch that it came from. */
export const fetchedBy = new WeakMap<Response, RequestReport>();

/** For each URL, the report on the last fetch that got a response. */
export const latestFetchOf = new Map<string, RequestReport>();

export function reportRequest(
  request: RequestReport,
  news?: Partial<RequestReport>,
): RequestReport {
  report({ type: 'request', request: Object.assign(request, news) });
  return request;
}

/** Turns a reading of `performance.now()` into the clock that page, worker and server share. */
export function wallClock(time: number): number {
  return Date.now() - performance.now() + time;
}

/** Describes a request without building a `Request`, which would use up its body. */
export function describeRequest(
  reporter: RequestReport['reporter'],
  input: unknown,
  init?: RequestInit,
): RequestReport {
  const request = input instanceof Request ? input : undefined;
  const seen: RequestReport = { id: crypto.randomUUID(), reporter, url: '', start: Date.now() };
  try {
    seen.url = request?.url ?? String(input);
    seen.url = new URL(seen.url, self.document?.baseURI ?? location.href).href;
    seen.method = (init?.method ?? request?.method ?? 'GET').toUpperCase();
    const headers = new Headers(init?.headers ?? request?.headers);
    seen.cacheHeader = headers.get('x-cache') ?? undefined;
    seen.range = headers.get('range') ?? undefined;
  } catch {
    // The real call is about to refuse the same arguments, in the browser's own words.
  }
  return seen;
}

/** Reports the end of a request. Reading a copy of the body tells its size, and whether it was cut. */
export async function reportEnd(
  request: RequestReport,
  failed: boolean,
  response?: Response,
): Promise<void> {
  try {
    const reader = response?.clone().body?.getReader();
    request.status = response?.status || undefined;
    let bytes = 0;
    for (let part; (part = (await reader?.read())?.value);) bytes += part.length;
    if (request.status) request.bytes = bytes;
    reportRequest(request, { end: Date.now(), failed: failed || response?.type === 'error' });
  } catch {
    reportRequest(request, { end: Date.now(), failed: true });
  }
}

/** Reports the requests that this page or worker makes itself. */
export function reportOwnRequests(
  reporter: 'page' | 'worker',
  run?: () => string | undefined,
): void {
  hookRequests(globalThis, (via, input, init) => {
    const request = reportRequest(describeRequest(reporter, input, init), { via, run: run?.() });
    return (outcome) => {
      const response = outcome.value as Response | undefined;
      if (response) {
        fetchedBy.set(response, request);
        latestFetchOf.set(request.url, request);
      }
      void reportEnd(request, 'error' in outcome, response);
    };
  });
}
