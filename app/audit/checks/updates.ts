// Checks of what an install and a new release do.
import type { Cause } from '../advice.ts';
import { pollUntil } from '../../shared/wait.ts';
import { findProblem } from '../compare.ts';
import { firstVisit, listOf, type Check } from './check.ts';
import { judge } from './judge.ts';
import { leftovers } from './releases.ts';
import { NEIGHBOUR_CACHE, updateTrial, type Update } from './update-trial.ts';

const TAKE_OVER_MS = 4000;

const CAUSES: Record<Update['worker'], Cause> = {
  same: 'same-worker',
  failed: 'update-fails',
  replaced: 'stale-cache',
};

export const neighbours: Check = {
  id: 'neighbours',
  name: "It leaves other apps' caches alone",
  tried: `A cache named ${NEIGHBOUR_CACHE} was put on the origin before the first visit.`,
  needs: ['worker'],
  async run(audit) {
    const { neighbourLostAt } = await updateTrial(audit);
    if (!neighbourLostAt) return { status: 'passed' };
    const seen = `After the ${neighbourLostAt} it was gone, so a user would lose the other app's offline data.`;
    return { status: 'failed', seen, cause: 'deletes-neighbours' };
  },
};

export const update: Check = {
  id: 'update',
  name: 'A new release runs by the third visit',
  tried: 'The next release was deployed, and the app was visited up to three times.',
  needs: ['next', 'worker'],
  async run(audit) {
    const { isRunning, worker, load } = (await updateTrial(audit)).update!;
    if (isRunning ?? worker === 'replaced') return { status: 'passed', load };
    if (isRunning === undefined && worker === 'same') {
      const seen = 'The page, its code and its worker are the same in both releases.';
      return { status: 'skipped', seen };
    }
    const cause = CAUSES[worker];
    const oldPage = audit.baseline.pages[0];
    if (findProblem(oldPage, load)?.status === 'failed') {
      const broken = judge(audit.next!.baseline.pages[0], load, cause);
      if (broken.status === 'failed') return broken;
    }
    const seen = `At ${load.path}, a user still gets the old release, or parts of it.`;
    return { status: 'failed', seen, cause, load };
  },
};

export const oldCaches: Check = {
  id: 'old-caches',
  name: "An update removes the old release's files",
  tried: 'After the update and one more visit, the caches were searched for old files.',
  needs: ['next', 'worker', update],
  async run(audit) {
    const files = (await updateTrial(audit)).update!.leftovers;
    if (files.length === 0) return { status: 'passed' };
    const names = files.map(({ url, cache }) => `${new URL(url).pathname} in "${cache}"`);
    const seen = `These are still stored: ${listOf(names)}.`;
    return { status: 'failed', seen, cause: 'no-clean-up' };
  },
};

export const openTab: Check = {
  id: 'open-tab',
  name: 'A tab that is open during an update keeps its files',
  tried: 'The next release was deployed and installed while a tab still ran the old one.',
  needs: ['next', 'worker', update],
  async run(audit) {
    const { release, baseline } = audit;
    const next = audit.next!.release;
    const [page] = baseline.pages;
    // What the tab has loaded already, it will not ask for again.
    const lazy = (await leftovers(baseline.storedAfterSecondVisit, baseline.origin, release, next))
      .map(({ url }) => new URL(url).pathname)
      .filter((path) => /\.(m?js|css)$/.test(path) && !page.arrived.has(path));
    if (lazy.length === 0) return { status: 'passed' };

    return audit.inProfile(async (profile) => {
      const { tab, origin } = profile;
      await firstVisit(profile, audit);
      await profile.visit(page);
      const { navigations } = tab;
      profile.host.deploy(next);
      await profile.checkForUpdate();
      // A worker that skips waiting still lets the old one finish, which takes a moment.
      await pollUntil(() => !profile.workers.areWaiting, TAKE_OVER_MS);
      await profile.settle();

      const lost: string[] = [];
      for (const path of lazy) {
        const arrives = await tab.evaluate(async (url) => {
          const response = await fetch(url).catch(() => undefined);
          return Boolean(response?.ok && !response.headers.get('content-type')?.includes('html'));
        }, origin + path);
        if (arrives === false) lost.push(path);
      }
      if (lost.length > 0) await tab.watch({ quietMs: 1500 });
      if (lost.length === 0 || tab.navigations > navigations) return { status: 'passed' };
      const seen = `The tab did not reload, and can no longer load ${listOf(lost)}. A user who opens the part of the app that needs one gets an error.`;
      return { status: 'warned', seen, cause: 'old-tab' };
    });
  },
};
