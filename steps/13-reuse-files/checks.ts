import { check, expect, explain, lasting, stillWorks, type Lab } from '../../app/lab/checks/api.ts';
import previous from '../12-updates/checks.ts';

/** One changed line in each kind of file. The libraries stay as they are. */
const CHANGES = {
  'index.html': '<p>New page</p>',
  'style.css': '.new-style { color: green }',
  'main.ts': "document.documentElement.dataset.script = 'new';",
  'about-view.ts': "console.log('New view');",
};

const FRONT_PAGE = { type: 'text/html', body: '<h1>The front page</h1>' };

/** A worker from another project, which has nothing of the learner's but `fillCache`. */
const OTHER_WORKER = `
  import { fillCache } from './sw/fill-cache.ts';
  const immutable = ['kept-1.txt', 'kept-1.txt', 'new-2.txt', 'new-2.txt'];
  const mutable = ['page.txt', 'page.txt'];
  addEventListener('install', (event) => {
    event.waitUntil(caches.open('other-2').then((cache) => fillCache(cache, immutable, mutable)));
  });`;

const duplicates = {
  hint: 'Install failed. `addAll` refuses a list that has the same URL twice, so do you remove duplicates?',
  stronger:
    'In `fillCache`, collect the downloads in a `Set`. In sw.ts, pass only the two lists from the build: they already have all that `SHELL` had.',
  see: 'install-fails-without-naming-a-file',
};

async function expectInstall(lab: Lab): Promise<void> {
  await lab.open();
  const installed = await lab.installs();
  if (!installed) await lab.settle();
  expect(
    installed || !lab.errors.some((error) => /InvalidState|duplicate/i.test(error)),
    duplicates,
  );
  expect(installed, {
    hint: 'On a first visit, your install failed. With no older cache, `caches.match` finds nothing: do you download an immutable file then?',
    stronger:
      'Call `cache.put` only if there is a saved response. Otherwise add the URL to the downloads.',
    see: 'install-fails-without-naming-a-file',
  });
}

async function hashedFiles(lab: Lab): Promise<string[]> {
  return (await lab.server.files()).filter((path) => path.startsWith('assets/'));
}

