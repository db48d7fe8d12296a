import { expectAccessible } from '../../support/accessibility.ts';
import { allSent, button, comment, expect, outboxLink, posts, REPO } from './support.ts';
import { section, test, textbox, toggle } from './support.ts';

const POST = { method: 'POST' };

test('after each kind of unknown outcome, the comment is there once', async ({
  page,
  desk,
  tracker,
}) => {
  await page.clock.install();
  await desk.open(1);
  const faults = ['error-after-write', 'cut-mid-body', 'portal', 'server-error'];
  for (const fault of faults) {
    const { reached } = tracker.github.fail(fault, POST);
    await comment(page, fault);
    await reached;
    await skipWaitsUntilSent(page);
  }
  const silent = tracker.github.hold({ ...POST, after: true, times: 1 });
  await comment(page, 'timeout');
  await silent.reached;
  await skipWaitsUntilSent(page);

  expect(desk.texts()).toEqual([...faults, 'timeout']);
  expect(desk.writes(), 'only the two that never landed are sent again').toHaveLength(7);
  await expect(posts(page)).toHaveCount(5);
});

test('duplicates are removed, and the same words twice on purpose stay', async ({
  page,
  desk,
  repo,
  tracker,
}) => {
  await desk.open(1);
  tracker.github.fail('applied-twice', POST);
  await comment(page, '+1');
  await comment(page, '+1');
  await allSent(page);
  expect(desk.texts()).toEqual(['+1', '+1']);
  await expect(posts(page)).toHaveCount(2);

  tracker.github.fail('applied-twice', POST);
  await tracker.open(page, `#/${REPO}/issues/new`);
  await textbox(page, 'Title').fill('Double');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/issues\/4$/);
  await expect.poll(() => repo.issue(3).stateReason).toBe('duplicate');
  expect(repo.issue(4).state).toBe('open');
});

test('tabs update live, one sends, and another takes over when it closes in mid-write', async ({
  page,
  context,
  desk,
  tracker,
}) => {
  const other = await context.newPage();
  await desk.open(1, other);
  await desk.open(1);
  const held = tracker.github.hold({ ...POST, after: true, times: 1 });
  await textbox(other, 'Comment').fill('one');
  await expect(textbox(page, 'Comment')).toHaveValue('one');
  await button(other, 'Comment').click();
  await held.reached;
  await expect(textbox(page, 'Comment')).toHaveValue('');
  await comment(page, 'two');
  await expect(posts(other)).toContainText(['one', 'two']);
  await expect
    .poll(() => page.evaluate(async () => (await navigator.locks.query()).pending))
    .toContainEqual(expect.objectContaining({ name: expect.stringMatching(/outbox$/) }));
  expect(desk.writes()).toHaveLength(1);

  await other.close();
  await allSent(page);
  expect(desk.texts()).toEqual(['one', 'two']);
  expect(desk.writes()).toHaveLength(2);
});

test('a refusal is parked to edit, retry or discard, and blocks nothing else', async ({
  page,
  desk,
  repo,
  tracker,
}) => {
  repo.editIssue(1, { locked: true });
  // Access is lost after the tracker has asked about it.
  await desk.open(1);
  await expect
    .poll(() => tracker.github.requests.some(({ path }) => path === '/repos/practice/desk'))
    .toBe(true);
  repo.settings.collaborators = [];
  for (const text of ['Frist', 'Second thoughts', 'Third']) await comment(page, text);
  await desk.open(2);
  await toggle(page, 'assignees', ['practice-user']);
  await expect(page.getByRole('alert')).toContainText('GitHub did not remove the assignee');
  await expect(page.getByRole('group', { name: 'Assignees' })).toContainText('practice-user');
  await button(page, 'Dismiss').click();

  await outboxLink(page).click();
  const refused = section(page, 'Needs your attention');
  await expect(refused).toContainText(/locked[^]*Frist/);
  await expect(section(page, 'To send')).toContainText('settle an earlier change');
  await expectAccessible(page);
  await button(section(page, 'To send'), 'Discard').first().click();
  await button(page.getByRole('dialog'), 'Discard').click();

  await button(refused, 'Retry').click();
  await expect.poll(() => desk.writes().filter(({ status }) => status === 403)).toHaveLength(2);
  await button(refused, 'Edit').click();
  await textbox(page, 'Text').fill('First');
  repo.editIssue(1, { locked: false });
  await button(page, 'Save and send').click();
  await allSent(page);
  expect(desk.texts()).toEqual(['First', 'Third']);
});

test('a rate limit is explained and waited out, and focus or the button sends at once', async ({
  page,
  desk,
  tracker,
}) => {
  await page.clock.install();
  await desk.open(1);
  tracker.github.fail('secondary-limit', { ...POST, retryAfter: 600 });
  await comment(page, 'limited');
  await outboxLink(page).click();
  await expect(page.getByRole('alert')).toContainText('Waiting for GitHub’s rate limit');
  await page.clock.fastForward('10:00');
  await allSent(page);

  const triggers = {
    button: () => button(page, 'Send now').click(),
    focus: () => page.evaluate(() => dispatchEvent(new Event('focus'))),
  };
  for (const [name, trigger] of Object.entries(triggers)) {
    await desk.open(1);
    // With time stopped, no timer can be what sends it.
    await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 20_000);
    const outage = tracker.github.fail('server-error', { path: '/user', times: Infinity });
    await comment(page, name);
    await outboxLink(page).click();
    await expect(page.getByRole('alert')).toContainText('server error');
    outage.clear();
    await trigger();
    await allSent(page);
  }
  expect(desk.texts()).toEqual(['limited', 'button', 'focus']);
});

/** Moves the page's clock on while the sender is waiting for something. */
async function skipWaitsUntilSent(page) {
  await expect
    .poll(
      async () => {
        await page.clock.fastForward(2000);
        return outboxLink(page).innerText();
      },
      { intervals: [100] },
    )
    .not.toMatch(/\d/);
}
