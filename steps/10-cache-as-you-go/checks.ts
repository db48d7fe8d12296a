import { check, expect, lasting, stillWorks, type Hint } from '../../app/lab/checks/api.ts';
import previous from '../09-own-responses/checks.ts';

const CHOOSY =
  "`mayKeep` must be false unless `response.status === 200` and `response.type === 'basic'`.";

export default [
  lasting('A file seen once is fetched once, and works offline', async (lab) => {
    const page = await lab.install();
    await lab.server.answer('notes.css', { body: 'Some notes' });
    const online = await page.fetch('notes.css');
    await lab.settle();
    const trips = (await lab.server.requests('notes.css')).length;

    expect(trips > 0, {
      hint: 'This check fetched `notes.css`, and the request never reached the server. Does a miss in the cache lead to a `fetch`?',
      stronger:
        'Get a cache with `await caches.open(cacheName)`. Check too that the listener passes `event`, not `request`, to `cacheFirst`.',
    });
    expect(online.text === 'Some notes', {
      hint: 'The server sent `notes.css`, but the page did not get it. Did the cache use up its body, or did you call `put` on `caches` in place of one cache?',
      stronger: 'Give `cache.put` a `response.clone()`, and return the response itself.',
      see: 'the-response-body-is-already-used',
    });
    expect(trips === 1, {
      hint: `This check fetched \`notes.css\` once, and the server was asked ${trips} times. Do you call both \`add\` and \`fetch\`? Each makes a request.`,
      stronger: 'In sw/as-you-go.ts, `fetch` once, and `put` a clone of that response.',
    });

    await lab.open('photos/');
    await lab.settle();
    await lab.network('offline');
    expect((await page.fetch('notes.css')).text === 'Some notes', {
      hint: '`notes.css` was fetched online, and then failed offline. Is a miss stored, and in a cache that your worker reads?',
      stronger:
        "End `cacheFirst` with `fetchAndKeep(event, SHELL_CACHE)`, and look for the copy in the inspector's Storage.",
    });
    const photos = await lab.open('photos/', { mayFail: true });
    expect(photos.loaded && (await page.fetch('photos/boat.svg')).ok && photos.find('img'), {
      hint: '`photos/` was visited online, and then failed offline. Are the listed pages and their pictures kept, like any other public file?',
      stronger: 'Send every GET that misses the cache to `fetchAndKeep`, whatever its `mode`.',
    });
  }),

  lasting('Only whole, good, same-origin GETs are stored', async (lab) => {
    const page = await lab.install();
    const isStored = async (url: string) => {
      await lab.settle();
      return (await lab.caches.urls()).includes(url);
    };

    for (const [path, status, kind] of [
      ['missing.png', 404, 'an error'],
      ['broken.png', 500, 'an error'],
      ['large.png', 206, 'only part of a file'],
    ] as const) {
      const headers = status === 206 ? { 'Content-Range': 'bytes 0-3/1000' } : undefined;
      await lab.server.answer(path, { status, headers, body: 'Oops' });
      const answer = await page.fetch(path, { headers: headers && { Range: 'bytes=0-3' } });
      expect(!(await isStored(path)), {
        hint: `This check made the server answer \`${path}\` with a ${status}, and your worker stored it. That is ${kind}, and would be served from now on.`,
        stronger: CHOOSY,
      });
      expect(answer.status === status, {
        hint: `This check made the server answer \`${path}\` with a ${status}, and the page did not get that answer. Did \`add\` or \`put\` refuse the ${status}, and take the request down with it?`,
        stronger: `${CHOOSY} Return the response either way.`,
      });
      expect((await lab.server.requests(path)).length === 1, {
        hint: `After a ${status} for \`${path}\`, your worker asked the server again. Do you fall back to \`fetch\` when \`add\` fails?`,
        stronger: 'Call `fetch` once, and decide from its response whether to `put` it.',
      });
    }

    await lab.server.answer('half.css', { body: 'Half of this never arrives', cutShort: true });
    await page.fetch('half.css');
    expect(!(await isStored('half.css')), {
      hint: 'This check dropped the connection in the middle of `half.css`, and your worker stored something for it. Do you build the copy yourself?',
      stronger:
        'Give `put` a clone of the response. It stores nothing unless the whole body arrives.',
    });

    await lab.server.answer('form', { type: 'text/css', body: 'Thank you' });
    const posted = await page.fetch('form', { method: 'POST', body: 'Hello' });
    expect(posted.ok && !(await isStored('form')), {
      hint: 'A POST to `form` failed, or its answer was stored as if it were a GET. Do only GETs reach `fetchAndKeep`?',
      stronger: "Return from the fetch listener when `request.method` is not `'GET'`.",
    });

    // The same server under another name is another origin.
    const foreign = new URL(lab.url('foreign.png'));
    foreign.hostname = foreign.hostname === 'localhost' ? '127.0.0.1' : 'localhost';
    await lab.server.answer('foreign.png', { headers: { 'Access-Control-Allow-Origin': '*' } });
    await page.fetch(foreign.href, { mode: 'no-cors' });
    expect(!(await isStored(foreign.href)), {
      hint: 'This check fetched a picture from another origin, and your worker stored the opaque answer. Its status is hidden, so it may well be an error.',
      stronger: CHOOSY,
    });
    const readable = await page.fetch(foreign.href);
    expect(readable.ok && !(await isStored(foreign.href)), {
      hint: 'This check fetched a picture from another origin that allows CORS, and your worker stored its answer, or did not pass it on. Do you keep only your own files?',
      stronger: CHOOSY,
    });
  }),

  check('Only public answers are stored', async (lab) => {
    const page = await lab.install();
    const expectNotStored = async (path: string, hint: Hint) => {
      await lab.settle();
      expect(!(await lab.caches.urls()).includes(path), hint);
    };
    const unlisted = (what: string) => ({
      hint: `This check made the server send ${what}, and your worker stored it, although it is not on the list of public files. Do you store only what \`isListed\` allows?`,
      stronger:
        'In sw/as-you-go.ts, end `mayKeep` with `isListed(request, response)`, and call `put` only if `mayKeep` is true.',
    });

    await lab.server.answer('account.html', { body: 'Signed in as somebody' });
    await lab.open('account.html');
    await expectNotStored('account.html', unlisted("a signed-in user's page, `account.html`"));
    await lab.server.answer('api/me', { type: 'application/json', body: '{}' });
    await page.fetch('api/me');
    await expectNotStored('api/me', unlisted("a user's own data for `api/me`"));
    await lab.server.answer('gone.js', { type: 'text/html', body: '<h1>Home</h1>' });
    await page.fetch('gone.js');
    await expectNotStored('gone.js', unlisted('its front page in place of the missing `gone.js`'));

    for (const rule of ['max-age=0, no-store', 'private, max-age=0']) {
      await lab.server.answer('chart.png', { headers: { 'Cache-Control': rule } });
      await page.fetch('chart.png');
      await expectNotStored('chart.png', {
        hint: `This check served \`chart.png\` with \`Cache-Control: ${rule}\`, and your worker stored it. A cache ignores that header, so do you read it yourself?`,
        stronger:
          "In `mayKeep`, return false if the response's `Cache-Control` header contains `no-store` or `private`. It can hold other words too.",
      });
    }

    await lab.server.answer('badge.png', {});
    await page.fetch('badge.png', { headers: { Authorization: 'Bearer made-up' } });
    await expectNotStored('badge.png', {
      hint: "This check fetched `badge.png` with an `Authorization` header, and your worker stored the answer. The next user would get it too. Do you look at the request's headers?",
      stronger: "In `mayKeep`, return false if `request.headers.has('Authorization')`.",
    });
  }),

  check('Saved pages with different queries stay different', async (lab) => {
    await lab.install();
    for (const number of [1, 2]) {
      await lab.server.answer('photos/', { body: `Page ${number}` });
      const page = await lab.open(`photos/?page=${number}`);
      expect(page.shows(`Page ${number}`), {
        hint: `A visit to \`photos/?page=${number}\` showed another page. Now that other pages are saved, does every navigation still ignore its query?`,
        stronger: "In `cacheFirst`, set `ignoreSearch` only when `appPath(request) === ''` too.",
      });
      await lab.settle();
    }
  }),

  ...stillWorks(previous),
];
