import { expectAccessible } from '../../support/accessibility.ts';
import { expectStatus, refresh, rows } from '../../support/tracker.ts';
import { button, comment, expect, posts, REPO, test } from '../outbox/support.ts';

const unread = (page) => rows(page).filter({ hasText: 'Unread' });
const LONG = 'Line\n\n'.repeat(30);

test('news is marked in every tab, opens where it starts, and sorts to the top', async ({
  page,
  tracker,
  repo,
  desk,
}) => {
  await expect(rows(page)).toHaveText([/Squeaky.*opened/s, /Wobbly/]);
  const old = repo.addComment(1, { body: LONG, createdAt: Date.UTC(2025, 1) });
  await desk.open(1);
  await expect(posts(page)).toHaveCount(1);
  await tracker.open(page);
  for (const body of ['First news', LONG]) repo.addComment(1, { body });
  await refresh(page);
  await expect(unread(page)).toHaveText([/Wobbly/]);
  await expectAccessible(page);

  const sort = page.getByRole('combobox', { name: 'Sort' });
  await sort.selectOption('Recently updated');
  await expect(page).toHaveURL(/#\/\?q=sort%3Aupdated-desc$/);
  await expect(rows(page)).toHaveText([/Wobbly.*updated just now/s, /Squeaky/]);
  await page.getByRole('searchbox').fill('sort:comments-asc');
  await expect(sort).toHaveValue('comments-asc');
  await expect(rows(page)).toHaveText([/Squeaky/, /Wobbly/]);

  const other = await page.context().newPage();
  await tracker.open(other);
  await expect(unread(other)).toHaveCount(1);
  await unread(page).getByRole('link').click();
  await expect(posts(page).nth(1)).toBeFocused();
  await expect(page.getByRole('separator', { name: 'New since you last read' })).toBeInViewport();
  await expect(unread(other)).toHaveCount(0);

  await tracker.open(page);
  repo.addComment(1, { body: 'Second news' });
  await tracker.open(page, `#/${REPO}/issues/1#issuecomment-${old.id}`);
  await expect(posts(page)).toHaveCount(4);
  await expect(posts(page).first(), 'a link wins').toBeFocused();

  repo.addComment(2, { body: 'Third news' });
  await refresh(other);
  await expect(unread(other)).toHaveText([/Squeaky/]);
  desk.offline();
  await other.reload();
  await button(other, 'Mark all as read').click();
  await expect(unread(other)).toHaveCount(0);
});

test('a kept repository counts news that is far below its first rows', async ({
  page,
  tracker,
}) => {
  const repo = tracker.github.addRepository('big/one');
  for (let n = 1; n <= 120; n++)
    repo.addIssue({ title: `Task ${n}.`, createdAt: Date.UTC(2025, 0, n) });
  await tracker.open(page, '#/big/one/issues');
  await button(page, 'Keep offline').click();
  await expect(page.getByText('Kept offline')).toBeVisible();
  repo.addComment(1, { body: 'News' });
  await refresh(page);
  await expect(page.getByRole('link', { name: '1+ unread' })).toBeVisible();
  tracker.network.setMode('offline');
  await page.getByRole('link', { name: '1+ unread' }).click();
  await expect(rows(page).first()).toContainText(/Task 1\..*Unread/s);
  await button(page, 'Mark all as read').click();
  await expect(page.getByText(/unread/i)).toHaveCount(0);
});

test('offline, an attempt to send is not called sending', async ({ page, tracker, desk }) => {
  await desk.open(1);
  desk.offline();
  await comment(page, 'Mine');
  await expectStatus(page, /^\s*Offline/);
  await tracker.open(page, '#/outbox');
  const attempt = page.waitForRequest(/\/user$/);
  // With no answer, the attempt lasts long enough to be seen.
  tracker.network.setMode('lie-fi');
  await button(page, 'Send now').click();
  await attempt;
  await expect(page.getByText('1 change to send.', { exact: true })).toBeVisible();
  expect(await page.getByRole('main').innerText()).not.toContain('Sending…');
});
