import { test as base, expect } from '@playwright/test';
import { createPracticeGitHub } from '../../app/practice-github/practice-github.ts';
import { Network } from '../../app/server/http/network.ts';
import { Site } from '../../app/server/http/site.ts';
import { serveFiles } from '../../app/server/http/static-files.ts';
import { buildTracker } from '../../app/server/tracker/build.ts';
import { withPracticeHost } from '../../app/server/tracker/tracker-site.ts';
import { PRACTICE_TOKEN } from '../../resources/practice-accounts.ts';

export { expect };

let built;

export function trackerFiles() {
  return (built ??= buildTracker());
}

/**
 * The built tracker on a static host, and a practice GitHub, on one network. Replace `files` to
 * ship an update, or set `intercept(request, answer)` to make the host misbehave.
 */
export async function startTracker({ folder = '/', apiUrl, ...githubOptions } = {}) {
  const [site, api] = [await Site.listen(), await Site.listen()];
  const network = new Network();
  const github = createPracticeGitHub({ origin: apiUrl ?? api.origin, ...githubOptions });
  const files = await trackerFiles();
  const tracker = {
    url: site.origin + folder,
    apiUrl: apiUrl ?? api.origin,
    network,
    github,
    /** The paths that the static host was asked for. `github.requests` has the API's. */
    requests: [],
    files: apiUrl ? files : withPracticeHost(files, api.origin),
    api: network.guard(github.handle),
    intercept: (_request, answer) => answer(),
    open: (page, hash = '#/') => page.goto(tracker.url + hash),
    /** Resolves once the worker has saved the app and my lists. */
    async signIn(page, token = PRACTICE_TOKEN) {
      await tracker.open(page, '#/settings');
      await expectStatus(page, /saved for offline use|ready offline/i);
      await enterToken(page, token);
      await expect(page.getByRole('heading', { name: 'Assigned to me' })).toBeVisible();
      await expectStatus(page, 'Ready offline');
    },
    stop: () => Promise.all([site.close(), api.close()]),
  };
  const host = (request) => {
    tracker.requests.push(request.url.pathname);
    return tracker.intercept(request, () => serveFiles(tracker.files, folder, request));
  };
  site.serve(network.guard(host));
  api.serve(tracker.api, [site]);
  return tracker;
}

export const test = base.extend({
  /** Options for `startTracker`, set with `test.use`. */
  trackerOptions: [{}, { option: true }],
  async tracker({ trackerOptions }, use) {
    const tracker = await startTracker(trackerOptions);
    await use(tracker);
    await tracker.stop();
  },
});

export async function enterToken(page, token) {
  await page.getByLabel('GitHub token').fill(token);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
}

export function expectStatus(page, text) {
  return expect(page.getByRole('contentinfo')).toContainText(text);
}

export function rows(page) {
  return page.getByRole('list', { name: 'Issues' }).getByRole('listitem');
}

export function refresh(page) {
  return page.getByRole('button', { name: 'Refresh' }).click();
}

/** Every cache entry and database on the page's origin, as text. */
export function storedData(page) {
  return page.evaluate(async () => {
    const entries = [];
    for (const cacheName of await caches.keys()) {
      if (cacheName.includes('|shell|')) continue;
      const cache = await caches.open(cacheName);
      for (const key of await cache.keys()) {
        const answer = await cache.match(key);
        entries.push([cacheName, key.url, ...key.headers, ...answer.headers, await answer.text()]);
      }
    }
    return JSON.stringify([entries, await indexedDB.databases()]);
  });
}
