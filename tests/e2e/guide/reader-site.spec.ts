import { expect, test } from '@playwright/test';
import { readCourse } from '../../../app/server/course/lessons.ts';
import { Site } from '../../../app/server/http/site.ts';
import { serveFiles } from '../../../app/server/http/static-files.ts';
import { buildSite } from '../../../app/server/publish/site.ts';
import { buildTracker } from '../../../app/server/tracker/build.ts';
import { expectAccessible } from '../../support/accessibility.ts';

const FOLDER = '/some one/codelab/';

test('the reader site works offline from a sub-folder, beside the tracker', async ({ page }) => {
  const files = await buildSite(await buildTracker());
  const site = await Site.listen();
  site.serve((request) => serveFiles(files, FOLDER, request));
  const root = new URL(FOLDER, site.origin).href;
  const cacheNames = () => page.evaluate(() => caches.keys());
  try {
    await page.goto(root);
    await expect(page.getByText('Saved for offline reading', { exact: true })).toBeVisible();
    await expectAccessible(page);
    const [readerCache] = await cacheNames();

    const tracker = page.waitForResponse(`${root}tracker/`);
    await page.getByRole('link', { name: 'Finished tracker' }).click();
    expect((await tracker).fromServiceWorker()).toBe(false);
    await page.waitForFunction(
      (worker) => navigator.serviceWorker.controller?.scriptURL === worker,
      `${root}tracker/sw.js`,
    );
    const trackerCaches = (await cacheNames()).filter((name) => name !== readerCache);
    expect(trackerCaches).not.toEqual([]);

    // A new edition replaces the reader's own cache, and no other.
    const version = readerCache.split(' ').at(-1);
    files.set('sw.js', Buffer.from(String(files.get('sw.js')).replace(version, 'next')));
    await page.goto(root);
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect.poll(cacheNames).toEqual([...trackerCaches, readerCache.replace(version, 'next')]);
  } finally {
    await site.close();
  }

  await page.goto(`${root}index.html?from=a-bookmark`);
  await page.getByRole('link', { name: /^4 / }).click();
  const answer = page.getByRole('insertion').filter({ hasText: 'respondWith' });
  await expect(answer).toBeHidden();
  for (const step of ['Give me a nudge', 'Show an outline', 'Show the answer']) {
    for (const summary of await page.getByText(step).all()) await summary.click();
  }
  await expect(answer).toBeVisible();
  await expect(page.getByText('Instructor notes')).toBeHidden();
  await expectAccessible(page);

  await page.getByRole('link', { name: 'The whole course, to print' }).click();
  await page.emulateMedia({ media: 'print' });
  const { lessons, challenges, articles } = await readCourse();
  await expect(page.getByRole('heading', { level: 1 })).toHaveCount(
    lessons.length + challenges.length + articles.length,
  );
  await expect(page.getByRole('navigation')).toBeHidden();
  await expect(answer.first()).toBeVisible();
  await expect(page.getByText('Not quite.').first()).toBeVisible();

  await page.goto(`${root}tracker/`);
  await expect(page.getByLabel('GitHub token')).toBeAttached();
});
