import { OTHER_LOGIN, PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { expectAccessible } from '../../support/accessibility.ts';
import { refresh, rows } from '../../support/tracker.ts';
import { allSent, BODY, button, comment, editIssue, expect, outboxLink } from './support.ts';
import { posts, REPO, test, textbox, toggle } from './support.ts';

test('every kind of change shows at once offline, survives a reload and arrives once', async ({
  page,
  desk,
  repo,
  tracker,
}) => {
  await desk.open(1);
  // The picker's choices are saved ahead of need, assignees last.
  const choices = `${tracker.apiUrl}/repos/${REPO}/assignees?per_page=100`;
  await expect
    .poll(() => page.evaluate((url) => caches.match(url).then(Boolean), choices))
    .toBe(true);
  desk.offline();
  await button(page, 'Edit assignees').click();
  await expect(page.getByRole('checkbox', { name: OTHER_LOGIN })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await textbox(page, 'Comment').fill('Needs **glue** <img src=x onerror=alert(1)>');
  await button(page, 'Preview').click();
  await expect(page.getByRole('region', { name: 'Preview' }).getByRole('strong')).toHaveText(
    'glue',
  );
  await button(page, 'Comment').click();
  await expect(posts(page)).toContainText(['Pending']);
  await editIssue(page, { Title: 'Loose leg', Description: `${BODY}!` });
  await toggle(page, 'labels', ['bug', 'wood']);
  await toggle(page, 'assignees', [OTHER_LOGIN]);
  await page.getByLabel('Reason for closing').selectOption('as not planned');
  await button(page, 'Close issue').click();
  await expect(button(page, 'Reopen issue')).toBeFocused();
  // The second half of a double click must not reopen it.
  await button(page, 'Reopen issue').dispatchEvent('click', { detail: 2 });

  await page.reload();
  await expect(page.getByRole('heading', { name: 'Loose leg' })).toBeVisible();
  await expect(page.getByRole('group', { name: 'Labels' }).getByRole('link')).toHaveText(['wood']);
  await expect(outboxLink(page)).toHaveAccessibleName('Outbox 6 to send');
  await tracker.open(page, '#/');
  await expect(rows(page)).toContainText(['Squeaky drawer']);
  await expect(rows(page)).toHaveCount(1);

  // No event and no button: the page finds out by itself.
  tracker.network.setMode('online');
  await allSent(page);
  expect(desk.texts()).toEqual(['Needs **glue** <img src=x onerror=alert(1)>']);
  expect(repo.issue(1)).toMatchObject({
    title: 'Loose leg',
    body: `${BODY}!`,
    labels: ['wood'],
    assignees: [PRACTICE_LOGIN, OTHER_LOGIN],
    stateReason: 'not_planned',
  });
  expect(desk.writes()).toHaveLength(7);
});

test('an issue made offline is commented on and closed before it has a number', async ({
  page,
  desk,
  repo,
}) => {
  desk.offline();
  await button(page, 'New issue').click();
  await page.getByLabel('Repository', { exact: true }).fill(`https://github.com/${REPO}/issues`);
  await textbox(page, 'Description').fill('Seen from seat 14A');
  await button(page, 'Create issue').click();
  await expect(page.getByRole('alert')).toHaveText('Give the issue a title.');
  await expectAccessible(page);
  await textbox(page, 'Title').fill('Scratched top');
  await button(page, 'Edit labels').click();
  await textbox(page, 'Filter labels').fill('varnish');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();

  await page.reload();
  await expect(textbox(page, 'Description')).toHaveValue('Seen from seat 14A');
  await button(page, 'Create issue').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Scratched top');
  await textbox(page, 'Comment').fill('Polished out');
  await button(page, 'Post and close issue').click();
  await expect(posts(page)).toHaveCount(1);
  await textbox(page, 'Comment').fill('Still typing');

  await desk.online();
  await allSent(page);
  await expect(page).toHaveURL(/issues\/3$/);
  await expect(textbox(page, 'Comment')).toBeFocused();
  await page.reload();
  await expect(textbox(page, 'Comment')).toHaveValue('Still typing');
  expect(repo.issues().slice(2)).toMatchObject([{ state: 'closed', labels: ['varnish'] }]);
  expect(desk.texts(3)).toEqual(['Polished out']);
});

test('a confirmed change never leaves the screen while lists lag, nor after a reload offline', async ({
  page,
  desk,
  repo,
  tracker,
}) => {
  repo.lag();
  await desk.open(1);
  await comment(page, 'Fixed');
  await button(page, 'Close issue').click();
  await expect.poll(() => repo.issue(1).state).toBe('closed');
  await allSent(page);
  await Promise.all([page.waitForResponse(/\/comments/), refresh(page)]);
  await expect(posts(page)).toContainText(['Fixed']);

  await tracker.open(page, '#/');
  await Promise.all([page.waitForResponse(/filter=assigned/), refresh(page)]);
  desk.offline();
  await page.addInitScript(() => {
    new MutationObserver(() => {
      window.flashed ||= document.body?.textContent.includes('Wobbly leg');
    }).observe(document, { subtree: true, childList: true, characterData: true });
  });
  await page.reload();
  await expect(rows(page)).toContainText(['Squeaky drawer']);
  expect(await page.evaluate(() => window.flashed)).toBe(false);
  await desk.open(1);
  await expect(posts(page)).toContainText(['Fixed']);
  await expect(button(page, 'Reopen issue')).toBeVisible();
});

test('edits that do not overlap merge, and those that do are shown side by side', async ({
  page,
  desk,
  repo,
}) => {
  await desk.open(1);
  await button(page, 'Edit issue').click();
  await textbox(page, 'Title').fill('My title');
  await textbox(page, 'Description').fill(`My first line\n\nSecond line\n\nThird line`);
  // A refresh behind the open editor must not make their work look like mine to replace.
  repo.editIssue(1, { title: 'Their title', body: 'Their first line\n\nSecond line\n\nTheir end' });
  await refresh(page);
  await expect(page.getByRole('heading', { name: 'Their title' })).toBeVisible();
  await button(page, 'Save changes').click();

  await expect(page.getByRole('figure')).toContainText(['My title', 'Their title']);
  await button(page, 'Keep theirs').click();
  await expect(page.getByRole('heading', { level: 1 })).toBeFocused();
  await expect(page.getByRole('mark')).toHaveText(['My first line', 'Their first line']);
  // The second half of a double click lands on this next conflict, and must not settle it.
  await button(page, 'Keep theirs').dispatchEvent('click', { detail: 2 });
  expect(desk.writes()).toEqual([]);
  await expectAccessible(page);

  await button(page, 'Combine by hand').click();
  await expect(textbox(page, 'Text')).toHaveValue('My first line\n\nSecond line\n\nTheir end');
  await textbox(page, 'Text').fill('Our first line\n\nSecond line\n\nTheir end');
  repo.editIssue(1, { body: `${repo.issue(1).body}\nAnd more` });
  await button(page, 'Save and send').click();
  await allSent(page);
  expect(repo.issue(1)).toMatchObject({
    title: 'Their title',
    body: 'Our first line\n\nSecond line\n\nTheir end\nAnd more',
  });
});
