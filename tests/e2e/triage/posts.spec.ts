import { OTHER_LOGIN, PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { expectAccessible } from '../../support/accessibility.ts';
import { allSent, button, comment, expect, posts, REPO, test, textbox } from '../outbox/support.ts';

const FOLD = '<details><summary>More</summary>Clamps</details>';
const TASKS = 'Plan\n\n```\n- [ ] glue\n```\n\n- [ ] glue\n- [ ] sand';

test('posts are ticked, reacted to, edited and deleted offline, and conflicts are shown', async ({
  page,
  desk,
  repo,
}) => {
  repo.editIssue(1, { body: TASKS });
  repo.editIssue(2, { body: `${TASKS}\n\n${FOLD}` });
  const theirs = repo.addComment(1, { body: 'Try wax' });
  const [kept] = ['Keep me', 'Drop me'].map((body) =>
    repo.addComment(1, { body, author: PRACTICE_LOGIN }),
  );
  for (const login of [OTHER_LOGIN, PRACTICE_LOGIN]) repo.activity.react(theirs, login, '+1');
  await desk.open(1);
  const [first, second, third] = [0, 1, 2].map((index) => posts(page).nth(index));
  await expect(button(first, 'Thumbs up: 2')).toHaveAttribute('aria-pressed', 'true');
  await expect(button(first, 'Edit comment')).toBeHidden();

  desk.offline();
  await page.reload();
  await first.getByRole('button', { name: 'Thumbs up: 2', pressed: true }).click();
  await expect(button(first, 'Thumbs up: 1')).toHaveAttribute('aria-pressed', 'false');
  await button(first, 'Add reaction').click();
  await expect(button(first, 'Rocket')).toBeVisible();
  await page.getByText('Try wax').click();
  await expect(button(first, 'Rocket'), 'a click outside closes the choices').toBeHidden();
  await button(first, 'Add reaction').click();
  await button(first, 'Rocket').click();
  await expect(button(first, 'Rocket: 1')).toBeFocused();

  const glue = page.getByRole('checkbox', { name: 'glue' });
  await glue.press('Space');
  await expect(page.getByRole('link', { name: 'Outbox 3 to send' })).toBeVisible();
  await expect(glue).toBeChecked();
  await expect(glue).toBeFocused();

  await button(third, 'Delete comment').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(second).toBeFocused();
  await button(second, 'Edit comment').click();
  await textbox(page, 'Your comment').fill('Kept');
  await page.keyboard.press('Control+Enter');
  await expect(button(second, 'Edit comment')).toBeFocused();
  await expect(posts(page)).toContainText(['Try wax', 'Kept']);

  repo.editIssue(1, { body: `${TASKS} twice` });
  repo.editComment(kept.id, 'Moderated');
  await desk.online();
  await expect(page.getByRole('article', { name: /^Comment edited/ })).toContainText(
    /Kept[^]*Moderated/,
  );
  await expectAccessible(page);
  await button(page, 'Keep mine').click();
  await allSent(page);
  expect(desk.texts()).toEqual(['Try wax', 'Kept']);
  expect(repo.issue(1).body).toBe('Plan\n\n```\n- [ ] glue\n```\n\n- [x] glue\n- [ ] sand twice');
  expect(repo.activity.reactionsTo(theirs)).toMatchObject([
    { author: OTHER_LOGIN, content: '+1' },
    { author: PRACTICE_LOGIN, content: 'rocket' },
  ]);

  await desk.open(2);
  desk.offline();
  await page.getByText('More', { exact: true }).click();
  await glue.check();
  await expect(page.getByRole('link', { name: 'Outbox 1 to send' })).toBeVisible();
  await expect(glue).toBeFocused();
  await expect(page.getByText('Clamps'), 'a tick leaves a fold open').toBeVisible();
  await button(page, 'Edit issue').click();
  await expect(glue, 'the editor would not have the tick').toBeDisabled();
});

test('an editor keeps its text while its comment is sent, or deleted by someone else', async ({
  page,
  desk,
  repo,
}) => {
  await desk.open(1);
  desk.offline();
  await comment(page, 'Needs');
  await button(posts(page), 'Edit comment').click();
  await expect(textbox(page, 'Your comment')).toBeFocused();
  await page.keyboard.type(' more');
  await desk.online();
  await allSent(page);
  await page.keyboard.type(' glue');
  await page.keyboard.press('Control+Enter');
  await expect.poll(desk.texts).toEqual(['Needs more glue']);
  expect(desk.writes().map(({ method }) => method)).toEqual(['POST', 'PATCH']);

  // A comment that was sent from here would stay on screen for as long as lists can lag.
  const old = ['One', 'Two'].map((body) => repo.addComment(2, { body, author: PRACTICE_LOGIN }));
  await desk.open(2);
  for (const index of [0, 1]) {
    await button(posts(page).nth(index), 'Edit comment').click();
    await textbox(posts(page).nth(index), 'Your comment').fill(`Precious ${index}`);
  }
  desk.offline();
  await button(posts(page).first(), 'Save comment').click();
  for (const { id } of old) repo.deleteComment(id);
  await desk.online();
  await button(
    page.getByRole('article', { name: /^Comment edited/ }),
    'Post as a new comment',
  ).click();
  await expect.poll(() => desk.texts(2)).toEqual(['Precious 0']);
  await button(page, 'Refresh').click();
  await expect(page.getByRole('alert')).toContainText('you were editing has been deleted');
  await button(page, 'Post as a new comment').click();
  await expect.poll(() => desk.texts(2)).toEqual(['Precious 0', 'Precious 1']);
});

test('quoting, links, completion and Ctrl+Enter work offline', async ({
  page,
  context,
  desk,
  repo,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const { id } = repo.addComment(1, { body: 'Try wax\r\n\r\nor soap', author: 'made-up-joiner' });
  await desk.open(1);
  await button(posts(page), 'Copy link').click();
  desk.offline();
  await expect(page.getByText('Link copied')).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toContain(`${REPO}/issues/1#issuecomment-${id}`);

  const box = textbox(page, 'Comment');
  await button(posts(page), 'Quote').click();
  await expect(box).toBeFocused();
  await page.keyboard.type('@join');
  await expect(page.getByRole('option', { selected: true, name: 'made-up-joiner' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await page.keyboard.type('see #squ');
  await page.getByRole('option', { name: '#2 Squeaky drawer' }).click();
  await page.keyboard.type('#');
  await expect(page.getByRole('listbox', { name: 'Issues' })).toBeVisible();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Backspace');
  await expect(box).toHaveValue('> Try wax\n>\n> or soap\n\n@made-up-joiner see #2 ');
  await page.keyboard.press('Meta+Enter');
  await expect(posts(page).last().getByRole('link', { name: '#2' })).toBeVisible();
  await expect(box).toBeEditable();
  await page.keyboard.press('Control+Enter');
  const complaint = page.getByText('Write a comment first.');
  await expect(complaint, 'a second press is not a mistake').toBeHidden();
  await button(page, 'Comment').click();
  await expect(complaint).toBeVisible();

  await button(page, 'Edit issue').click();
  await textbox(page, 'Title').fill('Loose leg');
  await page.keyboard.press('Control+Enter');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Loose leg');
});
