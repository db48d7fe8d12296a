import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import { Site } from '../../../app/server/http/site.ts';
import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from './bench.ts';

const WORKER = `
import { API_URL } from '#resources/config';
importScripts('helper.js');
addEventListener('fetch', (event) => {
  const { request } = event;
  const name = new URL(request.url).search.slice(1);
  if (name === 'own') event.respondWith(new Response('mine'));
  if (name === 'through') event.respondWith(fetch(request).then((response) => response.clone()));
  if (name === 'fallback') event.respondWith(fetch(request).catch(() => new Response('saved')));
  if (name === 'miss') event.respondWith(caches.match('nothing'));
  if (name === 'twice') event.respondWith(caches.open('c').then((c) => c.add(request)).then(() => fetch(request)));
  if (name === 'fresh') event.respondWith(fetch(API_URL + '/repos/practice/trail-maps'));
});`;

const ask = (bench, ...urls) =>
  bench.inApp(async (_, urls) => {
    for (const url of urls) await fetch(url).then((response) => response.text(), String);
  }, urls);

test('each request says who answered it, in every network mode', async ({
  page,
  bench,
  workshop,
}) => {
  await bench.open('serve-offline', { 'sw.ts': WORKER, 'helper.js': '', 'a.txt': 'hello' });
  await bench.control();
  await bench.tab('Requests');
  await bench.expectRequests(/helper.*Worker/, [
    'GET helper.js importScripts | Worker | Network | 200',
  ]);
  await bench.expectRequests(/main\.js/, [
    'GET main.js | Page | Network | 200',
    'GET main.js | Page | Network | 304',
  ]);

  await ask(bench, 'a.txt?own', 'a.txt?through', 'a.txt?direct', 'a.txt?miss', 'a.txt?twice');
  await ask(bench, 'b?fresh', 'b?fresh');
  await bench.expectRequests(/a\.txt|fresh/, [
    'GET a.txt?own | Page | Worker | 200',
    'GET a.txt?through | Page | Network, through the worker | 200',
    'GET a.txt?direct | Page | Network | 200',
    'GET a.txt?miss | Page | Nobody | –',
    'GET a.txt?twice cache.add | Worker | Network | 200',
    'GET a.txt?twice | Page | Network, through the worker | 304',
    'GET b?fresh | Page | Network, through the worker | 200',
    'GET b?fresh | Page | HTTP cache | 200',
  ]);
  await expect(bench.inspector.getByRole('row', { name: 'a.txt?direct' })).toContainText(
    /5 B\s+[\d.]+ m?s/,
  );
  await expectAccessible(page);

  // As with the real GitHub: a host that the workshop neither sees nor cuts.
  const outside = await Site.listen();
  const headers = { 'access-control-allow-origin': '*' };
  outside.serve(() => ({ status: 201, headers, body: 'outside' }), [workshop.sites.preview]);
  await bench.network('Lie-fi');
  await ask(bench, `${outside.origin}/far?through`, `${outside.origin}/far?direct`);
  await outside.close();
  await ask(bench, `${outside.origin}/far?gone`);
  await bench.expectRequests(/far/, [
    'GET GitHub /far?through | Page | Network, through the worker or HTTP cache | 201',
    'GET GitHub /far?direct | Page | Network or HTTP cache | 201',
    'GET GitHub /far?gone | Page | Nobody | –',
  ]);
  await expect(bench.inspector).toContainText(/navigator.onLine\s+true\s+really\s+Lie-fi/);
  await bench.press('Clear');
  const asked = Promise.all(
    ['own', 'through', 'direct', 'fallback'].map((q) => ask(bench, `c?${q}`)),
  );
  await bench.expectRequests(/ c\?/, [
    'GET c?own | Page | Worker | 200',
    'GET c?through | Page | Waiting… | –',
    'GET c?direct | Page | Waiting… | –',
    'GET c?fallback | Page | Waiting… | –',
  ]);

  await bench.network('Offline');
  await asked;
  await bench.expectRequests(/ c\?/, [
    'GET c?own | Page | Worker | 200',
    'GET c?through | Page | Nobody | –',
    'GET c?direct | Page | Nobody | –',
    'GET c?fallback | Page | Worker | 200',
    'GET c?fallback | Worker | Nobody | –',
  ]);

  await bench.press('Reload');
  await expect(bench.preview).toContainText('Nobody answered');
  await bench.expectRequests(/GET \.\//, ['GET ./ | Page | Nobody | –']);
  // The browser goes on looking for updates, and axe fails on rows that change as it reads them.
  await bench.tab('Console');
  await expectAccessible(page);
});

test('GitHub can fail once, and what is stored shows without the token', async ({
  page,
  bench,
  workshop,
}) => {
  await bench.open('cache-then-network');
  await bench.control();
  await bench.app.getByLabel('GitHub token').fill(PRACTICE_TOKEN);
  await bench.app.getByRole('button', { name: 'Save' }).click();
  await expect(bench.app.getByRole('listitem').first()).toBeVisible();

  await bench.tab('Requests');
  await bench.expectRequests(/GET GitHub \/user/, [
    'GET GitHub /user x-cache/only | Page | Worker | 504',
    'GET GitHub /user | Page | Network, through the worker | 200',
  ]);
  const steps = bench.inspector
    .getByRole('group', { name: 'Path of the request' })
    .getByRole('listitem');
  await bench.press('GET GitHub /user');
  await expect(steps).toHaveText([
    'The page asks',
    'fetch',
    'The server answers 200',
    'Saves it in tracker-github',
    'The worker responds 200',
  ]);
  await bench.press('GET GitHub /user x-cache/only');
  await expect(steps).toHaveText(['The page asks', /Did not find it in/, /responds 504/]);
  await bench.inspector.getByRole('row', { name: /style\.css Page Worker/ }).click();
  await expect(steps).toHaveText(['The page asks', /Found in tracker-shell/, /responds 200/]);

  for (const [kind, method, usual] of [
    ['read', 'GET', 200],
    ['write', 'POST', 401],
  ]) {
    const button = bench.inspector.getByRole('button', { name: `Fail next ${kind}` });
    const send = () =>
      bench.inApp(
        async (_, [url, method]) => (await fetch(url, { method })).status,
        [`${workshop.sites.previewApi.origin}/repos/practice/trail-maps/issues`, method],
      );
    await button.click();
    await expect(button).toHaveAttribute('aria-pressed', 'true');
    expect([await send(), await send()]).toEqual([500, usual]);
    await expect(button).toHaveAttribute('aria-pressed', 'false');
  }

  await bench.inApp(async (_, token) => {
    console.log('my token is', token);
    const request = new Request(`leak?t=${token}`, {
      headers: { authorization: `token ${token}` },
    });
    await fetch(request);
    await (await caches.open('leaky')).put(request, new Response(token));
    indexedDB.open('notes').onupgradeneeded = ({ target }) =>
      target.result.createObjectStore('drafts').put({ title: '<b>Hi</b>', token }, 1);
  }, PRACTICE_TOKEN);
  await expect(bench.inspector).toContainText('leak?t=••••');
  await bench.tab('Console');
  await expect(bench.inspector).toContainText('my token is ••••');
  await bench.tab('Storage');
  const store = (name) => bench.inspector.getByRole('group', { name });
  await expect(store('Cache tracker-github')).toContainText('GitHub /user');
  await expect(store('IndexedDB notes › drafts')).toContainText(
    '{title: "<b>Hi</b>", token: "••••',
  );
  await store('Cache leaky').getByText('leak?t=').click();
  await expect(store('Cache leaky').getByText('token ••••')).toBeVisible();
  expect(await bench.inspector.innerHTML()).not.toContain(PRACTICE_TOKEN);
  await expectAccessible(page);

  // Correct code that is offline gets warnings, and no error.
  await bench.network('Offline');
  await bench.reload();
  await bench.tab('Console');
  const lines = bench.inspector.getByRole('list', { name: 'the current one' });
  await expect(lines).toContainText(/warn:\s*respondWith.*warn:\s*respondWith/s);
  await expect(lines).not.toContainText('error:');
});

test('the console gives the learner’s own lines, for page and worker', async ({ page, bench }) => {
  await bench.open('register', {
    'main.ts': `import './more.ts';\n// A comment\n\nconsole.log('page', { a: [1] });\nnavigator.serviceWorker.register('sw.js');\nthrow new Error('page broke');`,
    'more.ts': `type T = string;\n\nvoid Promise.reject(new Error('not kept'));`,
    'sw.ts': `// A comment\n\nconsole.warn('worker');\n\nthrow new Error('worker broke');`,
  });
  await bench.tab('Console');
  const line = (text) => bench.inspector.getByRole('listitem').filter({ hasText: text });
  await expect(line('page {a: [1]}')).toContainText(/Page.*main\.ts:4/s);
  await expect(line('page broke')).toContainText('main.ts:6');
  await expect(line('not kept')).toContainText('more.ts:3');
  await expect(line(/warn:\s*worker/)).toContainText(/Worker.*sw\.ts:3/s);
  await expect(line('Uncaught Error: worker broke')).toContainText('sw.ts:5');
  await expectAccessible(page);
  await bench.press('Clear');
  await expect(bench.inspector).toContainText('Nothing has been logged');
});

test('a page that nobody answered says when the network is back', async ({ bench }) => {
  await bench.open('register');
  await bench.network('Offline');
  await bench.press('Reload');
  await expect(bench.preview).toContainText('The network was cut');
  await expect(bench.preview).not.toContainText('now that it is back');

  await bench.network('Online');
  await expect(bench.preview).toContainText('Reload, now that it is back.');
});
