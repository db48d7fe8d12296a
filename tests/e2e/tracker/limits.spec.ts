// What the tracker does when the host, the browser's storage or the user's access holds it back.
import { redirect } from '../../../app/server/http/handler.ts';
import { editPage } from '../../../app/server/tracker/build.ts';
import { enterToken, expect, expectStatus, rows, test } from '../../support/tracker.ts';
import { button, comment, outboxLink } from '../outbox/support.ts';

const PICTURES = 'offline-issues|images-v1';
const pictureCount = (page) =>
  page.evaluate(async (name) => (await (await caches.open(name)).keys()).length, PICTURES);

test('when the host’s login expires, it says so and offers a way through', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  tracker.files = editPage(tracker.files, (html) => `${html}<!-- The next version -->`);
  let isLoggedIn = false;
  tracker.intercept = ({ url }, answer) => {
    if (isLoggedIn) return answer();
    if (url.pathname !== '/login') return redirect(`/login?to=${url.pathname}`);
    if (url.searchParams.has('done')) {
      isLoggedIn = true;
      return redirect(url.searchParams.get('to'));
    }
    const body = `<a href="${url.search}&done">Log in</a>`;
    return { status: 200, headers: { 'content-type': 'text/html' }, body };
  };
  await page.reload();
  await expect(page.getByText('Updates cannot be checked')).toBeVisible();
  await page.getByRole('link', { name: 'Open the host' }).click();
  await page.getByRole('link', { name: 'Log in' }).click();
  await expect(page.getByText('A new version is ready')).toBeVisible();
  await expect(page.getByText('Updates cannot be checked')).toBeHidden();
});

test('pictures give way to a comment when storage is full, and Settings clears them', async ({
  page,
  tracker,
}) => {
  const pictures = Array.from(
    { length: 30 },
    (_, n) => `![](${tracker.apiUrl}/attachments/p${n}.svg)`,
  );
  tracker.github.repository('practice/trail-maps').editIssue(1, { body: pictures.join(' ') });
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(tracker.url);
  await tracker.signIn(page);
  await tracker.open(page, '#/settings');
  await expect.poll(() => pictureCount(page)).toBeGreaterThan(0);
  await button(page, 'Clear saved pictures').click();
  await expect(page.getByText('Cleared.')).toBeVisible();
  expect(await pictureCount(page)).toBe(0);

  // Without CORS, each of these is charged megabytes of quota.
  await tracker.open(page, '#/practice/trail-maps/issues/1');
  await expect(page.locator('img[src*=attachments]')).toHaveCount(30);
  await page.evaluate(() =>
    Promise.all(
      [...document.images].map((image) => Object.assign(image, { loading: 'eager' }).decode()),
    ),
  );
  tracker.network.setMode('offline');
  // Chromium looks at the quota when a database opens, so the page starts afresh.
  await page.goto('about:blank');
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 50_000_000 });
  await tracker.open(page, '#/practice/trail-maps/issues/1');
  await comment(page, 'Precious');
  await expect(outboxLink(page)).toHaveAccessibleName('Outbox 1 to send');
  await expect(page.getByText('this device cleared saved pictures.')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('article', { name: 'Comment by' })).toHaveCount(4);
});

test('an outsider is offered only what GitHub allows, and a narrow token is explained', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  await page.getByRole('link', { name: 'Created', exact: true }).click();
  await page.getByRole('link', { name: 'Back button skips' }).click();
  await expect(button(page, 'Edit issue')).toBeVisible();
  await expect(button(page, 'Edit labels')).toBeHidden();
  await tracker.open(page, '#/upstream/tiny-router/issues/3');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('#3');
  await expect(button(page, 'Comment')).toBeVisible();
  await expect(page.getByRole('button', { name: /^Edit|^Close issue/ })).toHaveCount(0);

  tracker.github.addToken('github_pat_made_up', 'sample-newcomer');
  await tracker.open(page, '#/settings');
  await page.getByLabel('GitHub.com').check();
  await expect(page.getByText('covers one owner')).toBeVisible();
  await page.getByLabel('Practice GitHub').check();
  await enterToken(page, 'github_pat_made_up');
  await expect(page.getByText(/Your token can see no open issues.*one owner/)).toBeVisible();
});

test('opening a kept repository makes the three requests of a sync, and no other', async ({
  page,
  tracker,
}) => {
  const { requests } = tracker.github;
  await tracker.signIn(page);
  await tracker.open(page, '#/practice/trail-maps/issues');
  await button(page, 'Keep offline').click();
  await expect(page.getByText('Kept offline')).toBeVisible();
  await expect.poll(() => requests.some(({ path }) => path.endsWith('/assignees'))).toBe(true);
  await page.goto('about:blank');
  tracker.github.repository('practice/trail-maps').addIssue({ title: 'Since then' });
  requests.length = 0;

  await tracker.open(page, '#/practice/trail-maps/issues');
  await expect(rows(page).first()).toContainText('Since then');
  await expectStatus(page, 'Ready offline');
  const asked = () =>
    requests
      .filter(({ path }) => path.startsWith('/repos/practice/trail-maps'))
      .map(({ path, query }) => `${path} ${query.get('sort') ?? ''}`.trim());
  await expect
    .poll(asked)
    .toEqual([
      '/repos/practice/trail-maps',
      '/repos/practice/trail-maps/issues updated',
      '/repos/practice/trail-maps/issues/comments updated',
    ]);
});
