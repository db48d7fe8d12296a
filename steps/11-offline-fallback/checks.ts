import { check, expect, lasting, stillWorks, type Lab } from '../../app/lab/checks/api.ts';
import previous from '../10-cache-as-you-go/checks.ts';

const OFFLINE_PAGE = 'This is offline.html';
const VIEW_FALLBACK = 'could not be loaded';

/** From lesson 13 on the lazy view is precached, so it has to be taken out to be missed. */
async function loseLazyView(lab: Lab): Promise<void> {
  for (const name of await lab.caches.names()) {
    const cache = await caches.open(name);
    for (const request of await cache.keys()) {
      if (request.url.includes('/assets/about-view')) await cache.delete(request);
    }
  }
}

export default [
  lasting('The offline page answers failed navigations, and nothing else', async (lab) => {
    await lab.server.answer('offline.html', { body: OFFLINE_PAGE });
    const page = await lab.install();
    const isPrecached = (await lab.caches.urls()).some((url) => url.startsWith('offline.html'));
    expect(isPrecached, {
      hint: 'After install, `offline.html` is in none of your caches. It is needed only when it cannot be fetched, so is it in your shell?',
      stronger: "In sw.ts, add `'offline.html'` to the files that install caches.",
    });

    for (const status of [404, 500]) {
      await lab.server.answer(`${status}.html`, { status, body: `Error ${status}` });
      const visit = await lab.open(`${status}.html`, { mayFail: true });
      expect(visit.shows(`Error ${status}`), {
        hint: `Online, this check made the server answer a visit with a ${status}, and the server's error page did not appear. Do you fall back when the response is not \`ok\`?`,
        stronger: 'Fall back only in `catch`. If the server answered at all, pass its answer on.',
      });
    }

    await lab.network('offline');
    for (const path of ['nowhere', 'deep/down/page.html?from=mail']) {
      expect((await lab.open(path, { mayFail: true })).shows(OFFLINE_PAGE), {
        hint: `Offline, a visit to \`${path}\` did not show \`offline.html\`. Do you catch the failed fetch, and answer with the cached page?`,
        stronger:
          'Wrap `cacheFirst(event)` in `orOfflinePage`. In there, write `return await answer`: without `await`, `catch` never runs.',
      });
    }
    for (const path of ['blog/', 'admin/']) {
      expect(!(await lab.open(path, { mayFail: true })).shows(OFFLINE_PAGE), {
        hint: `Offline, \`${path}\` got your offline page, although it is excluded. Does the fallback come before the exclusion?`,
        stronger:
          'Return from the fetch listener for an excluded request before any `respondWith`.',
      });
    }
    for (const path of ['lazy.js', 'theme.css', 'data', 'fragment.html']) {
      const answer = await page.fetch(path);
      expect(!answer.ok && answer.text !== OFFLINE_PAGE, {
        hint: `Offline, this check fetched \`${path}\` and got a stand-in for it. A script that gets HTML fails with a baffling error. Is the fallback for navigations only?`,
        stronger: "In `orOfflinePage`, throw the error again unless `request.mode === 'navigate'`.",
        see: 'the-page-is-blank-offline',
      });
    }
  }),

  check('The offline page works on a host that redirects it', async (lab) => {
    await lab.server.answer('offline.html', { status: 308, headers: { Location: 'offline' } });
    await lab.server.answer('offline', { type: 'text/html', body: OFFLINE_PAGE });
    await lab.install();
    await lab.network('offline');
    expect((await lab.open('nowhere', { mayFail: true })).shows(OFFLINE_PAGE), {
      hint: 'This check redirects `offline.html` to `offline`, as many hosts do, and then your offline page did not appear. A navigation refuses a response that was redirected. Do you answer with the cached response itself?',
      stronger: 'Answer with a copy that has no history: `new Response(page.body, page)`.',
    });
  }),

  check('About loads on demand while online', async (lab) => {
    const page = await lab.install();
    await lab.until(() => page.button('About'), {
      hint: 'The page has no About button. Does main.ts import `./about.ts`?',
      stronger: "Add `import './about.ts';` at the top of main.ts.",
    });
    await lab.server.answer('assets/about-view*', {
      body: "export const aboutView = () => 'The lazy view';",
    });
    await loseLazyView(lab);
    await page.click('About');
    await lab.until(() => page.shows('The lazy view') && !page.shows(VIEW_FALLBACK), {
      hint: 'Online, About did not download its view and show it, or showed the fallback as well. Is the view still loaded with `import()` on the click?',
      stronger:
        "In about.ts, keep `await import('./about-view.ts')` in `try`, and call `showFallback()` only in `catch`.",
    });
  }),

  lasting('A view that cannot be loaded says so', async (lab) => {
    const page = await lab.install();
    await loseLazyView(lab);
    await lab.network('offline');
    await page.click('About');
    await lab.until(() => page.shows(VIEW_FALLBACK), {
      hint: `This check took About's view out of your caches, cut the network and pressed About. The page never said that it "${VIEW_FALLBACK}". Do you catch the failed import?`,
      stronger:
        'In about.ts, put the `await import(…)` in a `try`, and call `showFallback()` in its `catch`.',
    });
  }),

  ...stillWorks(previous),
];
