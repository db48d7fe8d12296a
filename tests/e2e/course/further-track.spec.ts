// Lessons 9 to 14 tell the learner what they will see. These tests do as the texts say, and look.
import { expect, ISSUE, test } from './learner.ts';

test('lessons 9 to 11 each show their problem, and then its cure', async ({ bench, learner }) => {
  test.slow();
  await learner.start('own-responses');
  await learner.previewSays('Ready');
  await learner.watchRequests();
  await learner.visit('blog/');
  await bench.expectRequests(/blog/, ['GET blog/ | Page | Network, through the worker | 200']);
  await learner.apply();
  await learner.previewSays('Ready');
  await learner.watchRequests();
  await learner.visit('photos/');
  await bench.expectRequests(/jpg/, ['GET photos/hills.jpg | Page | Worker | 200']);
  await learner.visit('blog/');
  await bench.expectRequests(/blog/, ['GET blog/ | Page | Network | 200']);
  await learner.network('Offline');
  await learner.visit('hello');
  await learner.sees('Hello from the worker');
  await learner.network('Online');

  const trips = bench.inspector.getByRole('row', { name: /boat\.svg.*Network.*(200|304)/ });
  await learner.next('cache-as-you-go');
  await learner.previewSays('Ready');
  await learner.visit('photos/');
  await learner.sees('boat.svg');
  await learner.network('Offline');
  await bench.press('Reload');
  await learner.nobodyAnswers();
  await learner.network('Online');
  await learner.apply(1);
  await learner.previewSays('Ready');
  await learner.watchRequests();
  await learner.visit('photos/');
  await expect(trips).toHaveCount(2);
  await learner.apply();
  await learner.previewSays('Ready');
  await learner.watchRequests();
  await learner.visit('photos/');
  await expect(trips).toHaveCount(1);
  await learner.finds('Storage', 'boat.svg');
  await learner.network('Offline');
  await learner.watchRequests();
  await learner.reload();
  await bench.expectRequests(/boat/, ['GET photos/boat.svg | Page | Worker | 200']);
  await learner.network('Online');

  await learner.next('offline-fallback');
  await learner.apply(1);
  await learner.previewSays('Ready');
  await learner.reload();
  await learner.network('Offline');
  await learner.click('About');
  await learner.finds('Console', 'about-view');
  await learner.visit('nowhere');
  await learner.nobodyAnswers();
  await learner.network('Online');
  await learner.apply();
  await learner.previewSays('Ready');
  await learner.network('Offline');
  await learner.visit('nowhere');
  await learner.sees('You are offline');
  await learner.visit('blog/');
  await learner.nobodyAnswers();
  await learner.visit('./');
  await learner.click('About');
  await learner.sees('could not be loaded');
});

test('lessons 12 to 14 each show their problem, and then its cure', async ({
  page,
  bench,
  learner,
}) => {
  test.slow();
  async function ship() {
    const newest = bench.inspector.getByRole('table', { name: 'Installs' }).getByRole('row').nth(1);
    const before = await newest.getByRole('rowheader').innerText();
    await bench.press('Ship a new version');
    await expect(newest.getByRole('rowheader')).not.toHaveText(before);
    const number = await newest.getByRole('rowheader').innerText();
    await expect(bench.worker(new RegExp(`${number}\\s+(Waiting|Active)`))).toBeVisible();
    return { number, kilobytes: parseFloat(await newest.getByRole('cell').last().innerText()) };
  }

  await page.setViewportSize({ width: 1366, height: 768 });
  await learner.start('updates');
  await learner.previewSays('Ready');
  await learner.apply(1);
  await expect(bench.worker('#2 Active: controls')).toBeVisible();
  await learner.reload();
  await expect(bench.worker((await ship()).number)).toContainText('controls the page');
  await learner.click('About');
  await learner.sees('could not be loaded');
  await learner.finds('Requests', '404');
  await learner.apply();
  await learner.previewSays('Update waiting');
  await learner.reopen();
  await ship();
  await learner.sees('Update now');
  await learner.reload();
  await learner.acceptUpdate();
  await learner.click('About');
  await learner.sees('built by you');
  await learner.enterToken();

  await learner.next('reuse-files');
  const before = await ship();
  await learner.apply();
  await learner.previewSays('Update waiting');
  await learner.acceptUpdate();
  const after = await ship();
  expect(after.kilobytes).toBeLessThan(before.kilobytes / 10);
  await learner.sees(ISSUE);
  await expect(bench.app.getByRole('listitem').first()).toBeInViewport({ ratio: 1 });

  await learner.next('import-scripts');
  await learner.apply(1);
  await learner.previewSays('Ready');
  await learner.visit('report');
  await learner.nobodyAnswers();
  await learner.finds('Console', 'importScripts');
  await learner.apply();
  await learner.previewSays('Ready');
  await bench.tab('Requests');
  // The browser's own update check can fetch the script just before the save's reset does.
  const imported = /cache-report\.js.*Worker Network (200|304)/;
  await expect(bench.inspector.getByRole('row', { name: imported }).first()).toBeVisible();
  await learner.network('Offline');
  await learner.visit('report');
  await learner.sees('Cache report');
});
