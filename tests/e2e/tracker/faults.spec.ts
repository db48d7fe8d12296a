import { test } from '../../support/real-hosts.ts';
import { enterToken, expect, expectStatus, refresh, rows } from '../../support/tracker.ts';
import { PRACTICE_LOGIN, PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';

const ASSIGNED = 12;
const FIRST_ISSUE = '#/practice/trail-maps/issues/1';

const assign = (tracker, title) =>
  tracker.github.repository('practice/trail-maps').addIssue({ title, assignees: [PRACTICE_LOGIN] });
const answerWith = (body) => (apply) => ({ ...apply(), status: 200, body });

test('a bad answer is explained, and never replaces a saved list or its comments', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  assign(tracker, 'Changed, so that no answer is a 304');
  const faults = [
    ['server-error', /server error \(500\)/],
    ['rate-limit', /rate limit is used up\. It lifts at \d/],
    ['portal', /web page answered in place of GitHub/],
    ['cut-mid-body', /dropped part-way/],
    [answerWith('{"login":"required"}'), /not what GitHub sends/],
    [answerWith('[{"id":1,"tit'), /dropped part-way/],
  ];
  for (const [fault, explanation] of faults) {
    await test.step(String(explanation), async () => {
      tracker.network.setMode('online');
      tracker.github.clearFaults();
      tracker.github.fail(fault, { path: /^\/issues|\/comments/, times: Infinity });
      tracker.github.repository('practice/trail-maps').addComment(1, { body: 'Never arrives' });
      await tracker.open(page, FIRST_ISSUE);
      await refresh(page);
      await expect(page.getByRole('alert')).toContainText(explanation);
      await tracker.open(page);
      await refresh(page);
      await expect(page.getByRole('alert')).toContainText(explanation);

      tracker.network.setMode('offline');
      await page.reload();
      await expect(rows(page)).toHaveCount(ASSIGNED);
      await tracker.open(page, FIRST_ISSUE);
      await expect(page.getByRole('article', { name: 'Comment by' })).toHaveCount(3);
    });
  }
});

test('a list is read to its last page, and a failure on page 2 leaves it whole', async ({
  page,
  tracker,
}) => {
  for (let n = 0; n < 130; n++) assign(tracker, `Chore ${n}`);
  await tracker.signIn(page);
  await expect(page.getByText(`${ASSIGNED + 130} issues`)).toBeVisible();

  assign(tracker, 'Pushes one issue on to page 2');
  tracker.github.fail('server-error', { path: /[?&]page=2/, times: Infinity });
  await refresh(page);
  await expect(page.getByRole('alert')).toContainText('server error');
  tracker.network.setMode('offline');
  await page.reload();
  await expect(page.getByText(`${ASSIGNED + 131} issues`)).toBeVisible();
});

test('lie-fi delays nothing that is saved, and is reported until it ends', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  tracker.network.setMode('lie-fi');
  await page.reload();
  await expect(rows(page)).toHaveCount(ASSIGNED);
  await page.getByRole('link', { name: 'Map goes blank' }).click();
  await expect(page.getByRole('article', { name: 'Comment by' })).toHaveCount(3);
  await expectStatus(page, 'connected, but no answer');
  expect(await page.evaluate(() => navigator.onLine)).toBe(true);

  tracker.github.repository('practice/trail-maps').addComment(1, { body: 'Made meanwhile' });
  tracker.network.setMode('online');
  await expectStatus(page, 'Online');
  await expect(page.getByText('Made meanwhile')).toBeVisible();
});

test('Refresh is never stale, and an unchanged list costs a 304', async ({ page, tracker }) => {
  await tracker.signIn(page);
  tracker.github.requests.length = 0;
  await refresh(page);
  const statuses = () =>
    tracker.github.requests.filter(({ path }) => path === '/issues').map(({ status }) => status);
  await expect.poll(statuses).toEqual(Array(3).fill(304));
  expect(tracker.github.requests.filter(({ path }) => path.endsWith('/comments'))).toEqual([]);

  assign(tracker, 'Only seconds old');
  await refresh(page);
  await expect(rows(page).first()).toContainText('Only seconds old');
});

