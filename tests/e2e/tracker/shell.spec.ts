import { contentHash } from '../../../app/server/files.ts';
import { plainText, redirect } from '../../../app/server/http/handler.ts';
import { serveFiles } from '../../../app/server/http/static-files.ts';
import { editPage } from '../../../app/server/tracker/build.ts';
import { expect, expectStatus, rows, test } from '../../support/tracker.ts';

const CHANGED = /(index|repositories-view)-[\w-]{8}\.js/g;
const PORTAL = { status: 200, headers: { 'content-type': 'text/html' }, body: '<h1>Log in</h1>' };

/** What a build does for a changed view: it and the entry get new names, and the old ones go. */
function nextVersion(files) {
  const rename = (text) => text.replace(CHANGED, '$1-next.js');
  const renamed = [...files].map(([path, body]) => [
    rename(path),
    /\.(js|html)$/.test(path) ? Buffer.from(rename(String(body))) : body,
  ]);
  const next = new Map(renamed);
  let worker = String(next.get('sw.js'));
  for (const [path, body] of files) {
    worker = worker.replace(contentHash(body), contentHash(next.get(rename(path))));
  }
  return editPage(next.set('sw.js', Buffer.from(worker)), (page) => page);
}

const entryScript = (page) => page.locator('script[type=module]').getAttribute('src');
const shellCaches = (page) =>
  page.evaluate(async () => (await caches.keys()).filter((name) => name.includes('|shell|')));

/** Looks for an update, and resolves with what became of it. */
function install(page) {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const { promise, resolve } = Promise.withResolvers();
    registration.addEventListener('updatefound', () => {
      registration.installing.addEventListener('statechange', ({ target }) =>
        resolve(target.state),
      );
    });
    await registration.update();
    return promise;
  });
}

test('after one visit everything on my lists reads with the server stopped', async ({
  page,
  tracker,
}) => {
  await tracker.open(page);
  await page.getByRole('button', { name: 'Use the practice token' }).click();
  await expectStatus(page, 'Ready offline');
  await tracker.stop();

  await page.goto(`${tracker.url}index.html?from=bookmark`);
  await expect(rows(page)).toHaveCount(12);
  await page.goto(tracker.url);
  await expectStatus(page, /Offline\s+Updated just now.*Ready offline/s);
  await page.getByRole('link', { name: 'Closed', exact: true }).click();
  await expect(rows(page).filter({ hasText: 'Add a legend' })).toBeVisible();
  for (const list of ['Created', 'Mentioned', 'Assigned']) {
    await page.getByRole('link', { name: list, exact: true }).click();
    await expect(rows(page).first()).toBeVisible();
  }
  await page.getByRole('link', { name: 'Map goes blank' }).click();
  await expect(page.getByRole('article', { name: 'Comment by' })).toHaveCount(3);
  await expect(page.getByRole('article').first().locator('img')).toHaveJSProperty(
    'naturalWidth',
    70,
  );
});

