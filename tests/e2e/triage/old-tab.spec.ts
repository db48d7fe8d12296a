// A tab that still runs a release, beside one that has updated and written new kinds of change.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { button, outboxLink, posts, textbox } from '../outbox/support.ts';
import { readStorage } from '../released/browser-storage.ts';
import { cutGitHub, LISTED, openWithStorage, test } from '../released/scenario.ts';

const STORED = new URL('../released/stored/20a7b87/', import.meta.url);

function releasedApp() {
  const files = JSON.parse(gunzipSync(readFileSync(new URL('app.json.gz', STORED))));
  return new Map(Object.entries(files).map(([path, data]) => [path, Buffer.from(data, 'latin1')]));
}

async function storedOutbox(page) {
  return (await readStorage(page)).indexedDB.find(({ name }) => name.endsWith('|outbox'));
}

test('a tab of 20a7b87 leaves a newer outbox alone, keeps its text and asks for a reload', async ({
  page: oldTab,
  context,
  tracker,
  front,
}) => {
  cutGitHub({ tracker, front });
  const todaysApp = tracker.files;
  tracker.files = releasedApp();
  const stored = JSON.parse(readFileSync(new URL('tracker.json', STORED), 'utf8'));
  await openWithStorage(oldTab, tracker, stored);
  const issue = `#/${LISTED}/issues/2`;
  await tracker.open(oldTab, issue);
  await oldTab.reload();
  await expect(textbox(oldTab, 'Comment')).toHaveValue('Half a thought');
  const released = await storedOutbox(oldTab);

  tracker.files = todaysApp;
  const newTab = await context.newPage();
  await tracker.open(newTab, issue);
  await newTab.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await Promise.all([newTab.waitForEvent('load'), button(newTab, 'Update').click()]);
  await button(posts(newTab), 'Add reaction').waitFor();
  expect(await storedOutbox(newTab), 'the migration').toEqual({ ...released, version: 2 });
  await button(posts(newTab), 'Add reaction').click();
  await button(newTab, 'Heart').click();
  await expect(outboxLink(newTab)).toHaveAccessibleName('Outbox 9 to send');
  const upgraded = await storedOutbox(newTab);
  await newTab.close();

  front.handlers.set('api.github.com', tracker.api);
  await textbox(oldTab, 'Comment').fill('A whole thought');
  await button(oldTab, 'Comment').click();
  await expect(oldTab.getByRole('alert').filter({ hasText: 'A newer version' })).toContainText(
    'Copy any text that you have just typed, then reload.',
  );
  await oldTab.evaluate((lock) => {
    // This wakes the old sender, and the lock is free again once it has tried.
    dispatchEvent(new Event('online'));
    return navigator.locks.request(lock, () => {});
  }, upgraded.name);
  expect(await storedOutbox(oldTab)).toEqual(upgraded);
  expect(tracker.github.requests.filter(({ method }) => method !== 'GET')).toEqual([]);

  const asked = oldTab.waitForEvent('dialog');
  await oldTab.close({ runBeforeUnload: true });
  await (await asked).dismiss();
  await expect(textbox(oldTab, 'Comment')).toHaveValue('A whole thought');

  cutGitHub({ tracker, front });
  oldTab.once('dialog', (dialog) => dialog.accept());
  await oldTab.reload();
  await expect(textbox(oldTab, 'Comment')).toHaveValue('Half a thought');
  await expect(outboxLink(oldTab)).toHaveAccessibleName('Outbox 9 to send');
  await expect(button(oldTab, 'Heart: 1')).toHaveAttribute('aria-pressed', 'true');
});
