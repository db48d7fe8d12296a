import { openDB } from 'idb';
import { check, expect } from '../../app/lab/checks/api.ts';
import type { Hint, Lab, Page } from '../../app/lab/checks/api.ts';
import { secondVisit } from '../20-stuck-version/check-helpers.ts';

const DRAFT = 'Please call me back';

/** Visits as someone new, to see whether the learner has put their cure in the page. */
async function whyWaiting(lab: Lab): Promise<Hint> {
  await (await lab.registration())?.unregister();
  const calls = lab.registerCalls.length;
  await lab.open();
  await lab.settle();
  const hint =
    lab.registerCalls.length > calls
      ? 'This check deployed your code to someone who has the broken worker and an open tab. Your worker installed, and is now waiting. How long will it be until they close that tab?'
      : 'Your page no longer registers a worker, which spares new visitors. But this check deployed your code to someone who has the broken worker. They never got your page, and your sw.js is now waiting. What can that file do for them?';
  return {
    hint,
    stronger:
      'Only sw.js reaches these users, because the broken worker answers everything else. Call `self.skipWaiting()` as it installs.',
  };
}

/** Deploys the learner's code to someone who has the broken worker. */
async function deploy(lab: Lab): Promise<void> {
  await lab.server.rollForward();
  const worker = await lab.update();
  await lab.until(
    () => worker.state !== 'installed',
    () => whyWaiting(lab),
  );
  await lab.until(async () => !(await lab.registration()), {
    hint: 'Your worker took over from the broken one, but the site still has a service worker. What removes the registration?',
    stronger: 'In `activate`, await `self.registration.unregister()`.',
  });
  await lab.settle();
}

async function brokenTab(lab: Lab): Promise<Page> {
  await lab.server.rollBack();
  return secondVisit(lab);
}

export default [
  check('The worker goes, and each open tab reloads once', async (lab) => {
    const tabs = [await brokenTab(lab), await lab.open()];
    const before = tabs.map(({ loads }) => loads);
    const reloads = () => tabs.map(({ loads }, index) => loads - (before[index] ?? 0));
    await deploy(lab);
    await lab.until(() => reloads().every((count) => count > 0), {
      hint: 'The worker has gone, but a tab that was open still shows the broken page. Its script never loaded, so who can reload it?',
      stronger:
        'In `activate`, get the tabs from `self.clients.matchAll`, and call `navigate` on each with its own `url`.',
    });
    await lab.settle();
    expect(
      reloads().every((count) => count === 1),
      {
        hint: 'An open tab reloaded more than once. Does the reloaded page register the worker again, which then reloads it again?',
        stronger: 'Take the call to `register` out of main.ts, and do not call `clients.claim()`.',
      },
    );
    expect(
      tabs.every((tab) => !tab.controlled),
      {
        hint: 'A tab reloaded, and a worker still controls it. Do you reload before the registration has gone?',
        stronger: 'Await `unregister()` before you call `navigate`.',
      },
    );
  }),

  check("Its caches go, while unsent work and other apps' caches stay", async (lab) => {
    await brokenTab(lab);
    await lab.caches.plant('library-v1', { '/elsewhere': 'theirs' });
    localStorage.setItem('support-draft', DRAFT);
    const outbox = await openDB('support', 1, { upgrade: (db) => db.createObjectStore('outbox') });
    await outbox.put('outbox', DRAFT, 1);
    outbox.close();
    await deploy(lab);

    const names = await lab.caches.names();
    const left = names.find((name) => name.startsWith('tracker-'));
    expect(!left, {
      hint: `The worker has gone, but its cache \`${left}\` is still on the device. Unregistering deletes no cache, so do you?`,
      stronger: 'In `activate`, delete every cache whose name starts with `tracker-`.',
    });
    expect(names.includes('library-v1'), {
      hint: "This check gave another app on the same origin a cache, `library-v1`, and your code deleted it. Do you delete only this app's caches?",
      stronger: 'Test each name for the prefix `tracker-`.',
    });
    const isKept = JSON.stringify(await lab.databases()).includes(DRAFT);
    expect(isKept && localStorage.getItem('support-draft') === DRAFT, {
      hint: 'This check left an unsent message in localStorage and in IndexedDB, and one of them was lost. Do you clear more than the caches?',
      stronger: 'A cache can be filled again, but these cannot. Leave both kinds of storage alone.',
    });
  }),
];
