// Lessons 15 to 18 tell the learner what they will see. This test does as the texts say, in one
// workspace, and looks.
import { findStep, handouts } from '../../../app/server/course/course.ts';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import { solutionOf } from '../../support/guide.ts';
import { expect, test } from '../inspector/bench.ts';

test('lessons 15 to 18 each show their problem, and then its cure', async ({ bench, workshop }) => {
  test.slow();
  const { app } = bench;
  const status = app.locator('#status');
  const waiting = (title) => app.locator('new-issue').getByText(title);
  const listed = (title) => app.locator('issue-list').getByText(title);
  const click = (name) => app.getByRole('button', { name, exact: true }).click();

  async function solve(slug, ...paths) {
    await bench.network('Online');
    await bench.tab('Lifecycle');
    const texts = paths.map(async (path) => [path, await solutionOf(slug, path)]);
    await bench.save(
      Object.fromEntries([...(await handouts(findStep(slug))), ...(await Promise.all(texts))]),
    );
    await bench.control();
  }
  async function switchTo(mode) {
    await bench.network(mode);
    await expect.poll(() => workshop.preview.network.mode).toBe(mode.toLowerCase());
  }
  async function create(title) {
    await app.getByLabel('Title').fill(title);
    await click('Create issue');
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

  await bench.open('import-scripts');
  await bench.control();
  await app.getByLabel('GitHub token').fill(PRACTICE_TOKEN);
  await click('Save');

  await solve('connectivity', 'main.ts', 'connectivity.ts');
  await expect(status).toContainText('online');
  await switchTo('Lie-fi');
  await expect(status).toContainText('lie-fi');

  await solve('outbox', 'main.ts');
  await switchTo('Offline');
  await create('Lost in a tunnel');
  await expect(waiting('Lost in a tunnel')).toBeVisible();
  await bench.reload();
  await expect(status).toContainText('offline');
  await expect(waiting('Lost in a tunnel')).toBeHidden();

  await solve('outbox', 'outbox.ts');
  await isSaved('Map goes blank');
  // This outage is over before any probe has noticed it.
  await switchTo('Offline');
  await create('Kept in a tunnel');
  await expect(waiting('1 waiting for the network')).toBeVisible();
  await switchTo('Online');
  await expect(waiting('Kept in a tunnel')).toBeHidden();
  await switchTo('Offline');
  await bench.reload();
  await expect(listed('Map goes blank')).toBeVisible();
  await expect(listed('Kept in a tunnel')).toBeHidden();

  await solve('fresh-after-write', 'main.ts', 'sw.ts', 'sw/writes.ts', 'sw/github.ts');
  await expect(listed('Kept in a tunnel')).toHaveCount(1);
  await bench.tab('Requests');
  await bench.press('Fail next write');
  await create('Fresh at once');
  await expect(app.getByText('status 500')).toBeVisible();
  await click('Send now');
  await expect(listed('Fresh at once')).toBeVisible();
  await expect(
    bench.inspector.getByRole('row', { name: /GET.*\/issues.* Worker Network/ }),
  ).toHaveCount(1);

  await solve('workbox', 'sw.ts');
  await isSaved('Fresh at once');
  await switchTo('Offline');
  await bench.reload();
  await expect(listed('Fresh at once')).toBeVisible();
  await bench.tab('Storage');
  await expect(bench.inspector.getByText('tracker-precache')).toBeVisible();
});
