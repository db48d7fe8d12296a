import {
  OTHER_TOKEN,
  PRACTICE_TOKEN,
  RENEWED_TOKEN,
} from '../../../resources/practice-accounts.ts';
import { test } from '../../support/real-hosts.ts';
import {
  enterToken,
  expect,
  expectStatus,
  refresh,
  rows,
  storedData,
} from '../../support/tracker.ts';

const PRIVATE_ISSUE = 'Draft the talk on offline-first design';

test('a wrong token is explained, and one pasted in quotes is accepted', async ({
  page,
  tracker,
}) => {
  await tracker.open(page);
  await expect(page.getByRole('radio', { name: 'GitHub.com' })).toBeChecked();
  await enterToken(page, 'ghp_wrong');
  await expect(page.getByRole('alert')).toContainText('rejected the token');
  expect(await page.evaluate(() => localStorage.githubToken)).toBeUndefined();

  await enterToken(page, `  “${PRACTICE_TOKEN}” `);
  await expect(rows(page)).toHaveCount(12);
  expect(await page.evaluate(() => localStorage.githubToken)).toBe(PRACTICE_TOKEN);
});

test('the token reaches no cache, no URL and no other host', async ({ page, tracker, front }) => {
  const elsewhere = [];
  front.handlers.set('elsewhere.example.com', (request) => {
    elsewhere.push(request);
    return { status: 404 };
  });
  const urls = [];
  page.context().on('request', (request) => urls.push(request.url()));
  const body = '![tracking](https://elsewhere.example.com/pixel.png)';
  tracker.github.repository('practice/trail-maps').editIssue(1, { body });
  await tracker.signIn(page);

  const link = '<https://elsewhere.example.com/issues?page=2>; rel="next"';
  const misdirect = (apply) => ({ status: 200, headers: { ...apply().headers, link }, body: '[]' });
  tracker.github.fail(misdirect, { path: /filter=assigned&state=open/ });
  await refresh(page);
  await expect(page.getByRole('alert')).toContainText('not what GitHub sends');
  await page.getByRole('link', { name: 'Map goes blank' }).click();
  await expect(page.getByText('Image not available: tracking')).toBeVisible();

  expect(new Set(elsewhere.map(({ url }) => url.pathname))).toEqual(new Set(['/pixel.png']));
  const stored = await storedData(page);
  expect(stored).toContain(PRIVATE_ISSUE);
  const seen = [stored, ...urls, ...elsewhere.map(({ headers }) => JSON.stringify(headers))];
  expect(seen.filter((text) => text.includes(PRACTICE_TOKEN))).toEqual([]);
});

test('one account never sees another’s data, and a renewed token finds its own', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  await expect(page.getByText(PRIVATE_ISSUE)).toBeVisible();

  // With only /user answering, anything on screen has come from storage.
  tracker.github.fail('server-error', { path: /^\/(issues|repos|user\/repos)/, times: Infinity });
  await tracker.open(page, '#/settings');
  await enterToken(page, OTHER_TOKEN);
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
  await tracker.open(page, '#/practice-user/field-notes/issues/1');
  await expect(page.getByRole('heading', { name: 'Issue #1' })).toBeVisible();
  await expect(page.getByText(PRIVATE_ISSUE)).toHaveCount(0);

  await tracker.open(page, '#/settings');
  await enterToken(page, RENEWED_TOKEN);
  await expect(page.getByText(PRIVATE_ISSUE)).toBeVisible();
});

test('a token swapped in localStorage unlocks nothing until GitHub names its owner', async ({
  page,
  tracker,
}) => {
  await tracker.signIn(page);
  await page.evaluate((token) => (localStorage.githubToken = token), OTHER_TOKEN);
  const naming = tracker.github.hold({ path: '/user' });
  await page.reload();
  await naming.reached;
  await expect(rows(page)).toHaveCount(0);
  naming.release();
  await expect(page.getByText('Order the cake without anyone noticing')).toBeVisible();
  await expect(page.getByText(PRIVATE_ISSUE)).toHaveCount(0);
});

test('signing out warns of unsent work, then wipes the account in every tab', async ({
  page,
  context,
  tracker,
}) => {
  await tracker.signIn(page);
  await tracker.open(page, '#/practice-user/field-notes/issues');
  await page.getByRole('button', { name: 'Keep offline' }).click();
  await expect(page.getByText('Kept offline')).toBeVisible();
  const other = await context.newPage();
  await tracker.open(other, '#/practice-user/field-notes/issues/1');
  await expect(other.getByRole('heading', { name: PRIVATE_ISSUE })).toBeVisible();
  tracker.network.setMode('offline');
  await other.getByRole('textbox', { name: 'Comment' }).fill('Not sent yet');
  await other.getByRole('button', { name: 'Comment', exact: true }).click();
  await expect(other.getByRole('article', { name: 'Comment by' })).toContainText('Pending');

  await tracker.open(page, '#/settings');
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByRole('dialog')).toContainText('1 unsent change');
  await page.getByRole('button', { name: 'Delete and sign out' }).click();
  await expect(page.getByRole('heading', { name: 'Your GitHub issues' })).toBeVisible();
  await expect(other.getByText(PRIVATE_ISSUE)).toHaveCount(0);
  // Storage for reading without a token, account 0, may have been made since.
  expect(await storedData(page)).not.toMatch(/field-notes|avatars|\|[1-9]\d*\|/);
  expect(await page.evaluate(() => ({ ...localStorage }))).toEqual({
    githubApiUrl: tracker.apiUrl,
  });
});

test('a public repository reads without a token, and offline afterwards', async ({
  page,
  tracker,
}) => {
  await tracker.open(page);
  await expectStatus(page, 'saved for offline use');
  await page.getByRole('button', { name: 'without a token' }).click();
  await page.getByLabel('Repository').fill('https://github.com/Practice/Trail-Maps/pull/5/files');
  await page.keyboard.press('Enter');
  await expect(
    page.getByRole('heading', { name: 'practice/trail-maps', exact: true }),
  ).toBeVisible();
  await expect(rows(page)).toHaveCount(13);

  tracker.network.setMode('offline');
  await page.reload();
  await expect(rows(page)).toHaveCount(13);
  await expect(page.getByRole('link', { name: 'practice/trail-maps' })).toBeVisible();
});

test.describe('Enterprise', () => {
  test.use({ trackerOptions: { apiUrl: 'https://github.example.com/api/v3' } });

  test('takes a host name, and sends the token there alone', async ({ page, tracker, front }) => {
    const atGitHub = [];
    front.handlers.set('api.github.com', ({ headers }) => {
      atGitHub.push(headers.authorization, headers['access-control-request-headers']);
      return { status: 404 };
    });
    await tracker.open(page);
    await page.getByRole('radio', { name: 'Enterprise' }).check();
    await page.getByLabel('API host').fill('github.example.com');
    await enterToken(page, PRACTICE_TOKEN);
    await expectStatus(page, 'Ready offline');
    tracker.network.setMode('offline');
    await page.reload();
    await expect(rows(page)).toHaveCount(12);
    expect(atGitHub.filter(Boolean)).toEqual([]);
  });
});
