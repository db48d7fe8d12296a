import { PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { startTracker } from '../../support/tracker.ts';

const REPO = 'made-up/project';
export const LISTED_ISSUES = 100;
/** One in a hundred of a kept repository's issues has this word. */
export const RARE_WORD = 'marmalade';
const SYNC_DEADLINE_MS = 20 * 60_000;

/** Trackers for the benchmarks, each on its own origins, and so with its own storage. */
export class Trackers {
  #browser;
  #bodies;
  #started = [];
  #kept = new Map();

  constructor(browser, bodies) {
    this.#browser = browser;
    this.#bodies = bodies;
  }

  /** Nobody has visited it, and its GitHub is empty. */
  async start() {
    const tracker = await startTracker({ issues: [], limits: { hourly: 1_000_000 } });
    this.#started.push(tracker);
    return tracker;
  }

  /** Has saved a list of assigned issues. `changeFiles` can put another worker in its place. */
  async withList(changeFiles = ({ files }) => files) {
    const tracker = await this.start();
    const repository = this.#addRepository(tracker, LISTED_ISSUES, 2);
    for (let number = 1; number <= LISTED_ISSUES; number++) {
      repository.editIssue(number, { state: 'open', assignees: [PRACTICE_LOGIN] });
    }
    tracker.files = await changeFiles(tracker);
    await this.#browser.withTab((tab) => signIn(tab, tracker));
    return tracker;
  }

  /** Is signed in, and its GitHub has a repository that `keep` can copy. */
  async readyToKeep(issues, commentsPerIssue) {
    const tracker = await this.start();
    await this.#browser.withTab((tab) => signIn(tab, tracker));
    const repository = this.#addRepository(tracker, issues, commentsPerIssue);
    for (let number = 1; number <= issues; number += 100) {
      const { body, updatedAt } = repository.issue(number);
      repository.editIssue(number, { body: `${body} It tastes of ${RARE_WORD}.`, updatedAt });
    }
    return { ...tracker, repository, issues, listUrl: `${tracker.url}#/${REPO}/issues` };
  }

  /** A large copy takes long to make, so one that a benchmark has made serves the next. */
  async kept(issues, commentsPerIssue) {
    const key = `${issues} ${commentsPerIssue}`;
    if (!this.#kept.has(key)) {
      const tracker = await this.readyToKeep(issues, commentsPerIssue);
      await this.#browser.withTab(async (tab) => {
        await tab.goto(tracker.listUrl);
        await keep(tab, tracker);
      });
      this.#kept.set(key, tracker);
    }
    return this.#kept.get(key);
  }

  /** Offers a finished copy for `kept` to give out, and frees the one that it replaces. */
  async share(tracker, commentsPerIssue) {
    const key = `${tracker.issues} ${commentsPerIssue}`;
    const older = this.#kept.get(key);
    this.#kept.set(key, tracker);
    older?.github.reset();
    if (older) await this.#browser.forget(older.url);
  }

  close() {
    return Promise.all(this.#started.map((tracker) => tracker.stop()));
  }

  #addRepository({ github }, issues, commentsPerIssue) {
    return github.addRepository(REPO, { issues, commentsPerIssue, bodies: this.#bodies });
  }
}

/** Presses "Keep offline" on the repository's list, and waits for a whole copy. */
export async function keep(tab, { issues }) {
  const text = await tab.run(
    async () => {
      (await globalThis.until(() => document.querySelector('keep-button button'))).click();
      const panel = document.querySelector('kept-panel');
      await globalThis.until(() => /Kept offline|Paused/.test(panel.textContent));
      return panel.textContent.replace(/\s+/g, ' ');
    },
    null,
    SYNC_DEADLINE_MS,
  );
  if (!text.includes(`Kept offline ${issues.toLocaleString('en')} issues`)) {
    throw new Error(`The copy is not whole: ${text}`);
  }
}

/** Gives a function that lists how long each task over 50 ms has taken in the page since. */
export async function watchLongTasks(tab) {
  await tab.run(() => {
    const tasks = (globalThis.longTasks = []);
    const note = (list) => tasks.push(...list.getEntries().map(({ duration }) => duration));
    new PerformanceObserver(note).observe({ type: 'longtask' });
  });
  return () => tab.run(() => globalThis.longTasks);
}

async function signIn(tab, tracker) {
  await tab.goto(tracker.url);
  await tab.waitForText('status-bar', 'saved for offline use');
  await tab.run(async () => {
    const field = await globalThis.until(() =>
      document.querySelector('token-form [type=password]'),
    );
    field.value = document.querySelector('[name=api-host]').dataset.token;
    field.dispatchEvent(new Event('input', { bubbles: true }));
    field.form.requestSubmit();
  });
  await tab.waitForText('status-bar', 'Ready offline');
}
