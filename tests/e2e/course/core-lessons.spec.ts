// Lessons 1 to 8 tell the learner what they will see. These tests do as the texts say, and look.
import { expect, ISSUE, test } from './learner.ts';

test('lessons 1 to 5 each show their problem, and then its cure', async ({ bench, learner }) => {
  test.slow();
  const status = bench.app.locator('#status');

  await learner.start('register');
  await learner.network('Offline');
  await bench.press('Reload');
  await learner.nobodyAnswers();
  await learner.network('Online');
  await learner.apply();
  await learner.sees(/registered for .*\/app\/$/);
  await expect(bench.worker('Active')).toBeVisible();
  await learner.finds('Console', 'Hello from the worker');

  await learner.next('lifecycle');
  await learner.reload();
  await learner.previewSays('Controlled');
  await learner.edit('sw.ts', 'Hello', 'Hi');
  await expect(bench.worker('#2 Waiting')).toBeVisible();
  await learner.reload();
  await learner.reload();
  await expect(bench.worker('#2 Waiting')).toBeVisible();
  await learner.apply();
  await expect(status).toContainText(/#1\s*activated.*#2\s*installed/);
  await bench.press('Ship a new version');
  await expect(status).toContainText(/#2\s*redundant.*#3\s*installed/);
  await learner.reopen();
  await expect(status).toContainText(/app\/\s*Worker #3\s*activated$/);

  await learner.next('precache');
  await learner.watchRequests();
  await learner.reload();
  await bench.expectRequests(/style/, ['GET style.css | Page | Network | 304']);
  expect(await learner.caches()).toEqual([]);
  await learner.apply();
  await learner.previewSays('Update waiting');
  await learner.finds('Storage', 'tracker-shell');
  await learner.reopen();
  await learner.edit('sw.ts', "'main.js'", "'main.js', 'missing.css'");
  await expect(bench.worker('install failed').first()).toBeVisible();
  await expect(bench.worker('Active')).toContainText('controls the page');
  await learner.previewSays('Install failed');
  await learner.edit('sw.ts', ", 'missing.css'", '');
  await learner.previewSays('Ready');
  await learner.edit('sw.ts', 'const SHELL =', 'alert(); const SHELL =');
  await learner.previewSays('Install failed');
  await learner.edit('sw.ts', 'alert(); ', '');
  await learner.previewSays('Ready');

  await learner.next('serve-offline');
  await learner.network('Offline');
  await bench.press('Reload');
  await learner.nobodyAnswers();
  await learner.finds('Storage', 'tracker-shell');
  await learner.network('Online');
  await learner.apply();
  await learner.previewSays('Ready');
  await learner.previewSays('Not controlled');
  await learner.network('Offline');
  await learner.watchRequests();
  await learner.reload();
  await bench.expectRequests(/main/, ['GET main.js | Page | Worker | 200']);
  await learner.visit('?from=mail');
  await bench.expectRequests(/mail/, ['GET ./?from=mail | Page | Worker | 200']);
  await learner.network('Lie-fi');
  await learner.reload();
  await learner.network('Online');

  await learner.next('versions');
  await learner.edit('index.html', '<h1>My', '<h1>All my');
  await learner.reload();
  await learner.sees(/^My issues/);
  await expect(bench.worker('Waiting')).toHaveCount(0);
  await learner.apply();
  await learner.previewSays('Update waiting');
  await learner.sees(/^My issues/);
  expect(await learner.caches()).toHaveLength(2);
  await learner.reopen();
  await learner.sees('All my issues');
  expect(await learner.caches()).toHaveLength(1);
});

test('lessons 6 to 8 each show their problem, and then its cure', async ({ bench, learner }) => {
  test.slow();
  await learner.start('list-issues');
  await learner.apply(1);
  await learner.enterToken();
  await learner.sees('Save a token');
  await learner.apply();
  await learner.enterToken('wrong');
  await learner.sees('does not accept this token');
  await learner.enterToken();
  await learner.sees(ISSUE);
  await learner.reload();
  await learner.sees(ISSUE);
  await learner.network('Offline');
  await learner.reload();
  await learner.sees('GitHub cannot be reached');
  await learner.network('Online');

  await learner.next('cache-github');
  await learner.reopen();
  await learner.sees(ISSUE);
  expect(await learner.caches()).not.toContain('tracker-github');
  await learner.apply();
  await learner.previewSays('Update waiting');
  await learner.reopen();
  await learner.sees(ISSUE);
  await learner.finds('Storage', 'tracker-github');
  await bench.tab('Requests');
  await bench.press('Fail next read');
  await learner.click('Refresh');
  await learner.sees('status 500');

  await learner.next('cache-then-network');
  await learner.reload();
  await learner.sees(ISSUE);
  await learner.network('Lie-fi');
  await learner.reload();
  await learner.sees('Asking GitHub…');
  await learner.network('Online');
  await learner.apply();
  await learner.previewSays('Update waiting');
  expect(await learner.caches()).toContain('tracker-github');
  await learner.reopen();
  await learner.network('Offline');
  await learner.reload();
  await learner.sees('available offline');
  await expect(bench.app.getByRole('alert')).toBeHidden();
  for (const mode of ['Lie-fi', 'Slow']) {
    await learner.network(mode);
    await learner.reload();
    await learner.sees('updating…');
  }
  await learner.sees(/\d+ open/);
});
