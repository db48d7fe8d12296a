// Lessons 15 to 18 tell the learner what they will see. This test does as the texts say, in one
// workspace, and looks.
import { expect, ISSUE, test } from './learner.ts';

test('lessons 15 to 18 each show their problem, and then its cure', async ({ bench, learner }) => {
  test.slow();
  const { app } = bench;
  const status = app.locator('#status');
  const waiting = (title) => app.locator('new-issue').getByText(title);
  const listed = (title) => app.locator('issue-list').getByText(title);

  async function update(count) {
    await learner.apply(count);
    await learner.previewSays('Update waiting');
    await learner.acceptUpdate();
  }
  async function create(title) {
    await app.getByLabel('Title').fill(title);
    await learner.click('Create issue');
  }
  const isSaved = (title) =>
    expect
      .poll(() =>
        bench.inApp(async () => {
          const cache = await caches.open('tracker-github');
          return Promise.all((await cache.matchAll()).map((answer) => answer.text())).then(String);
        }),
      )
      .toMatch(new RegExp(`^(?=.*public_repos)(?=.*${title})`, 's'));

  await learner.start('connectivity');
  await learner.enterToken();
  await learner.apply();
  await expect(status).toContainText('online');
  await learner.network('Lie-fi');
  await expect(status).toContainText('lie-fi');
  await learner.network('Online');

  await learner.next('outbox');
  await update(1);
  await learner.network('Offline');
  await create('Lost in a tunnel');
  await expect(waiting('Lost in a tunnel')).toBeVisible();
  await learner.reload();
  await expect(status).toContainText('offline');
  await expect(waiting('Lost in a tunnel')).toBeHidden();
  await learner.network('Online');
  await update();
  await isSaved(ISSUE);
  // This outage is over before any probe has noticed it.
  await learner.network('Offline');
  await create('Kept in a tunnel');
  await expect(waiting('1 waiting for the network')).toBeVisible();
  await learner.network('Online');
  await expect(waiting('Kept in a tunnel')).toBeHidden();
  await bench.tab('Requests');
  await bench.press('Fail next write');
  await create('Refused at first');
  await learner.sees('status 500');
  await learner.reload();
  await expect(waiting('Refused at first')).toBeHidden();

  await learner.next('fresh-after-write');
  await learner.acceptUpdate();
  await isSaved('Kept in a tunnel');
  await expect(listed(/\d+ open/)).toBeVisible();
  await learner.watchRequests();
  await create('Sent but not seen');
  await learner.finds('Requests', '201');
  await expect(waiting('Sent but not seen')).toBeHidden();
  await learner.network('Offline');
  await learner.reload();
  await expect(listed('Kept in a tunnel')).toHaveCount(1);
  await expect(listed('Sent but not seen')).toBeHidden();
  await learner.network('Online');
  await update();
  await expect(listed(/\d+ open/)).toBeVisible();
  await learner.watchRequests();
  await bench.press('Fail next write');
  await create('Fresh at once');
  await learner.sees('status 500');
  await learner.click('Send now');
  await expect(listed('Fresh at once')).toBeVisible();
  await expect(
    bench.inspector.getByRole('row', { name: /GET.*\/issues.* Worker Network/ }),
  ).toHaveCount(1);
  await isSaved('Fresh at once');

  await learner.next('workbox');
  await update(3);
  await learner.network('Offline');
  await bench.press('Reload');
  await learner.nobodyAnswers();
  await learner.network('Online');
  await bench.press('Reload');
  await learner.sees(ISSUE);
  await update();
  await learner.finds('Storage', 'tracker-precache');
  await learner.network('Offline');
  await learner.reload();
  await expect(listed('Fresh at once')).toBeVisible();
});
