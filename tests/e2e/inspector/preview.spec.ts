import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from './bench.ts';

const WORKING = `addEventListener('install', (e) => e.waitUntil(caches.open('working')));`;
const REGISTER = `navigator.serviceWorker.register('sw.js');`;

const keepData = (bench) =>
  bench.inApp(async () => {
    localStorage.githubToken = 'kept';
    const opening = indexedDB.open('outbox', 3);
    opening.onupgradeneeded = () => {
      const store = opening.result.createObjectStore('issues', {
        keyPath: 'id',
        autoIncrement: true,
      });
      store.createIndex('added', 'added');
      store.add({ title: 'Unsent', added: 1 });
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  });

async function expectDataKept(bench) {
  await bench.tab('Storage');
  await expect(bench.inspector).toContainText(/Version 3, index added.*Unsent.*githubToken/s);
}

test('a save gives a fresh worker and caches, and waits while the network is cut', async ({
  page,
  bench,
}) => {
  await bench.open('serve-offline', { 'blog/index.html': '<h1>Blog</h1>' });
  await bench.control();
  await keepData(bench);

  await bench.network('Offline');
  await bench.save({ 'sw.ts': WORKING });
  await expect(bench.preview).toContainText('Your save is waiting for the network');
  await bench.press('Reload');
  await expect(bench.app.getByRole('heading', { name: 'My issues' })).toBeVisible();
  await expectAccessible(page);

  await bench.press('Go online');
  await expect(bench.preview).not.toContainText('Your save is waiting for the network');
  await bench.reaches('Ready');
  await expectDataKept(bench);
  await expect(bench.inspector.getByRole('group', { name: 'Cache' })).toHaveText([/working/]);

  const address = bench.preview.getByRole('textbox', { name: 'Address' });
  await address.fill('../lab/');
  await address.press('Enter');
  await expect(bench.preview).toContainText('"../lab/" is outside your app');
  await address.fill('blog/');
  await address.press('Enter');
  await expect(bench.app.getByRole('heading')).toHaveText('Blog');

  await expect(bench.preview.getByRole('link', { name: 'Open in its own tab' })).toHaveAttribute(
    'href',
    /\/app\/blog\/$/,
  );

  // The blog registers no worker, so a fresh start must not stay there.
  await bench.press('Reset worker and caches');
  await expect(address).toHaveValue('');
  await bench.tab('Lifecycle');
  await bench.reaches('Ready');
  await expect(bench.worker('#')).toHaveText([/#1\s+Active/]);
});

for (const [lesson, mode] of [
  ['serve-offline', 'starts fresh'],
  ['precache', 'updates'],
]) {
  test(`a save that ${mode} gets past any broken worker or page, and loses no data`, async ({
    bench,
  }) => {
    await bench.open(lesson, { 'main.ts': REGISTER, 'sw.ts': WORKING });
    await expect(bench.worker('Active')).toBeVisible();
    await keepData(bench);
    const started = (text) => async () => {
      await bench.tab('Console');
      await expect(bench.inspector).toContainText(text);
    };
    const breakages = [
      [
        {
          'sw.ts': `addEventListener('install', (e) => { console.log('hung'); e.waitUntil(new Promise(() => {})) });`,
        },
        started('hung'),
      ],
      [{ 'sw.ts': `console.log('endless'); for (;;);` }, started('endless')],
      [
        { 'main.ts': `${REGISTER} location.reload();` },
        () => expect(bench.preview).toContainText('The page reloads for ever'),
      ],
    ];
    for (const [index, [files, broken]] of breakages.entries()) {
      await bench.save(files);
      await broken();
      await bench.save({
        'main.ts': REGISTER,
        'sw.ts': WORKING.replace('working', `mended-${index}`),
      });
      await expectDataKept(bench);
      await expect(bench.inspector.getByRole('group', { name: 'Cache' })).toContainText([
        `mended-${index}`,
      ]);
      // Only an endless loop makes an update give up the caches that were there.
      const old = bench.inspector.getByRole('group', { name: 'Cache working' });
      await expect(old).toHaveCount(mode === 'updates' && index === 0 ? 1 : 0);
    }
  });
}

test('a reset gets past a check for updates that lie-fi is holding', async ({ bench }) => {
  await bench.open('serve-offline');
  await bench.control();
  await bench.network('Lie-fi');
  await bench.press('Update');
  await bench.tab('Requests');
  await expect(bench.inspector.getByRole('row', { name: /sw\.js.*Waiting/ })).toBeVisible();
  await bench.press('Reset worker and caches');
  await expect(bench.preview.getByText('Waiting for an answer')).toBeVisible();
  await bench.tab('Storage');
  await expect(bench.inspector).toContainText('Nothing is stored');
});

test('/reset/ removes a stuck worker while the network is cut', async ({
  page,
  bench,
  workshop,
}) => {
  await bench.save({
    'main.ts': REGISTER,
    'sw.ts': `addEventListener('install', (e) => e.waitUntil(caches.open('half').then(() => new Promise(() => {}))));`,
  });
  const { id } = workshop.live.view.build;
  const leftovers = () =>
    page.evaluate(async () => [
      ...(await navigator.serviceWorker.getRegistrations()).map(() => 'worker'),
      ...(await caches.keys()),
    ]);
  await page.goto(workshop.origins.preview);
  await expect.poll(leftovers).toEqual(['worker', 'half']);

  workshop.preview.network.setMode('offline');
  await page.goto(`${workshop.origins.preview}/reset`);
  await page.getByRole('button', { name: 'Reset worker and caches' }).click();
  await expect(page.getByRole('status')).toContainText('Done');
  expect(await leftovers()).toEqual([]);
  await expectAccessible(page);
  await workshop.live.refresh();
  expect(workshop.live.view.build.id).toBe(id);
});

test('the probes add no request, no element and no new version', async ({ page, workshop }) => {
  await workshop.goto('serve-offline', { solved: true });
  const asked = new Set();
  workshop.preview.network.on('request', ({ url }) => asked.add(url.pathname));
  await page.goto(`${workshop.origins.preview}/app/`);
  await page.evaluate(() => navigator.serviceWorker.ready);
  expect([...asked].sort()).toEqual(['/app/', '/app/main.js', '/app/style.css', '/app/sw.js']);
  expect(await page.evaluate(() => [document.scripts.length, document.compatMode])).toEqual([
    1,
    'CSS1Compat',
  ]);

  const worker = async () => (await fetch(`${workshop.origins.preview}/app/sw.js`)).text();
  const before = await worker();
  await workshop.close();
  await workshop.reopen();
  expect(await worker()).toBe(before);
});

test('a jump resets the preview, even if the guide was closed or no file changed', async ({
  page,
  bench,
  workshop,
}) => {
  const cacheNames = () => bench.inApp(() => caches.keys());
  await bench.open('serve-offline');
  await bench.control();
  await page.goto('about:blank');
  await workshop.goto('lifecycle');
  await page.goto(workshop.origins.guide);
  await expect(bench.app.getByText('registered for')).toBeVisible();
  await expect(bench.preview.getByText('Not controlled')).toBeVisible();
  expect(await cacheNames()).toEqual([]);

  await expect(bench.worker('Active')).toBeVisible();
  await bench.inApp(() => caches.open('left-over').then(() => undefined));
  await bench.inApp(() => fetch('left-over.txt').then(() => undefined));
  await bench.tab('Requests');
  await expect(bench.inspector).toContainText('left-over.txt');
  await bench.tab('Storage');
  await expect(bench.inspector).toContainText('left-over');
  await workshop.goto('lifecycle');
  await expect(bench.inspector).toContainText('Nothing is stored');
  await bench.tab('Requests');
  await expect(bench.inspector).toContainText('main.js');
  await expect(bench.inspector).not.toContainText('left-over.txt');
});

for (const [lesson, kind, work] of [
  ['serve-offline', 'cache', `await (await caches.open('c')).addAll(['./', 'style.css'])`],
  ['versions', 'files', `(await (await fetch('build.txt')).json()).old.length`],
]) {
  test(`an install that loses its ${kind} to a save is not blamed`, async ({ bench }) => {
    await bench.open(lesson, {
      'main.ts': REGISTER,
      'build.txt': '{ "old": "" }',
      'sw.ts': `addEventListener('install', (e) => e.waitUntil((async () => {
        for (let round = 0; ; round++) { ${work}; if (!round) console.log('busy'); }
      })()));`,
    });
    await bench.tab('Console');
    await expect(bench.inspector).toContainText('busy');
    await bench.save({ 'build.txt': '{}', 'sw.ts': `${WORKING} console.log('second');` });
    await expect(bench.inspector).toContainText('second');
    await expect(bench.inspector).not.toContainText('rejected');
    await bench.tab('Lifecycle');
    await expect(bench.worker('Active')).toBeVisible();
    await expect(bench.inspector).not.toContainText(/install failed|Failed\./);
  });
}
