import { PRACTICE_LOGIN, PRACTICE_TOKEN } from '#resources/practice-accounts';
import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from '../../support/workshop.ts';

const ISSUE = 'Map goes blank when the signal drops';

/** Opens a checkpoint, and waits until its worker is active. */
async function visit(page, workshop, step) {
  await workshop.goto(step, { solved: true });
  await page.goto(`${workshop.origins.preview}/app/`);
  await expect(statusLines(page).last()).toHaveText(step === 1 ? /registered/ : 'activated');
}

async function signIn(page, token = PRACTICE_TOKEN) {
  await page.getByLabel('GitHub token').fill(token);
  await page.getByRole('button', { name: 'Save' }).click();
}

const statusLines = (page) => page.getByRole('definition');
const issue = (page) => page.getByRole('listitem').filter({ hasText: ISSUE });
const cacheNames = (page) => page.evaluate(() => caches.keys());

function cachedPaths(page, name) {
  return page.evaluate(async (name) => {
    const keys = await (await caches.open(name)).keys();
    return keys.map(({ url }) => new URL(url).pathname).sort();
  }, name);
}

function lookForUpdate(page) {
  return page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
}

test("checkpoint 1 registers a worker for the app's folder", async ({ page, workshop }) => {
  await visit(page, workshop, 1);
  await expect(statusLines(page)).toHaveText(`registered for ${workshop.origins.preview}/app/`);
  await expectAccessible(page);
});

test('checkpoint 2 shows a new worker waiting, after a reload too', async ({ page, workshop }) => {
  await visit(page, workshop, 2);
  await page.reload();
  await workshop.goto(3, { solved: true });
  await lookForUpdate(page);
  await expect(statusLines(page)).toHaveText([/registered/, 'activated', 'installed']);
  await page.reload();
  await expect(statusLines(page)).toHaveText([/registered/, 'activated', 'installed']);
});

test('checkpoint 3 caches the shell', async ({ page, workshop }) => {
  await visit(page, workshop, 3);
  const shell = ['/app/', '/app/main.js', '/app/style.css'];
  expect(await cachedPaths(page, 'tracker-shell')).toEqual(shell);
});

test('checkpoint 4 loads offline, with a query too', async ({ page, workshop }) => {
  await visit(page, workshop, 4);
  workshop.preview.network.setMode('offline');
  await page.goto(`${workshop.origins.preview}/app/?from=mail`);
  await expect(statusLines(page)).toHaveText([/registered/, 'activated']);
});

test("checkpoint 5 deletes checkpoint 4's cache once it is free", async ({ page, workshop }) => {
  const versioned = expect.stringMatching(/^tracker-shell-\w+$/);
  await visit(page, workshop, 4);
  await page.reload();
  await workshop.goto(5, { solved: true });
  await lookForUpdate(page);
  await expect(statusLines(page).last()).toHaveText('installed');
  expect(await cacheNames(page)).toEqual(['tracker-shell', versioned]);

  const outsideTheScope = `${workshop.origins.preview}/elsewhere`;
  await page.route(outsideTheScope, (route) => route.fulfill({ body: 'Elsewhere' }));
  await page.goto(outsideTheScope);
  await expect.poll(() => cacheNames(page)).toEqual([versioned]);
});

test('checkpoint 6 explains a bad token, and lists issues for a good one', async ({
  page,
  workshop,
}) => {
  await visit(page, workshop, 6);
  await signIn(page, 'mistyped');
  await expect(page.getByRole('alert')).toContainText('does not accept this token');
  await signIn(page, 'not a token');
  await expect(page.getByRole('alert')).toContainText('has a space');

  await signIn(page, ` ${PRACTICE_TOKEN} `);
  await expect(page.getByRole('heading', { name: PRACTICE_LOGIN })).toBeVisible();
  await page.reload();
  await expect(issue(page)).toBeVisible();
  await expect(page.getByRole('button', { name: 'Refresh' })).toBeVisible();
});

test("checkpoint 7 saves GitHub's answers", async ({ page, workshop }) => {
  await visit(page, workshop, 7);
  await page.reload();
  await signIn(page);
  await expect.poll(() => cachedPaths(page, 'tracker-github')).toEqual(['/issues', '/user']);
});

test('checkpoint 8 still lists the issues after the server has stopped', async ({
  page,
  workshop,
}) => {
  await visit(page, workshop, 8);
  await page.reload();
  await signIn(page);
  await expect(issue(page)).toBeVisible();
  await expect.poll(() => cachedPaths(page, 'tracker-github')).toEqual(['/issues', '/user']);

  await workshop.close();
  await page.reload();
  await expect(issue(page)).toBeVisible();
  await expect(page.getByText(/\d+ available offline/)).toBeVisible();
  await expect(page.getByRole('alert')).toBeHidden();
  await expectAccessible(page);
});