test.describe('in a folder', () => {
  test.use({ trackerOptions: { folder: '/some (odd)/café+bar/' } });

  test('runs under a strict policy, on a host that redirects and varies', async ({
    page,
    tracker,
  }) => {
    const policy = `default-src 'none'; script-src 'self'; style-src 'self'; manifest-src 'self'; img-src 'self' ${tracker.apiUrl}; connect-src 'self' ${tracker.apiUrl}`;
    tracker.intercept = ({ url }, answer) => {
      if (url.pathname.endsWith('/')) return redirect(`${url.pathname}index.html`);
      const reply = answer();
      return {
        ...reply,
        headers: { ...reply.headers, 'content-security-policy': policy, vary: '*' },
      };
    };
    const problems = [];
    page.on('console', (line) => /Security Policy/.test(line.text()) && problems.push(line.text()));
    page.on('pageerror', (error) => problems.push(error));
    await tracker.signIn(page);
    await tracker.open(page, '#/practice/trail-maps/issues');
    await page.getByRole('button', { name: 'Keep offline' }).click();
    await expect(page.getByText('Kept offline')).toBeVisible();
    const devtools = await page.context().newCDPSession(page);
    const { errors, data } = await devtools.send('Page.getAppManifest');
    expect(errors).toEqual([]);
    await tracker.stop();

    const response = await page.goto(`${tracker.url}?again#/practice/trail-maps/issues?q=ridge`);
    expect(response.headers()['content-security-policy']).toBe(policy);
    await page.getByRole('link', { name: 'Map goes blank' }).click();
    await expect(page.getByRole('article', { name: 'Comment by' })).toHaveCount(3);
    for (const { src } of JSON.parse(data).icons) {
      expect(await page.evaluate(async (url) => (await fetch(url)).status, src)).toBe(200);
    }
    expect(problems).toEqual([]);
  });

  test('is not fooled by another app’s worker in a folder above', async ({ page, tracker }) => {
    const outer = new Map([
      ['index.html', Buffer.from('<title>Another app</title>')],
      ['sw.js', Buffer.from('onfetch = (event) => event.respondWith(fetch(event.request))')],
    ]);
    tracker.intercept = (request, answer) => {
      if (request.url.pathname.split('/').length === 2) return serveFiles(outer, '/', request);
      return request.url.pathname.endsWith('sw.js') ? plainText('Gone', 404) : answer();
    };
    await page.goto(new URL('/', tracker.url).href);
    await page.evaluate(async () => {
      await navigator.serviceWorker.register('sw.js');
      await navigator.serviceWorker.ready;
    });
    await tracker.open(page, '#/practice/trail-maps/issues');
    await expect(rows(page)).toHaveCount(13);
    await expectStatus(page, 'the app could not be saved');

    await page.goto(`${tracker.url}reset.html`);
    await page.getByRole('button', { name: 'Reset the app' }).click();
    await expect(page.getByRole('status')).toContainText('Done');
    expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toHaveLength(1);
  });
});

test('an update installs whole or not at all', async ({ page, tracker }) => {
  await tracker.signIn(page);
  const before = await shellCaches(page);
  const oldPage = { ...PORTAL, body: tracker.files.get('index.html') };
  tracker.files = nextVersion(tracker.files);
  const half = (path, type) => {
    const body = tracker.files.get(path);
    return { status: 200, headers: { 'content-type': type }, body: body.subarray(0, -100) };
  };
  const faults = [
    ['index-next.js', half('assets/index-next.js', 'text/javascript')],
    ['/', half('index.html', 'text/html')],
    ['view-next.js', plainText('Missing', 404)],
    ['view-next.js', PORTAL],
    ['view-next.js', { ...plainText('<!DOCTYPE html><title>Not found</title>') }],
    ['/', PORTAL],
    ['/', oldPage],
  ];
  for (const [file, reply] of faults) {
    tracker.intercept = ({ url }, answer) => (url.pathname.endsWith(file) ? reply : answer());
    expect(await install(page)).toBe('redundant');
    expect(await shellCaches(page)).toEqual(before);
  }
  await expect(page.getByText('A new version could not be installed')).toBeVisible();
  await tracker.stop();
  await page.reload();
  await expect(rows(page)).toHaveCount(12);
});

test('an app that cannot start offers the reset page, and no update copies the damage', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  await expect(page.getByRole('link', { name: 'reset the app' })).toBeHidden();
  const [name] = await shellCaches(page);
  const damaged = [...tracker.files.keys()].find((path) => path.startsWith('assets/lit-'));
  await page.evaluate(
    async ([cacheName, path]) => {
      const headers = { 'content-type': 'text/javascript' };
      await (await caches.open(cacheName)).put(path, new Response('function (', { headers }));
    },
    [name, damaged],
  );
  await page.goto(`${tracker.url}?again`);
  await expect(page.getByRole('link', { name: 'reset the app' })).toBeVisible();

  tracker.files = nextVersion(tracker.files);
  expect(await install(page)).toBe('installed');
  const next = (await shellCaches(page)).find((other) => other !== name);
  const copied = await page.evaluate(
    async ([cacheName, path]) => (await caches.match(path, { cacheName })).text(),
    [next, damaged],
  );
  expect(copied).toBe(String(tracker.files.get(damaged)));
});

