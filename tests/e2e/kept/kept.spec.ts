import { test as base, expect } from '@playwright/test';
import { serveKeptPage } from '../../support/kept-page/serve.ts';

const REPO = 'made/up';
const ISSUES = 330;

const test = base.extend({
  server: async ({ page }, use) => {
    const server = await serveKeptPage();
    const remote = server.github.addRepository(REPO, { issues: ISSUES, commentsPerIssue: 0.5 });
    await server.open(page);
    await use({ ...server, remote });
    await server.close();
  },
});

const call = (page, method, ...args) =>
  page.evaluate(([method, args]) => window.kept[method](...args), [method, args]);
const whenState = (page, state) =>
  page.evaluate((args) => window.whenState(...args), [REPO, state]);
const search = (page, query, offset = 0, limit = 1000) =>
  call(page, 'search', REPO, query, { offset, limit });
const numbers = ({ issues }) => issues.map(({ number }) => number);

async function keep(page) {
  await call(page, 'keep', 'https://github.com/MADE/Up/issues/3');
  return whenState(page, 'ready');
}

/** Starts a copy, and holds it at the third page of issues. */
async function keepPartly(page, { github }) {
  const hold = github.hold({ path: /direction=asc/, skip: 2, times: 1 });
  await call(page, 'keep', REPO);
  await hold.reached;
}

const firstPages = ({ github }) =>
  github.requests.filter(
    ({ path, query }) =>
      path.endsWith('/issues') && query.get('direction') === 'asc' && !query.has('since'),
  );

test('lists and reads offline with no Web Worker, and starts one to search', async ({
  page,
  server,
}) => {
  const { remote, network } = server;
  remote.addComment(5, { body: 'Un café à 東京' });
  expect(await keep(page)).toMatchObject({ repo: REPO, comments: remote.comments().length });
  network.setMode('offline');
  await server.open(page);

  const closed = remote
    .issues()
    .filter(({ state }) => state === 'closed')
    .reverse();
  const rows = await search(page, 'is:closed', 120, 30);
  expect([rows.total, numbers(rows)]).toEqual([
    closed.length,
    numbers({ issues: closed.slice(120, 150) }),
  ]);
  expect((await call(page, 'issue', REPO, 5)).comments.at(-1).body).toBe('Un café à 東京');
  expect(page.workers()).toEqual([]);

  expect(numbers(await search(page, 'CAFE 東京'))).toEqual([5]);
  expect(numbers(await search(page, '-is:open', 120, 30))).toEqual(numbers(rows));
});

test('another tab takes over when the syncing one closes, and not before', async ({
  page,
  context,
  server,
}) => {
  await keepPartly(page, server);
  const asked = server.github.requests.length;
  const other = await server.open(await context.newPage());
  await expect
    .poll(() => other.evaluate(async () => (await navigator.locks.query()).pending.length))
    .toBe(1);
  await expect(call(other, 'recheck', REPO, 1)).rejects.toThrow(/sync to finish/);
  expect(server.github.requests).toHaveLength(asked);
  expect((await call(other, 'find', REPO)).progress).toEqual({
    phase: 'issues',
    fraction: 200 / ISSUES,
  });

  await page.close();

  const { open, closed } = await whenState(other, 'ready');
  expect(open + closed).toBe(ISSUES);
  expect(firstPages(server)).toHaveLength(1);
});

test('a first copy carries on by itself after a server error', async ({ page, server }) => {
  server.github.fail('server-error', { path: /direction=asc/, skip: 2 });
  await keep(page);
  expect(server.github.requests.filter(({ status }) => status === 500)).toHaveLength(1);
  expect(firstPages(server)).toHaveLength(1);
});

