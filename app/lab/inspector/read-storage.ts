import { readDatabases } from '../databases.ts';
import { describe } from '../hooks/describe.ts';
import type { CacheEntry, RecordList, StorageView } from '../../shared/lab-protocol.ts';

const MAX_RECORDS = 100;
const EXCERPT_LENGTH = 600;
/** Enough to get past the probe at the top of a page. */
const EXCERPT_BYTES = 16_000;

/** `etags` holds the ETag of each file that the server now has, by URL. */
export async function readStorage(etags: Record<string, string>): Promise<StorageView> {
  const names = await caches.keys();
  const found = await Promise.all(names.map((name) => readCache(name, etags)));
  return { caches: found.flat(), stores: await readStores(), local: readLocalStorage() };
}

export function readLocalStorage(): [string, string][] {
  return Object.keys(localStorage)
    .sort()
    .map((key) => [key, localStorage.getItem(key) ?? '']);
}

async function readCache(
  name: string,
  etags: Record<string, string>,
): Promise<StorageView['caches']> {
  // Opening a cache creates it, so one that the worker has just deleted must be deleted again.
  const [existed, cache] = await Promise.all([caches.has(name), caches.open(name)]);
  const requests = await cache.keys();
  if (!existed && requests.length === 0) {
    await caches.delete(name);
    return [];
  }
  const entries = await Promise.all(
    requests.map(async (request) => {
      const response = await cache.match(request);
      return response ? [await readEntry(request, response, etags)] : [];
    }),
  );
  return [{ name, entries: entries.flat() }];
}

async function readEntry(
  request: Request,
  response: Response,
  etags: Record<string, string>,
): Promise<CacheEntry> {
  const { status, type, headers } = response;
  const body = await response.blob();
  const isText = /^text\/|json|javascript|xml/.test(headers.get('content-type') ?? '');
  const text = isText ? await body.slice(0, EXCERPT_BYTES).text() : '';
  const [cached, served] = [headers.get('etag'), etags[response.url.replace(/[?#].*/, '')]];
  return {
    url: request.url,
    status,
    type,
    redirectedTo: response.redirected ? response.url : undefined,
    bytes: body.size,
    requestHeaders: [...request.headers],
    responseHeaders: [...headers],
    excerpt: text.replace(/<script data-probe>.*?<\/script>/s, '').slice(0, EXCERPT_LENGTH),
    stale: Boolean(cached && served && cached !== served),
  };
}

async function readStores(): Promise<RecordList[]> {
  return (await readDatabases(MAX_RECORDS)).flatMap(({ name, version, stores }) =>
    stores.map((store) => ({
      name: `${name} › ${store.name}`,
      note: [
        `Version ${version}`,
        ...store.indexes.map((index) => `index ${index.name}`),
        ...(store.count > MAX_RECORDS ? [`first ${MAX_RECORDS} of ${store.count}`] : []),
      ].join(', '),
      records: store.records.map(([key, value]) => [describe(key), describe(value)]),
    })),
  );
}
