import { check, expect } from '../../app/lab/checks/api.ts';
import type { Hint, Lab, Page } from '../../app/lab/checks/api.ts';
import { openThen } from '../03-precache/check-helpers.ts';
import { firstVisit, takeUpdate } from '../20-stuck-version/check-helpers.ts';

const refused = (path: string): Hint => ({
  hint: `With your worker active, a visit to \`${path}\` got the browser's error page. What happened to that file on its way into the cache?`,
  stronger:
    'This host redirects `.html` addresses, and a navigation refuses a response that was redirected. Store `new Response(response.body, response)`.',
});

/** Firefox goes to the network when it refuses a worker's page, so it shows that only offline. */
async function openOffline(lab: Lab, path: string, file = path): Promise<Page> {
  await lab.network('offline');
  const page = await lab.open(path, { mayFail: true });
  const saved = await caches.match(lab.url(file), { ignoreVary: true });
  expect(page.loaded || !saved?.redirected, refused(path));
  return page;
}

export default [
  check('The pages load on a second visit', async (lab) => {
    await firstVisit(lab);
    for (const path of ['./', 'help.html']) {
      expect((await lab.open(path, { mayFail: true })).loaded, refused(path));
    }
    expect((await openOffline(lab, './', 'index.html')).loaded, {
      hint: 'With the network cut, the front page no longer loads. Caching nothing is no cure. Is it saved, and found for that address?',
      stronger:
        'Keep it in the shell. If it is there, look for a `Vary` header on its entry in Storage.',
    });
  }),

  check('Offline, every file of the shell is found', async (lab) => {
    await firstVisit(lab);
    await lab.network('offline');
    const page = await lab.open();
    for (const [file, accept] of Object.entries({ 'style.css': 'text/css', 'main.js': '*/*' })) {
      expect((await page.fetch(file, { headers: { Accept: accept } })).ok, {
        hint: `Offline, this check asked for \`${file}\` with \`Accept: ${accept}\`, as a page does. The request failed. If the file is in your cache, which of its response headers could keep it from being found?`,
        stronger:
          'This host sends `Vary: Accept`, so a cache compares that request header too. Pass `ignoreVary: true` to `match`.',
      });
    }
    expect((await openOffline(lab, 'help.html')).shows('All times are local'), {
      hint: 'Offline, a visit to `help.html` did not show the help. Is it saved under the address that the link uses, and found there?',
      stronger: 'Keep `help.html` in the shell, and ignore `Vary` for pages too.',
    });
  }),

  check('The front page is never installed as a script', async (lab) => {
    const frontPage = { type: 'text/html', body: '<h1>Tide tables</h1>' };
    await openThen(lab, () => lab.server.answer('main.js', frontPage));
    expect(!(await lab.installs()), {
      hint: 'This check left `main.js` out of a deploy, so the host sent its front page with status 200. Your worker installed that as the script. Do you look only at the status?',
      stronger:
        'Fail the install when a file that is not a page arrives with the type `text/html`.',
    });
  }),

  check('A visitor who already has the blank page recovers', async (lab) => {
    await lab.server.rollBack();
    await firstVisit(lab);
    await lab.server.rollForward();
    await takeUpdate(lab);
    await lab.network('offline');
    expect((await lab.open('./', { mayFail: true })).loaded, {
      hint: 'This check gave a visitor the faulty worker, and then deployed your code. Offline, they still got no page. Have you mended it only for new visitors?',
      stronger:
        'Their old cache holds the redirected page. Download every file again, and copy none.',
    });
  }),
];
