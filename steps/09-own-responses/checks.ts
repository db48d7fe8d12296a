import { check, expect, lasting, stillWorks, type Lab } from '../../app/lab/checks/api.ts';
import previous from '../08-cache-then-network/checks.ts';

const FROM_SERVER = 'From the server';
const PLANTED = 'Planted in the cache';

/** Puts `paths` in each of the app's caches, where a worker that handles them will find them. */
async function plant(lab: Lab, paths: string[]): Promise<void> {
  const entries = Object.fromEntries(paths.map((path) => [path, PLANTED]));
  for (const name of await lab.caches.names()) await lab.caches.plant(name, entries);
}

export default [
  lasting('Each .jpg is swapped, and hello is made by hand', async (lab) => {
    const page = await lab.install();
    await lab.server.answer('*.jpg', { body: FROM_SERVER });
    for (const path of ['photos/hills.jpg', 'any/other.jpg', 'me.jpg?size=2']) {
      const picture = await page.fetch(path);
      expect(picture.ok && picture.text !== FROM_SERVER && picture.type.startsWith('image/'), {
        hint: `This check fetched \`${path}\`, and did not get another picture. Does every path that ends in \`.jpg\` get the cat, whatever its folder or query?`,
        stronger:
          "In `ownResponse`, test `path?.endsWith('.jpg')`. In sw.ts, give its result to `respondWith` before any other answer.",
      });
    }

    const hello = await page.fetch('hello');
    expect(hello.ok && hello.text !== '', {
      hint: 'This check fetched `hello`, and got no page. The server has no such file, so does your worker make one?',
      stronger:
        "In `ownResponse`, return a `new Response(…)` with some HTML when `path === 'hello'`.",
    });
    expect(hello.type.startsWith('text/html'), {
      hint: `Your answer for \`hello\` has the type \`${hello.type || 'none'}\`, so a browser would show its tags as text. Did you give it a content type?`,
      stronger:
        "Pass `{ headers: { 'Content-Type': 'text/html; charset=utf-8' } }` as the second argument of `new Response`.",
    });

    await lab.settle();
    expect(!lab.errors.some((error) => /InvalidStateError|respondWith/.test(error)), {
      hint: 'The answers were right all the same. Does your worker call `respondWith` twice for one request?',
      stronger:
        'In the fetch listener, put `else` or `return` after the `respondWith` for your own answers.',
    });
    const asked = [
      ...(await lab.server.requests('*.jpg')),
      ...(await lab.server.requests('hello')),
    ];
    expect(asked.length === 0, {
      hint: `Your worker gave its own answer for \`${asked[0]?.path}\`, but asked the server for it too. Does the rest of the listener still run?`,
      stronger:
        'Decide from the URL alone, and call `fetch` only when you have no answer of your own.',
    });
  }),

  lasting('blog/ and admin/ are left alone', async (lab) => {
    const paths = [
      'blog/',
      'blog/2026/post.html',
      'blog/cover.jpg',
      'admin/',
      'admin/users?page=2',
    ];
    const page = await lab.install();
    await plant(lab, paths);
    for (const folder of ['blog/*', 'admin/*'])
      await lab.server.answer(folder, { body: FROM_SERVER });

    for (const path of paths) {
      expect((await page.fetch(path)).text === FROM_SERVER, {
        hint: `This check fetched \`${path}\`, and did not get the server's answer. Is everything in \`blog/\` and \`admin/\` left alone, before any other rule?`,
        stronger:
          'Make `isExcluded` true for paths that start with either folder, and return from the fetch listener when it is, without calling `respondWith`.',
      });
    }
    await page.fetch('admin/private.txt');
    const blog = await lab.open('blog/');
    await lab.settle();
    expect(blog.shows(FROM_SERVER) && !(await lab.caches.read('admin/private.txt')), {
      hint: 'Your worker still handles `blog/` or `admin/`: it answered a visit to one, or kept a copy. Does the exclusion come first, for every kind of request?',
      stronger: 'Make `if (isExcluded(request)) return;` come before every `respondWith`.',
    });
  }),

  check('Lookalikes get neither the cat nor hello', async (lab) => {
    const page = await lab.install();
    const lookalikes = [
      ...['logo.png', 'notes.jpg.txt', 'photos/notjpg', 'search?file=me.jpg'],
      ...['docs/hello', 'hello.txt', 'search?say=hello'],
    ];
    await lab.server.answer('*', { body: FROM_SERVER });
    await lab.github.answer('/hello', { body: FROM_SERVER });

    for (const url of [...lookalikes, `${lab.github.url}/hello`]) {
      expect((await page.fetch(url)).text === FROM_SERVER, {
        hint: `This check fetched \`${url}\`, and did not get the server's answer. Does one of your patterns match too much?`,
        stronger:
          "Test the path from `appPath`, not the whole URL: `endsWith('.jpg')` for pictures, and `=== 'hello'` for the page.",
      });
    }
    const neighbour = lab.url('./').replace(/\/$/, '-old/me.jpg');
    expect((await page.fetch(neighbour)).text === FROM_SERVER, {
      hint: `This check fetched \`${new URL(neighbour).pathname}\`, which is outside your app's folder, and your worker answered it. Do you take a URL that only starts like the folder to be inside it?`,
      stronger:
        "Use `appPath` as it was handed out. It compares with the folder's name and the slash after it.",
    });
    for (const path of ['upload.jpg', 'hello']) {
      expect((await page.fetch(path, { method: 'POST' })).text === FROM_SERVER, {
        hint: `This check sent a POST to \`${path}\`, and it never reached the server. Do you make your own answers for GETs only?`,
        stronger: 'Keep the test of `request.method` at the very top of the fetch listener.',
      });
    }
  }),

  check('Lookalikes of blog/ and admin/ are still handled', async (lab) => {
    const lookalikes = ['blog-roll.txt', 'administrators.txt', 'docs/blog/tips.txt', 'docs/admin/'];
    const tooWide = (url: string) => ({
      hint: `This check asked for \`${url}\`, which is in neither \`blog/\` nor \`admin/\`, and your worker did not handle it as it does other requests. Does your exclusion match too much?`,
      stronger: "Test the start of the path from `appPath`, slash included: `startsWith('blog/')`.",
    });
    const page = await lab.install();
    await plant(lab, ['ordinary.txt', ...lookalikes]);

    const repository = `${lab.github.url}/repos/admin/blog/issues`;
    await lab.github.answer('/repos/admin/blog/issues', { body: '[]' });
    await page.fetch(repository);
    await lab.until(() => lab.caches.read(repository), tooWide(repository));

    await lab.network('offline');
    const visit = './?from=blog/admin/';
    expect((await lab.open(visit, { mayFail: true })).loaded, tooWide(visit));
    // A worker may serve only the files that it lists, and then planted ones prove nothing.
    if ((await page.fetch('ordinary.txt')).text !== PLANTED) return;
    for (const path of lookalikes) expect((await page.fetch(path)).text === PLANTED, tooWide(path));
  }),

  ...stillWorks(previous),
];
