// What the recorder and the tests agree on. Every issue and comment here is made up.
import { Network } from '../../../app/server/http/network.ts';
import { PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { test as base } from '../../support/real-hosts.ts';
import { writeStorage } from './browser-storage.ts';

export const LISTED = 'practice/desk';
export const KEPT = 'practice/shed';

/** The tracker on a GitHub that is the same in every run, under its real host name. */
export const test = base.extend({
  trackerOptions: { apiUrl: 'https://api.github.com', issues: [] },
  async tracker({ tracker }, use) {
    const createdAt = Date.UTC(2025, 0, 1);
    const desk = tracker.github.addRepository(LISTED);
    for (const title of ['Wobbly leg', 'Squeaky drawer', 'Loose handle']) {
      const assignees = [PRACTICE_LOGIN];
      desk.addIssue({ title, body: 'As delivered', labels: ['bug'], assignees, createdAt });
    }
    desk.label('wood');
    desk.addComment(2, { body: 'Wax might help', createdAt });
    const shed = tracker.github.addRepository(KEPT);
    for (const title of ['Leaking roof', 'Stiff lock']) shed.addIssue({ title, createdAt });
    shed.addComment(2, { body: 'Try graphite', createdAt });
    await use(tracker);
  },
});

/** Leaves the app's own host reachable. */
export function cutGitHub({ tracker, front }) {
  const cut = new Network();
  cut.setMode('offline');
  front.handlers.set('api.github.com', cut.guard(tracker.api));
}

/** Opens the tracker on a release's storage, and waits until a worker controls the page. */
export async function openWithStorage(page, tracker, stored) {
  await writeStorage(page, `${tracker.url}icon.svg`, stored);
  await tracker.open(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}
