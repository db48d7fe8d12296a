import { expect, test } from 'vitest';
import { pictureOf } from '../../../app/guide/inspector/request-steps.ts';
import { requestRows } from '../../../app/lab/inspector/request-rows.ts';

const ORIGIN = 'http://localhost:1';
const url = `${ORIGIN}/app/a`;

function seen(reporter, start, end, more = {}) {
  const via = reporter === 'page' || reporter === 'worker' ? 'fetch' : undefined;
  return { id: reporter, reporter, via, method: 'GET', url, start, end, status: 200, ...more };
}

/** The picture of the first request that these reports describe. */
function steps(...reports) {
  const [row] = requestRows(reports, [ORIGIN]);
  return pictureOf(row, ORIGIN).steps.map(({ from, to, label, outcome }) =>
    [`${from}>${to}`, label, outcome].filter(Boolean).join(' | '),
  );
}

test('a request that meets no worker goes straight to the network', () => {
  expect(steps(seen('page', 0, 9), seen('server', 1, 8))).toEqual([
    'page>network | The page asks',
    'network>page | The server answers 200 | answered',
  ]);
});

test('cache first shows the miss, the fetch and the write', () => {
  const reads = [{ url, at: 1, found: false, cache: 'files' }];
  const reports = [
    seen('respondWith', 0, 9, { reads, source: 'worker' }),
    seen('worker', 2, 8, { storedIn: 'files' }),
    seen('server', 3, 7),
  ];
  expect(steps(...reports)).toEqual([
    'page>worker | The page asks',
    'worker>cache | Did not find it in `files` | failed',
    'worker>network | `fetch`',
    'network>worker | The server answers 200 | answered',
    'worker>cache | Saves it in `files`',
    'worker>page | The worker responds 200 | answered',
  ]);
});

test('network first shows the failed fetch before the fallback', () => {
  const reads = [{ url: `${ORIGIN}/app/offline.html`, at: 6, found: true }];
  const failed = seen('worker', 1, 5, { failed: true, status: undefined });
  expect(steps(seen('respondWith', 0, 9, { reads }), failed)).toEqual([
    'page>worker | The page asks',
    'worker>network | `fetch`: no answer | failed',
    'cache>worker | Found `offline.html` in the caches | answered',
    'worker>page | The worker responds 200 | answered',
  ]);
});

test('a response made by hand touches neither the cache nor the network', () => {
  expect(steps(seen('respondWith', 0, 1))).toEqual([
    'page>worker | The page asks',
    'worker>page | The worker responds 200 | answered',
  ]);
});

test('a request that a reload cancelled is not drawn as a failure', () => {
  const cancelled = seen('page', 0, 9, { failed: true, cancelled: true });
  expect(steps(cancelled)).toEqual(['page>network | The page asks: cancelled']);
});

test('a missing file is not shown going into the cache', () => {
  const adding = seen('worker', 0, 9, { via: 'cache.addAll', failed: true });
  expect(steps(adding, seen('server', 1, 8, { status: 404 }))).toEqual([
    'worker>network | `cache.addAll`',
    'network>worker | The server answers 404 | answered',
  ]);
});
