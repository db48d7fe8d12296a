import { OTHER_TOKEN } from '../../../resources/practice-accounts.ts';
import { expectAccessible } from '../../support/accessibility.ts';
import { expect, storedData, test } from '../../support/tracker.ts';

const REPO = 'practice/trail-maps';
const clock = { ahead: 0 };

test.use({ trackerOptions: { now: () => Date.now() + clock.ahead } });

test('a long thread tells its story offline, folds what was hidden, and keeps its title in view', async ({
  page,
  tracker,
}) => {
  const repository = tracker.github.repository(REPO);
  const spam = repository.addComment(1, { body: 'Cheap boots' });
  repository.minimizeComment(spam.id, 'off-topic');
  for (let count = 0; count < 8; count++) repository.addComment(1, { body: 'Me too' });
  repository.editIssue(1, { title: 'Grey map' }, { actor: 'ann' });
  repository.editIssue(1, { state: 'closed' }, { actor: 'bo', commitId: 'abc1234def' });
  await tracker.signIn(page);
  await tracker.open(page, `#/${REPO}/issues/1`);
  await expect(page.getByText('This comment was hidden as off-topic.')).toBeVisible();
  await expect(page.getByText('Cheap boots')).toBeHidden();

  tracker.network.setMode('offline');
  await page.setViewportSize({ width: 390, height: 700 });
  await page.reload();
  await expect(page.locator('.event')).toContainText([
    'practice-colleague mentioned this in #3 First tile',
    'ann renamed this from Map goes blank when the signal drops to Grey map',
    'bo closed this as completed in commit abc1234',
  ]);
  await expect(page.getByRole('group', { name: 'Labels' })).toBeInViewport();
  await expectAccessible(page);

  await tracker.open(page, `#/${REPO}/issues/1#issuecomment-${spam.id}`);
  await expect(page.getByText('Cheap boots')).toBeInViewport();
  const heading = page.locator('.stuck > .issue-heading');
  await expect(heading).toContainText(/Grey map.*Closed/s);
  const [bar, title, linked] = await Promise.all(
    [page.getByRole('banner'), heading, page.locator('.linked')].map((one) => one.boundingBox()),
  );
  expect(Math.abs(title.y - (bar.y + bar.height))).toBeLessThan(3);
  expect(linked.y).toBeGreaterThan(title.y + title.height);
});

test('a private picture outlives its signature, offline too, for one account only', async ({
  page,
  tracker,
}) => {
  const notes = '#/practice-user/field-notes/issues/1';
  const picture = (name, id) => `![${name}](${tracker.apiUrl}/user-attachments/assets/${id})`;
  const body = picture('First', 'a-1') + picture('Other', 'a-2');
  const { id } = tracker.github.repository('practice-user/field-notes').addComment(1, { body });
  const expectShown = async () => {
    for (const name of ['A chart', 'First', 'Other'])
      await expect(page.getByRole('img', { name })).toHaveJSProperty('naturalWidth', 480);
  };
  const savedPictures = async () => {
    const [entries] = JSON.parse(await storedData(page));
    return entries.filter(([, url]) => url.includes('private-user-images'));
  };
  const devtools = await page.context().newCDPSession(page);
  // The browser keeps pictures in memory across a reload, and then does not ask the worker.
  const reload = () => devtools.send('Network.clearBrowserCache').then(() => page.reload());
  await tracker.signIn(page);
  await tracker.open(page, notes);
  await expectShown();
  // The worker saves a picture after it has answered with it.
  await expect.poll(savedPictures).toHaveLength(3);
  expect(await storedData(page)).not.toContain('jwt');

  clock.ahead += 10 * 60_000;
  await reload();
  await expectShown();
  expect(tracker.github.requests.filter(({ path }) => path.endsWith(`/${id}`))).toHaveLength(1);
  tracker.network.setMode('lie-fi');
  await reload();
  await expectShown();

  tracker.network.setMode('offline');
  await page.evaluate(() => caches.delete('offline-issues|images-v1'));
  await reload();
  await expect(page.getByText('Image not available: First')).toBeVisible();
  tracker.network.setMode('online');
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await expectShown();

  tracker.github.repository('practice-colleague/surprise-party').editIssue(1, { body });
  // The first account never signs out: its token just goes.
  await page.evaluate(() => localStorage.removeItem('githubToken'));
  await reload();
  await tracker.signIn(page, OTHER_TOKEN);
  expect(await savedPictures()).toEqual([]);
  tracker.network.setMode('offline');
  await tracker.open(page, '#/practice-colleague/surprise-party/issues/1');
  await expect(page.getByText('Image not available: First')).toBeVisible();
});
