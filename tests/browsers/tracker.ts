import { withoutHiddenId } from '../../app/tracker/outbox/hidden-id.ts';
import { PRACTICE_LOGIN, PRACTICE_TOKEN } from '../../resources/practice-accounts.ts';
import { expect } from './page.ts';

const REPO = 'practice/desk';
const ANY = /(?:)/;

const expectStatus = (page, pattern) => page.shows('contentinfo', ANY, pattern);
const expectComments = (page, ...patterns) => page.shows('article', /^Comment by/, ...patterns);

/** Signs in, with one issue assigned to me among 250, and waits until my lists are saved. */
async function firstVisit(page, tracker) {
  const repo = tracker.github.addRepository(REPO, { issues: 0 });
  repo.addIssue({ title: 'Wobbly leg', body: 'It **rocks**', assignees: [PRACTICE_LOGIN] });
  repo.addComment(1, { body: 'Try a folded napkin' });
  for (let n = 2; n <= 250; n++) repo.addIssue({ title: `Splinter ${n}` });
  repo.addComment(7, { body: 'Seen at the Café Zürich' });

  await page.navigate(tracker.url);
  await expectStatus(page, /saved for offline use/);
  await page.type('textbox', 'GitHub token', PRACTICE_TOKEN);
  await page.click('button', 'Save');
  await page.shows('list', 'Issues', /Wobbly leg/);
  await expectStatus(page, /Ready offline/);
  return repo;
}

/** Each gets a window and a tracker of its own, with an empty GitHub. */
export const trackerScenarios = {
  async 'an issue that was never opened is read, with comments, after the server stops'(
    page,
    tracker,
  ) {
    await firstVisit(page, tracker);
    await tracker.stop();
    await page.reload();
    await expectStatus(page, /^Offline/);
    await page.click('link', 'Wobbly leg');
    await page.shows('article', ANY, /It rocks/, /Try a folded napkin/);
  },

  async 'lie-fi delays nothing that is saved, and is named'(page, tracker) {
    await firstVisit(page, tracker);
    tracker.network.setMode('lie-fi');
    await page.reload();
    await page.click('link', 'Wobbly leg');
    await expectComments(page, /Try a folded napkin/);
    await expectStatus(page, /connected, but no answer/);
  },

  async 'a kept repository is searched and read after the server stops'(page, tracker) {
    await firstVisit(page, tracker);
    await page.navigate(`${tracker.url}#/${REPO}/issues`);
    await page.click('button', 'Keep offline');
    await page.shows('region', /^Kept copy of/, /Kept offline 250 issues/);
    await tracker.stop();
    await page.reload();
    await page.type('searchbox', 'Search issues', 'cafe zurich');
    await page.shows('link', /^Splinter/, /^Splinter 7$/);
    await page.click('link', 'Splinter 7');
    await expectComments(page, /Café Zürich/);
  },

  async 'a comment written offline survives a reload and arrives once'(page, tracker) {
    const repo = await firstVisit(page, tracker);
    const texts = () => repo.comments(1).map(({ body }) => withoutHiddenId(body));
    tracker.network.setMode('offline');
    await page.reload();
    await page.click('link', 'Wobbly leg');
    await page.type('textbox', 'Comment', 'glued it');
    await page.click('button', 'Comment');
    await page.shows('textbox', 'Comment', /^$/);
    await page.reload();
    await expectComments(page, /napkin/, /Pending.*glued it/);
    await page.shows('link', /^Outbox/, /1 to send/);
    expect(texts()).toEqual(['Try a folded napkin']);

    tracker.network.setMode('online');
    await page.shows('link', /^Outbox/, /^Outbox$/);
    await page.reload();
    await expectComments(page, /napkin/, /^(?!.*Pending).*glued it/);
    expect(texts()).toEqual(['Try a folded napkin', 'glued it']);
    expect(tracker.github.requests.filter(({ method }) => method === 'POST')).toHaveLength(1);
  },
};
