// Adds what the worker reads from its caches, and writes to them, to the reports on its requests.
import type { CacheRead, RequestReport } from '../../../shared/inspector-reports.ts';
import { observeCalls } from '../../hooks/wrap.ts';
import { describeRequest, fetchedBy, latestFetchOf, reportRequest } from './report-requests.ts';

/** The requests for which the worker has called `respondWith`, and has no response yet. */
export const unanswered = new Map<Request, RequestReport>();

/** For each response that came out of a cache, the read that found it. */
export const foundBy = new WeakMap<Response, CacheRead>();

export function reportCaches(): void {
  const names = new WeakMap<object, string>();
  observeCalls(CacheStorage.prototype, ['open'], ([name]) => ({ value }) => {
    if (value) names.set(value, String(name));
  });
  for (const owner of [Cache.prototype, CacheStorage.prototype]) {
    observeCalls(owner, ['match'], ([input, options], cache) => {
      const name = names.get(cache as object) ?? (options as MultiCacheQueryOptions)?.cacheName;
      const at = Date.now();
      return ({ value }) => noteRead(input, name, at, value as Response | undefined);
    });
  }
  observeCalls(Cache.prototype, ['put'], ([input, response], cache) => (outcome) => {
    // A response that the worker has rebuilt, to add a header, is known only by its URL.
    const { url } = describeRequest('worker', input);
    const fetch = fetchedBy.get(response as Response) ?? latestFetchOf.get(url);
    const storedIn = names.get(cache as object) ?? '';
    if (fetch && !('error' in outcome)) reportRequest(fetch, { storedIn });
  });
}

function noteRead(input: unknown, cache: string | undefined, at: number, found?: Response): void {
  const { url } = describeRequest('worker', input);
  const read = { cache, url, at, found: Boolean(found) };
  if (found) foundBy.set(found, read);
  // Of two requests for one URL, the one that asks for the cache's answer is the likelier reader.
  const sameUrl = [...unanswered.values()].filter((request) => request.url === url);
  const reader =
    unanswered.get(input as Request) ?? sameUrl.find((one) => one.cacheHeader) ?? sameUrl[0];
  if (reader) reportRequest(reader, { reads: [...(reader.reads ?? []), read] });
}