test('stops from another tab, resumes, and removes everything', async ({
  page,
  context,
  server,
}) => {
  await keepPartly(page, server);
  const other = await server.open(await context.newPage());
  await call(other, 'stop', REPO);
  const stopped = await whenState(page, 'stopped');
  expect(stopped.open + stopped.closed).toBeLessThan(ISSUES);

  expect((await keep(page)).bytes).toBeGreaterThan(stopped.bytes);

  await call(page, 'remove', REPO);
  const counts = await page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open(window.databaseName));
    const count = (name) => result(database.transaction(name).objectStore(name).count());
    return Promise.all([...database.objectStoreNames].map(count));
  });
  expect(counts).toEqual([0, 0, 0, 0, 0, 0]);
  await expect.poll(() => call(other, 'find', REPO)).toBeUndefined();
});

test('a change saved in one tab is found in another, but not by another account', async ({
  page,
  context,
  server,
}) => {
  await keep(page);
  const other = await server.open(await context.newPage());
  expect((await search(other, 'zebra')).total).toBe(0);

  const { issue } = await call(page, 'issue', REPO, 9);
  await call(page, 'saveReceipt', { issue: { ...issue, title: 'Zebra' }, twins: [] });

  await expect.poll(async () => numbers(await search(other, 'zebra'))).toEqual([9]);
  await server.open(other, 2);
  expect(await call(other, 'find', REPO)).toBeUndefined();
});

test('follows a rename and a transfer through real redirects', async ({ page, server }) => {
  const { remote, github } = server;
  await keep(page);
  const { number } = remote.issues().find(({ state }) => state === 'open');
  remote.transferIssue(number, github.repository('practice/trail-maps'));
  remote.rename('made/over');

  await call(page, 'refresh');

  expect(await call(page, 'issue', REPO, number)).toBeUndefined();
  const { total, issues } = await search(page, 'repo:made/over');
  expect([total, issues[0].repo]).toEqual([ISSUES - 1, 'made/over']);
});

test('with storage full it says so, stays whole, and resumes once there is room', async ({
  page,
  context,
  server,
}) => {
  const devtools = await context.newCDPSession(page);
  const setQuota = (quotaSize?) =>
    devtools.send('Storage.overrideQuotaForOrigin', { origin: server.origin, quotaSize });
  // Chromium looks at the quota again only now and then, so set it before the database opens.
  await setQuota(250_000);
  await server.open(page, 2);

  await call(page, 'keep', REPO);

  const { problem, open, closed } = await whenState(page, 'paused');
  expect(problem).toMatchObject({
    kind: 'storage-full',
    message: expect.stringContaining('Storage is full'),
  });
  expect(open + closed).toBeLessThan(ISSUES);
  expect((await search(page, 'is:issue')).total).toBe(open + closed);
  await setQuota();
  const whole = await keep(page);
  expect(whole.open + whole.closed).toBe(ISSUES);
});

test('an open tab blocks neither an upgrade nor a sign-out', async ({ page, context, server }) => {
  await keepPartly(page, server);
  const other = await server.open(await context.newPage());
  await other.evaluate(
    () =>
      new Promise((resolve) => {
        const request = indexedDB.open(window.databaseName, 99);
        request.onsuccess = () => resolve(request.result.close());
      }),
  );
  const unavailable = () => page.evaluate(() => window.kept.unavailable.value);
  expect(await unavailable()).toMatch(/Reload/);

  await server.open(page);
  expect(await unavailable()).toMatch(/newer version/);
  await expect(call(page, 'keep', REPO)).rejects.toThrow(/newer version/);

  await server.open(page, 2);
  await keepPartly(page, server);
  await page.evaluate(() => window.wipe());
  expect(await page.evaluate(() => indexedDB.databases())).toMatchObject([{ version: 99 }]);
});

test('says why a repository cannot be kept', async ({ page, server }) => {
  server.github.addRepository('made/fork', { hasIssues: false });
  await expect(call(page, 'keep', 'nonsense')).rejects.toThrow(/owner\/name/);
  await expect(call(page, 'keep', 'made/missing')).rejects.toThrow(/Check the name/);
  await expect(call(page, 'keep', 'made/fork')).rejects.toThrow(/issues turned off/);
  expect(await page.evaluate(() => window.kept.list.value)).toEqual([]);
});