test('a slow answer never replaces a newer one', async ({ page, tracker }) => {
  await tracker.signIn(page);
  assign(tracker, 'Older news');
  const slow = tracker.github.hold({ path: /filter=assigned&state=open/, times: 1, after: true });
  await refresh(page);
  await slow.reached;
  assign(tracker, 'Newer news');
  await refresh(page);
  await expect(rows(page)).toHaveCount(ASSIGNED + 2);
  const late = page.waitForEvent('requestfinished', (r) => r.url().includes('assigned&state=open'));
  slow.release();
  await late;

  tracker.network.setMode('offline');
  await page.reload();
  await expect(rows(page)).toHaveCount(ASSIGNED + 2);
});

test('a revoked token is not tried again, and what is saved stays', async ({ page, tracker }) => {
  await tracker.signIn(page);
  tracker.github.revokeToken(PRACTICE_TOKEN);
  await refresh(page);
  await expect(page.getByRole('alert')).toContainText('rejected your token');
  await expect(rows(page)).toHaveCount(ASSIGNED);

  await page.getByRole('link', { name: 'Map goes blank' }).click();
  await expect(page.getByRole('article', { name: 'Comment by' })).toHaveCount(3);
  expect(tracker.github.requests.filter(({ path }) => path.endsWith('/issues/1'))).toEqual([]);
});

test('a list that single sign-on has cut short says so', async ({ page, tracker }) => {
  tracker.github.fail('partial-list', { path: '/issues', times: Infinity });
  await tracker.signIn(page);
  await expect(page.getByRole('alert')).toContainText('single sign-on');
});

test('comments are not fetched ahead when the quota is low', async ({ page, tracker }) => {
  tracker.github.setRemaining(PRACTICE_LOGIN, 100);
  await tracker.open(page);
  await enterToken(page, PRACTICE_TOKEN);
  await expectStatus(page, /Partly ready offline: comments unsaved on \d+ issues/);
  expect(tracker.github.requests.filter(({ path }) => path.endsWith('/comments'))).toEqual([]);
});

test('a hard reload works online, and says that the worker is bypassed', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  assign(tracker, 'After the hard reload');
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Page.reload', { ignoreCache: true });
  await expectStatus(page, 'Nothing is being saved');
  await expect(rows(page)).toHaveCount(ASSIGNED + 1);
});

const BROWSERS = {
  'no worker': () => delete Navigator.prototype.serviceWorker,
  'no storage': () => {
    const get = () => {
      throw new DOMException('Blocked', 'SecurityError');
    };
    for (const name of ['localStorage', 'indexedDB', 'caches']) {
      Object.defineProperty(window, name, { get });
    }
    for (const name of ['serviceWorker', 'storage'])
      Object.defineProperty(navigator, name, { get });
  },
};

for (const [lack, cripple] of Object.entries(BROWSERS)) {
  test(`a browser with ${lack} works online`, async ({ page, tracker }) => {
    await page.addInitScript(cripple);
    await tracker.open(page);
    await enterToken(page, PRACTICE_TOKEN);
    await expect(rows(page)).toHaveCount(ASSIGNED);
    await expectStatus(page, 'this browser cannot save the app');
    await page.getByRole('link', { name: 'Map goes blank' }).click();
    await expect(page.getByRole('article', { name: 'Comment by' })).toHaveCount(3);
  });
}

test('full storage is reported, and what was saved stays whole', async ({ page, tracker }) => {
  await tracker.signIn(page);
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(tracker.url);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  assign(tracker, 'No room for this');
  await refresh(page);
  await expect(rows(page)).toHaveCount(ASSIGNED + 1);
  await expect(page.getByRole('alert')).toContainText('storage is full or blocked');

  tracker.network.setMode('offline');
  await page.reload();
  await expect(rows(page)).toHaveCount(ASSIGNED);
});
