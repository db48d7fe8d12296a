import { check, expect, type Hint, type Lab } from '../../app/lab/checks/api.ts';
import { expectOffline, firstVisit, takeUpdate } from './check-helpers.ts';

async function expectRelease(lab: Lab, dish: string, hint: Hint): Promise<void> {
  await lab.server.ship({ 'index.html': `<p>${dish}</p>` });
  await takeUpdate(lab);
  expect((await lab.open()).shows(dish), hint);
}

export default [
  check('A new visitor gets the next release, and it works offline', async (lab) => {
    await firstVisit(lab);
    await expectRelease(lab, 'Bean stew', {
      hint: 'This check deployed a new page, and let its worker take over. The next visit still showed the old page. Where did that come from?',
      stronger:
        'Compare the caches in Storage. With no `cacheName`, `caches.match` searches all of them, oldest first.',
    });
    expect((await expectOffline(lab)).shows('Bean stew'), {
      hint: 'Online, the visitor saw the new release. Offline, they got the old page again. Is the old copy still there, and still found first?',
      stronger: "Asking the network first only hides the old cache. Read this version's cache.",
    });
  }),

  check('A visitor who is already stuck gets each release', async (lab) => {
    await lab.server.rollBack();
    await firstVisit(lab);
    const [stuckCache = ''] = await lab.caches.names();
    await lab.caches.plant('library-v1', { '/elsewhere': 'theirs' });
    await lab.server.rollForward();
    for (const dish of ['Bean stew', 'Fish pie']) {
      await expectRelease(lab, dish, {
        hint: 'This check gave a visitor the faulty worker, and then deployed your code. They still saw an old page, although new visitors do not. What did the faulty worker leave on their device?',
        stronger: `They still have \`${stuckCache}\`. Make sure that your worker never answers from it.`,
      });
    }

    const names = await lab.caches.names();
    expect(!names.includes(stuckCache), {
      hint: `After two updates, the visitor still has the faulty worker's cache, \`${stuckCache}\`. Does your clean-up recognise that name?`,
      stronger: 'Compare the prefix in `deleteOldCaches` with the names in Storage.',
    });
    expect(names.includes('library-v1'), {
      hint: "This check gave another app on the same origin a cache, `library-v1`, and your worker deleted it. Do you delete only this app's caches?",
      stronger: 'Delete a cache only if its name has a prefix that this app has used.',
    });
  }),
];