export default [
  lasting('An update downloads only what changed', async (lab) => {
    await expectInstall(lab);
    const oldFiles = await hashedFiles(lab);
    const oldCaches = await lab.caches.names();
    await lab.server.ship(CHANGES);
    const newFiles = await hashedFiles(lab);
    const unchanged = newFiles.filter((path) => oldFiles.includes(path));
    expect(unchanged.length > 0, {
      hint: "This check deployed a small change, and the new build shares no hashed file with the old one, so everything would be downloaded again. Does your worker use the build's lists?",
      stronger:
        'In sw.ts, import `IMMUTABLE_FILES` and `MUTABLE_FILES` from `#resources/shell`, and give them to `fillCache`.',
    });

    await lab.settle();
    await lab.server.forget();
    const worker = await lab.update();
    const names = await lab.caches.names();
    expect(
      oldCaches.every((name) => names.includes(name)),
      {
        hint: 'The old cache was deleted while the update installed. That is too soon: it has the files to copy, and open tabs still need it.',
        stronger: 'Delete old caches only in `activate`.',
      },
    );
    expect(worker.state !== 'redundant', {
      hint: 'An update with a new hashed file failed to install. Do you download the immutable files that the old cache lacks?',
      stronger: 'When `caches.match(url)` gives `undefined`, add the URL to the downloads.',
      see: 'install-fails-without-naming-a-file',
    });
    const again = (await lab.server.requests('assets/*')).find(({ path }) =>
      unchanged.includes(path),
    );
    expect(!again, {
      hint: `\`${again?.path}\` did not change, yet the update asked the server for it again. Do you look for it in the older caches first?`,
      stronger:
        'In `fillCache`, use `caches.match(url)`, which searches every cache. `cache.match(url)` searches only the new, empty one.',
    });

    await lab.activate();
    await lab.network('offline');
    const incomplete = (path: string) => ({
      hint: `After the update, \`${path}\` is missing offline. Does every file of both lists end up in the new cache, copied or downloaded?`,
      stronger:
        'Finding a file is not enough, since its cache is about to go: `await cache.put(url, saved)`.',
      see: 'the-page-is-blank-offline',
    });
    const page = await explain(lab.open(), incomplete('./'));
    for (const path of newFiles) expect((await page.fetch(path)).ok, incomplete(path));
    for (const [path, mark] of [
      ['./', 'New page'],
      ['style.css', 'new-style'],
      ['main.js', 'dataset.script'],
    ] as const) {
      const answer = await page.fetch(path);
      expect(answer.ok, incomplete(path));
      expect(answer.text.includes(mark), {
        hint: `\`${path}\` changed, but after the update your worker still serves the old one. Did you reuse a mutable file?`,
        stronger:
          'Copy only the URLs in `immutable`. Always download those in `mutable`, `./` above all.',
        see: 'an-old-version-will-not-go-away',
      });
    }
  }),

  check('An update is still all or nothing', async (lab) => {
    await expectInstall(lab);
    await lab.server.ship(CHANGES);
    for (const route of ['assets/about-view*', 'style.css']) {
      const missing = await lab.server.drop(route);
      expect((await lab.update()).state === 'redundant', {
        hint: `This check deployed an update and answered \`${route}\` with a 404, and the update still installed. Does every download count, and does a 404 fail it?`,
        stronger:
          'Use `download`, which rejects a 404 where `fetch` and `put` do not. Await every download, and do not catch its error.',
      });
      await missing.release();
    }

    await lab.network('offline');
    const page = await lab.open('./', { mayFail: true });
    const isWhole = page.button('About') && (await page.fetch('style.css')).ok;
    expect(isWhole && !page.shows('New page'), {
      hint: 'After a failed update, the old version no longer works offline as it did. Does install change or delete anything in the old cache?',
      stronger:
        'Only read from older caches, and write only to the cache that `fillCache` is given.',
    });
  }),

  check("A host's front page is never taken for a missing file", async (lab) => {
    await expectInstall(lab);
    await lab.server.ship(CHANGES);
    const standIn = await lab.server.answer('assets/about-view*', FRONT_PAGE);
    expect((await lab.update()).state === 'redundant', {
      hint: 'This check answers a missing script with the front page and status 200, as many hosts do, and your update still installed. Does every download go through `isStandIn`?',
      stronger:
        '`addAll` looks only at the status. In sw/fill-cache.ts, fail the install when `isStandIn(url, response)` is true, as `download` does.',
    });

    await standIn.release();
    const script = (await hashedFiles(lab)).find((path) => path.includes('about-view')) ?? '';
    const headers = { 'Content-Type': FRONT_PAGE.type };
    const older = await caches.open('tracker-shell-older');
    await older.put(lab.url(script), new Response(FRONT_PAGE.body, { headers }));
    await lab.update();
    await lab.activate();
    expect((await lab.caches.read(script))?.text !== FRONT_PAGE.body, {
      hint: `This check put the front page into an older cache under \`${script}\`, and your update copied it. It would be passed on to every later version. Do you test a saved copy before you reuse it?`,
      stronger: 'Copy a saved response only if `isStandIn(url, saved)` is false.',
    });
  }),

  check('fillCache works for any cache and any lists', async (lab) => {
    await explain(lab.server.rewrite({ 'sw.ts': OTHER_WORKER }), {
      hint: 'This check builds a worker of its own that imports `fillCache` from sw/fill-cache.ts, and that build failed. Is it still exported from there, and does it stand alone?',
      stronger:
        'Keep `export async function fillCache(cache, immutable, mutable)`, and import nothing from sw.ts.',
    });
    await lab.server.answer('*.txt', { body: 'downloaded' });
    await lab.caches.plant('other-1', { 'kept-1.txt': 'copied', 'page.txt': 'copied' });
    await expectInstall(lab);

    const expected = {
      'kept-1.txt': 'copied',
      'new-2.txt': 'downloaded',
      'page.txt': 'downloaded',
    };
    const stronger =
      'Use only the three parameters, and `caches.match` to search the older caches.';
    for (const [path, how] of Object.entries(expected)) {
      expect((await lab.caches.read(path, 'other-2'))?.text === how, {
        hint: `This check called \`fillCache\` with a cache and lists of its own, and \`${path}\` was not ${how} into that cache. Does it depend on this app's names?`,
        stronger,
      });
    }
    expect((await lab.caches.urls('other-2')).length === Object.keys(expected).length, {
      hint: 'This check called `fillCache` with lists of its own, and it cached other files too. Does it have a list of its own?',
      stronger,
    });
  }),

  ...stillWorks(previous),
];
