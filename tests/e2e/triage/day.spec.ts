// One day's triage of a kept repository, with the network cut. The other specs here go into detail.
import { PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { expectStatus, refresh, rows } from '../../support/tracker.ts';
import { allSent, button, expect, posts, test as base, textbox } from '../outbox/support.ts';

const SHED = 'practice/shed';
const LONG = 'Log line\n\n'.repeat(30);
const createdAt = Date.UTC(2025, 0, 1);

/** Issue 1 was closed by pull request 4, issue 2 has a task and a long thread, and 3 is quiet. */
function addShed({ github, apiUrl }) {
  const shed = github.addRepository(SHED, { private: true });
  const mine = { author: PRACTICE_LOGIN, createdAt };
  shed.addIssue({
    title: 'Door squeaks',
    body: `![The door](${apiUrl}/user-attachments/assets/door)`,
    createdAt,
  });
  shed.addIssue({ title: 'Roof leaks', body: '- [ ] buy felt', labels: ['wet'], ...mine });
  shed.addIssue({ title: 'Paint the walls', body: 'Built with -O2', createdAt });
  const fix = { title: 'Oil the hinge', body: 'Fixes #1', pullRequest: true, state: 'closed' };
  shed.addIssue({ ...fix, createdAt, updatedAt: Date.now(), mergedAt: Date.now() });
  shed.editIssue(1, { state: 'closed' }, { actor: 'made-up-joiner' });
  shed.editIssue(1, { title: 'Hinge squeaks' }, { actor: 'made-up-joiner' });

  for (const body of ['A typo: flet', 'Posted by mistake']) shed.addComment(2, { body, ...mine });
  shed.minimizeComment(shed.addComment(2, { body: 'Cheap tiles', createdAt }).id, 'spam');
  shed.addComment(2, { body: `${LONG}The gutter is blocked`, author: 'made-up-roofer', createdAt });
  return shed;
}

// It is made before `desk` signs in, so that its past is not news.
const test = base.extend({ shed: [({ tracker }, use) => use(addShed(tracker)), { auto: true }] });

test('a kept repository is triaged offline, and each write then arrives once', async ({
  page,
  context,
  tracker,
  shed,
  desk,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const openList = () => tracker.open(page, `#/${SHED}/issues?state=all`);
  const unread = rows(page).filter({ hasText: 'Unread' });
  const post = (text) => posts(page).filter({ hasText: text });
  const search = (query) => page.getByRole('searchbox').fill(query);

  await test.step('online: keep it, open one issue, and sync the news', async () => {
    await openList();
    await button(page, 'Keep offline').click();
    await expect(page.getByText('Kept offline')).toBeVisible();
    await expect(rows(page)).toHaveCount(3);
    await expect(unread, 'a first sync is not news').toHaveCount(0);
    await rows(page).getByRole('link', { name: 'Hinge squeaks' }).click();
    await expect(page.getByText('renamed this')).toBeVisible();
    await expect(page.getByRole('img', { name: 'The door' })).toHaveJSProperty('naturalWidth', 480);
    await tracker.open(page, `#/${SHED}/issues/2`);
    await expect(posts(page)).toHaveCount(4);
    await openList();
    shed.addComment(2, { body: 'Try #4 first', author: 'made-up-roofer' });
    await refresh(page);
    await expect(unread).toHaveText([/Roof leaks/]);
    await expectStatus(page, 'Ready offline');
  });

  desk.offline();
  await page.reload();
  await expectStatus(page, 'Offline');

  await test.step('sort, and read from the first unread comment', async () => {
    await page.getByRole('combobox', { name: 'Sort' }).selectOption('Least recently updated');
    await expect(rows(page).first()).toHaveText(/Paint the walls.*updated/s);
    await unread.getByRole('link').click();
    await expect(post('Try #4 first')).toBeFocused();
    await expect(page.getByRole('heading', { level: 1 }), 'the title stays').toBeInViewport();
    await expect(page.getByText('Cheap tiles')).toBeHidden();
  });

  await test.step('follow a link to a pull request, and see who closed an issue', async () => {
    await post('Try #4 first').getByRole('link', { name: '#4' }).click();
    await expect(page.getByText('Merged', { exact: true })).toBeVisible();
    await page.getByRole('article', { name: 'Description' }).getByRole('link').click();
    await expect(page.locator('.event')).toContainText([
      'mentioned this in pull request #4',
      'made-up-joiner closed this as completed in pull request #4',
      'renamed this from Door squeaks to Hinge squeaks',
    ]);
    await expect(page.getByRole('img', { name: 'The door' })).toHaveJSProperty('naturalWidth', 480);
  });

  await test.step('search, and open a thread at the match', async () => {
    await openList();
    await search('#3');
    await expect(rows(page).first()).toContainText('Paint the walls');
    await search('built -O2');
    await expect(page.getByText('put it in quotes: "-O2"')).toBeVisible();
    await search('tiles');
    await rows(page).filter({ hasText: 'Roof leaks' }).getByRole('link').click();
    await expect(page.getByText('Cheap tiles'), 'a match is unfolded').toBeInViewport();
    await page.goBack();
    await search('gutter OR drainpipe commenter:made-up-roofer has:label');
    await expect(rows(page).locator('mark')).toHaveText(['gutter']);
    await rows(page).getByRole('link').click();
    await expect(page.getByText('The gutter is blocked')).toBeInViewport();
  });

  await test.step('tick, react, edit, delete, quote and reply', async () => {
    await page.getByRole('checkbox', { name: 'buy felt' }).check();
    await button(post('Try #4 first'), 'Add reaction').click();
    await button(post('Try #4 first'), 'Heart').click();
    await button(post('A typo'), 'Edit comment').click();
    await textbox(page, 'Your comment').fill('No typo: felt');
    await page.keyboard.press('Control+Enter');
    await button(post('Posted by mistake'), 'Delete comment').click();
    await button(page.getByRole('dialog'), 'Delete').click();
    await button(post('Try #4 first'), 'Copy link').click();
    await expect(page.getByText('Link copied')).toBeVisible();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    expect(link).toContain(`${SHED}/issues/2#issuecomment-${shed.comments(2).at(-1).id}`);

    await button(post('Try #4 first'), 'Quote').click();
    await expect(textbox(page, 'Comment')).toBeFocused();
    await page.keyboard.type('@made-up-ro');
    await page.getByRole('option', { name: 'made-up-roofer' }).click();
    await page.keyboard.type('tarpaulin, then #pai');
    await page.getByRole('option', { name: '#3 Paint the walls' }).click();
    await page.keyboard.press('Control+Enter');
    await expect(textbox(page, 'Comment')).toHaveValue('');
  });

  await test.step('the unsent work survives a reload, and is searched', async () => {
    await page.setViewportSize({ width: 390, height: 700 });
    await tracker.open(page, `#/${SHED}/issues/2`);
    await page.reload();
    await expect(page.getByRole('checkbox', { name: 'buy felt' })).toBeChecked();
    await expect(button(page, 'Heart: 1')).toHaveAttribute('aria-pressed', 'true');
    const [labels, description] = await Promise.all([
      page.getByRole('group', { name: 'Labels' }).boundingBox(),
      page.getByRole('article', { name: 'Description' }).boundingBox(),
    ]);
    expect(labels.y, 'labels come first on a phone').toBeLessThan(description.y);
    await page.setViewportSize({ width: 1366, height: 768 });
    await openList();
    await search('tarpaulin');
    await expect(rows(page)).toHaveText([/Roof leaks.*tarpaulin/s]);
    await expectStatus(page, 'Offline');
    await expect(page.getByText('Sending…')).toHaveCount(0);
    expect(desk.writes()).toEqual([]);
  });

  await desk.online();
  await allSent(page);
  const [typo, , , news] = shed.comments(2);
  expect(desk.writes().map(({ method, path }) => `${method} ${path.split('/issues')[1]}`)).toEqual([
    'PATCH /2',
    `POST /comments/${news.id}/reactions`,
    `PATCH /comments/${typo.id}`,
    expect.stringMatching(/^DELETE \/comments\/\d+$/),
    'POST /2/comments',
  ]);
  expect(shed.issue(2).body).toBe('- [x] buy felt');
  expect(shed.activity.reactionsTo(news)).toMatchObject([{ author: PRACTICE_LOGIN }]);
  expect(shed.comments(2).map(({ body }) => body)).toEqual([
    'No typo: felt',
    'Cheap tiles',
    expect.stringContaining('The gutter is blocked'),
    'Try #4 first',
    expect.stringContaining('> Try #4 first\n\n@made-up-roofer tarpaulin, then #3'),
  ]);

  await search('');
  await refresh(page);
  await expect(rows(page)).toHaveCount(3);
  await expect(unread, 'my own writes are not news').toHaveCount(0);
});