test('an update is offered, downloads only what changed, and breaks no open tab', async ({
  page,
  context,
  tracker,
}) => {
  await tracker.signIn(page);
  const foreign = ['another-app', 'offline-issues|shell|/copy/|1'];
  await page.evaluate((names) => Promise.all(names.map((name) => caches.open(name))), foreign);
  const [oldCache] = await shellCaches(page);
  tracker.files = nextVersion(tracker.files);
  tracker.requests.length = 0;
  expect(await install(page)).toBe('installed');
  expect(tracker.requests.filter((path) => path.includes('assets/')).sort()).toEqual([
    '/assets/index-next.js',
    '/assets/repositories-view-next.js',
  ]);

  const second = await context.newPage();
  await tracker.open(second);
  await expect(second.getByText('A new version is ready')).toBeVisible();
  expect(await entryScript(second)).not.toContain('next');
  await second.getByRole('button', { name: 'Update' }).click();
  await expect(second.locator('script[src*=next]')).toBeAttached();

  await expect(page.getByText('Another tab has moved to a new version')).toBeVisible();
  tracker.network.setMode('offline');
  await page.getByRole('link', { name: 'All repositories' }).click();
  await expect(page.getByRole('heading', { name: 'Repositories' })).toBeVisible();
  expect(await entryScript(page)).not.toContain('next');

  await page.close();
  // Each start tidies up, once the browser has let go of the closed tab.
  await expect(async () => {
    await second.reload();
    await expectStatus(second, 'Offline');
    expect(await shellCaches(second)).not.toContain(oldCache);
  }).toPass({ timeout: 30_000 });
  expect(await second.evaluate(() => caches.keys())).toEqual(expect.arrayContaining(foreign));
});

test('a shell that another app has deleted is saved again', async ({ page, tracker }) => {
  await tracker.signIn(page);
  const [name] = await shellCaches(page);
  const size = () =>
    page.evaluate(
      async (n) => (await caches.has(n)) && (await (await caches.open(n)).keys()).length,
      name,
    );
  const whole = await size();
  await page.evaluate((n) => caches.delete(n), name);
  await page.reload();
  await expect.poll(size).toBe(whole);

  await page.evaluate(async (n) => {
    const cache = await caches.open(n);
    for (const key of await cache.keys()) await cache.delete(key);
  }, name);
  tracker.intercept = ({ url }, answer) =>
    url.pathname.includes('repositories-view') ? plainText('Busy', 503) : answer();
  await page.reload();
  await expectStatus(page, 'cannot start offline yet');
  await expect(page.getByRole('contentinfo')).not.toContainText('Ready offline');

  tracker.intercept = (_request, answer) => answer();
  await page.reload();
  await expect.poll(size).toBe(whole);
  await expectStatus(page, 'Ready offline');
});

test('the reset page mends a broken shell, and keeps the user’s data', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  const [name] = await shellCaches(page);
  await page.evaluate(async (n) => {
    const cache = await caches.open(n);
    for (const key of await cache.keys()) await cache.put(key, new Response('broken'));
  }, name);
  await page.reload();
  await expect(page.getByText('broken')).toBeVisible();

  await page.goto(`${tracker.url}reset.html`);
  await page.getByRole('button', { name: 'Reset the app' }).click();
  await expect(page.getByRole('status')).toContainText('Done');
  await page.getByRole('link', { name: 'Open the app' }).click();
  await expect(rows(page)).toHaveCount(12);
  await expectStatus(page, 'Ready offline');
});
