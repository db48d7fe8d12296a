// Each challenge says how to reproduce its complaint. These tests do that in the preview, and look.
import { expect, test } from './learner.ts';

async function begin(learner, slug) {
  await learner.start(slug);
  await learner.previewSays('Ready');
  await learner.reload();
}

async function deploySolution(learner) {
  await learner.solve();
  await learner.previewSays('Update waiting');
  await learner.reopen();
}

test('stuck-version keeps the old page until it is mended', async ({ learner }) => {
  await begin(learner, 'stuck-version');
  await learner.edit('index.html', 'lentil', 'onion');
  await learner.previewSays('Update waiting');
  await learner.reopen();
  await learner.sees('lentil soup');
  await deploySolution(learner);
  expect(await learner.caches()).toHaveLength(1);
});

test("someone-elses-data shows Ben Ada's profile", async ({ bench, learner }) => {
  await begin(learner, 'someone-elses-data');
  await learner.sees('You are Ada');
  await learner.watchRequests();
  await learner.click('Sign in as Ben');
  await bench.expectRequests(/profile/, ['GET api/profile | Page | Worker | 200']);
  await learner.sees('You are Ada');
  await deploySolution(learner);
  await learner.sees('You are Ben');
});

test('full-disk counts tiny pictures in megabytes, and keeps an old avatar', async ({
  bench,
  learner,
}) => {
  await begin(learner, 'full-disk');
  await learner.click('More photos');
  await learner.sees(/uses \d{2,}\.\d MB/);
  await learner.click('Change my avatar');
  await learner.sees('new colour');
  await learner.reload();
  await expect(bench.app.getByAltText('Your avatar')).toHaveJSProperty('naturalWidth', 48);
  await learner.finds('Storage', '9 entries, size unknown');
  await learner.finds('Storage', 'CDN avatar.svg');

  // A cure would seem to make things worse if the space of the deleted pictures were still counted.
  await bench.press('Reset worker and caches');
  await learner.previewSays('Not controlled');
  const { usage } = await bench.inApp(() => navigator.storage.estimate());
  expect(usage).toBeLessThan(1e6);
});

test('silent-audio skips only online, until it is mended', async ({ bench, learner }) => {
  async function skipsTo(seconds) {
    await expect(bench.app.locator('audio')).toHaveJSProperty('duration', 60);
    await learner.click('Skip to 0:45');
    await learner.sees(`Now at ${seconds} seconds`);
  }
  await begin(learner, 'silent-audio');
  await skipsTo(45);
  await learner.network('Offline');
  await learner.reload();
  await skipsTo(0);
  await learner.finds('Requests', 'Range: bytes=0-');
  await learner.network('Online');
  await learner.solve();
  await learner.previewSays('Ready');
  await learner.network('Offline');
  await learner.reload();
  await skipsTo(45);
});

test('slow-news stays on one edition, until it is mended', async ({ bench, learner }) => {
  await begin(learner, 'slow-news');
  await bench.app.getByRole('link', { name: 'Read the news' }).click();
  await learner.sees('Edition 1');
  await learner.reload();
  await learner.sees('Edition 1');
  await learner.solve();
  await learner.previewSays('Ready');
  await learner.watchRequests();
  await learner.visit('news');
  await learner.sees('Edition 2');
  await bench.expectRequests(/news/, ['GET news | Page | Network, through the worker | 200']);
  await learner.network('Lie-fi');
  await learner.reload();
  await learner.sees('Edition 2');
});

test('new-host works only once, until it is mended', async ({ bench, learner }) => {
  await learner.start('new-host');
  await learner.previewSays('Ready');
  await learner.sees('High water');
  await bench.press('Reload');
  await learner.previewSays('The answer was refused');
  await learner.finds('Storage', /index\.html\s+redirected/);
  await learner.solve();
  await learner.previewSays('Ready');
  await learner.network('Offline');
  await learner.reload();
  await learner.sees('activated');
});

test('kill-switch brings back a broken page with its unsent message', async ({
  page,
  bench,
  learner,
}) => {
  const message = bench.app.getByLabel('Your unsent message');
  await begin(learner, 'kill-switch');
  await expect(page.getByLabel('On save').locator(':checked')).toHaveText('Update');
  await message.fill('Please call me');
  await expect(bench.app.locator('#status')).toBeEmpty();
  await learner.solve();
  await learner.sees('retired');
  await expect(message).toHaveValue('Please call me');
  expect(await learner.caches()).toEqual([]);
});
