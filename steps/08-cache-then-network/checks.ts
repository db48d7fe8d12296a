import { OTHER_LOGIN, OTHER_TOKEN } from '#resources/practice-accounts';
import { check, expect, explain, lasting, stillWorks } from '../../app/lab/checks/api.ts';
import type { Lab, Page } from '../../app/lab/checks/api.ts';
import { assignIssue, enterToken, signIn } from '../06-list-issues/check-helpers.ts';
import previous from '../07-cache-github/checks.ts';
import { askGitHub, isSaved, LIST } from '../07-cache-github/check-helpers.ts';
import * as hints from './check-hints.ts';

const CACHE_ONLY = { headers: { 'X-Cache': 'x-cache/only' } };
const SAVED = 'Seen on an earlier visit';
const FRESH = 'Opened since that visit';

async function cachesHold(lab: Lab, text: string): Promise<boolean> {
  const answers = await Promise.all((await lab.caches.urls()).map((url) => lab.caches.read(url)));
  return answers.some((answer) => answer?.text.includes(text));
}

/** A controlled page whose worker has saved the list. Since then, GitHub has moved on. */
async function afterOneVisit(lab: Lab): Promise<Page> {
  const issue = await assignIssue(lab, SAVED);
  const page = await lab.install();
  await signIn(lab, page, SAVED);
  await lab.eventually(() => cachesHold(lab, SAVED));
  expect((await lab.caches.urls()).join().includes('main.js'), hints.shellDropped);
  await lab.github.call('PATCH', issue, { state: 'closed' });
  await assignIssue(lab, FRESH);
  return page;
}

async function showsSavedOnLieFi(lab: Lab, page: Page): Promise<boolean> {
  await lab.network('lie-fi');
  await lab.holdTimers();
  await page.reload();
  return Boolean(await lab.eventually(() => page.shows(SAVED)));
}

async function headerReachedGitHub(lab: Lab): Promise<boolean> {
  const preflights = await lab.github.requests('OPTIONS *');
  return preflights.some(({ headers }) =>
    /x-cache/i.test(String(headers['access-control-request-headers'])),
  );
}

export default [
  lasting('With X-Cache, the worker answers from the cache alone, or with 504', async (lab) => {
    const page = await lab.install();
    const fresh = await askGitHub(lab, page, LIST);
    await lab.eventually(() => isSaved(lab, fresh));
    await lab.github.forget();

    const hit = await askGitHub(lab, page, LIST, CACHE_ONLY);
    const miss = await askGitHub(lab, page, `${LIST}&page=2`, CACHE_ONLY);
    expect(!(await headerReachedGitHub(lab)), hints.headerForwarded);
    expect((await lab.github.requests('/issues')).length === 0, hints.touchedNetwork);
    expect(hit.ok && hit.text === fresh.text, hints.hitMissed);
    expect(miss.status !== 0, hints.missGivesNothing);
    expect(miss.status === 504, hints.missStatus(miss.status));
  }),

  lasting('Saved issues show at once, offline and on lie-fi', async (lab) => {
    const page = await afterOneVisit(lab);
    await lab.network('offline');
    await page.reload();
    await lab.eventually(() => page.shows(SAVED));
    await lab.settle();
    if (!page.shows(SAVED)) {
      // A list that a failure clears can be gone too soon to be seen. On lie-fi nothing fails.
      const isCleared = await showsSavedOnLieFi(lab, page);
      expect(false, isCleared ? hints.failureClearsList : hints.nothingOffline);
    }
    await page.click('Refresh');
    await lab.settle();
    expect(page.shows(SAVED), hints.refreshDropsData);

    expect(await showsSavedOnLieFi(lab, page), hints.waitsForNetwork);
  }),

  check('Fresh issues replace saved ones', async (lab) => {
    const page = await afterOneVisit(lab);
    const slow = await lab.github.hold('GET *');
    await page.reload();
    await lab.until(() => page.shows(SAVED), hints.waitsForNetwork);
    await slow.release();
    await lab.until(() => page.shows(FRESH), hints.neverFresh);
    await lab.until(() => !page.shows(SAVED), hints.merged);
  }),

  check('Saved issues never replace fresh ones', async (lab) => {
    const page = await afterOneVisit(lab);
    const slowCache = await lab.holdCacheReads(lab.github.url);
    const slowNetwork = await lab.github.hold('GET *');
    await page.reload();
    // A read that came after the network's answer would find the fresh list, and prove nothing.
    await lab.eventually(() => slowCache.urls.some((url) => url.includes('/issues')));
    await lab.settle();
    await slowNetwork.release();
    // A page that reads the cache before it asks the network has no race to lose.
    const racing = (await lab.github.requests('GET *')).length > 0;
    if (racing) await lab.eventually(() => page.shows(FRESH));
    await slowCache.release();
    await lab.settle();
    await lab.until(() => page.shows(FRESH) && !page.shows(SAVED), hints.staleWins);
  }),

  check('The list works on a page that no worker controls', async (lab) => {
    await assignIssue(lab, FRESH);
    await lab.server.hold('sw.js');
    const firstVisit = await lab.open();
    await explain(signIn(lab, firstVisit, FRESH), hints.needsController);
    expect(!(await headerReachedGitHub(lab)), hints.headerWithoutController);

    const insecure = await lab.open('./', { serviceWorker: false });
    await lab.until(() => insecure.shows(FRESH), hints.needsWorkers);
    await lab.settle();
    expect(lab.errors.length === 0, hints.needsWorkers);
  }),

  lasting("A new token drops the old account's data", async (lab) => {
    const page = await afterOneVisit(lab);
    await askGitHub(lab, page, LIST);
    const outage = await lab.github.cut('GET /issues');
    await enterToken(lab, page, lab.github.tokenFor(OTHER_TOKEN));
    await lab.until(async () => !(await cachesHold(lab, SAVED)), hints.oldAccountCached);
    await lab.settle();
    expect(!(await askGitHub(lab, page, LIST, CACHE_ONLY)).ok, hints.oldAccountServed);
    expect(!page.shows(SAVED), hints.oldAccountShown);

    await outage.release();
    await page.reload();
    await lab.until(() => page.shows(OTHER_LOGIN), hints.newAccountMissing);
  }),

  ...stillWorks(previous),
];
