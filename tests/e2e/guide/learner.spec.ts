import { expectAccessible } from '../../support/accessibility.ts';
import { expect, solutionOf, test } from '../../support/guide.ts';

test('a learner fails, reads the hints, passes, goes offline, jumps ahead and undoes it', async ({
  page,
  guide,
  workshop,
  disk,
}) => {
  await workshop.goto('serve-offline');
  await guide.open();
  const right = `// My own worker.\n${await solutionOf('serve-offline', 'sw.ts')}`;

  await guide.replaceCode(right.replace('cached ?? fetch(request)', 'cached!'));
  await guide.button('Check my work').click();
  await expect(guide.checks.getByRole('status')).toContainText('Not yet', { timeout: 90_000 });
  const failure = guide.checks
    .getByRole('listitem')
    .filter({ has: page.getByRole('img', { name: 'failed' }) })
    .first();
  await expect(failure).toContainText(/respondWith|network/);
  const hint = await failure.innerText();
  await failure.getByRole('button', { name: 'Stronger hint' }).click();
  await expect.poll(async () => (await failure.innerText()).length).toBeGreaterThan(hint.length);
  await expectAccessible(page);

  await failure.getByRole('link', { name: 'Troubleshooting' }).click();
  await expect(guide.title).toHaveText('Troubleshooting');
  await page.getByRole('link', { name: 'Back to lesson 4' }).click();

  await failure.getByRole('button', { name: 'Show the diff' }).click();
  await expect(guide.dialog.getByRole('textbox', { name: 'Yours' })).toContainText('cached!');
  await expect(guide.dialog.getByRole('textbox', { name: 'Solution' })).toContainText('?? fetch');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  expect(disk.read('sw.ts')).toContain('cached!');

  await guide.replaceCode(right);
  await guide.button('Check my work').click();
  await expect(guide.checks.getByRole('status')).toHaveText('Lesson 4 passed', { timeout: 90_000 });
  await expect(page.getByRole('progressbar', { name: 'Lessons passed' })).toHaveAttribute(
    'value',
    '1',
  );

  await expect(guide.app.getByText('activated')).toBeVisible();
  await page.getByRole('radio', { name: 'Offline' }).click();
  await expect.poll(() => workshop.preview.network.mode).toBe('offline');
  const reloaded = page.waitForResponse(`${workshop.origins.preview}/app/`);
  await guide.button('Reload').click();
  expect((await reloaded).fromServiceWorker()).toBe(true);
  await expect(guide.app.getByText('registered for')).toBeVisible();

  await guide.appendCode('// Not saved yet.');
  await guide.button('Lessons').click();
  await guide.dialog.getByRole('link', { name: /^8 / }).click();
  await expect(page.getByText('You are only reading.')).toBeVisible();
  expect([disk.read('sw.ts'), disk.read('account.ts')]).toEqual([right, null]);

  await guide.button('Jump to start').click();
  await expect(guide.message).toContainText('Jumped to the start of lesson 8');
  expect(disk.read('sw.ts')).toBe(await solutionOf('cache-github', 'sw.ts'));

  await guide.button('Undo').click();
  await expect(page).toHaveURL(/#\/serve-offline$/);
  await expect(guide.code).toContainText('// Not saved yet.');
  expect([disk.read('sw.ts'), disk.read('account.ts')]).toEqual([
    `${right}// Not saved yet.`,
    null,
  ]);
});

test('one mistake gets one message, which leads to its line and goes stale on a save', async ({
  page,
  guide,
  workshop,
  disk,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await workshop.goto('lifecycle');
  const right = await solutionOf('lifecycle', 'lifecycle.ts');
  disk.write('main.ts', await solutionOf('lifecycle', 'main.ts'));
  disk.write('lifecycle.ts', right.replace(/^import .*/m, ''));
  await guide.open();
  await guide.button('Check my work').click();
  const status = guide.checks.getByRole('status');
  await expect(status).toContainText('Not yet', { timeout: 90_000 });
  await expect(guide.checks.getByRole('listitem')).toHaveText([
    /showWorker is not defined at lifecycle\.ts:\d+/,
  ]);
  expect((await guide.checks.boundingBox()).height).toBeLessThan(768 / 3);

  await guide.checks.getByRole('button', { name: 'Go to line' }).click();
  await expect(guide.code).toBeFocused();
  await guide.replaceCode(right);
  await expect(status).toContainText('Not yet');
  await guide.button('Save').click();
  await expect(status).toContainText('Out of date');
});

test('a lesson passes on its own checks, and is recorded only after the earlier ones', async ({
  page,
  guide,
  workshop,
  disk,
}) => {
  await workshop.goto('lifecycle');
  disk.write('lifecycle.ts', await solutionOf('lifecycle', 'lifecycle.ts'));
  const main = await solutionOf('lifecycle', 'main.ts');
  disk.write('main.ts', main.replace("'serviceWorker' in navigator", 'true'));
  await guide.open();
  const status = guide.checks.getByRole('status');
  await status.evaluate((element) => {
    window.said = [];
    const note = () => window.said.push(element.textContent);
    new MutationObserver(note).observe(element, {
      subtree: true,
      characterData: true,
      childList: true,
    });
  });
  await guide.button('Check my work').click();
  await expect(status).toContainText("an earlier lesson's check failed", { timeout: 90_000 });
  expect(await page.evaluate('said')).toContainEqual(expect.stringContaining('Lesson 2 passed.'));
  await expect(page.getByRole('progressbar', { name: 'Lessons passed' })).toHaveAttribute(
    'value',
    '0',
  );
});

test('a lesson can be finished by keyboard alone, and moving on keeps the code', async ({
  page,
  guide,
  context,
  disk,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await guide.open();
  const { keyboard } = page;
  async function tabTo(target, key = 'Tab') {
    for (let presses = 0; presses < 40; presses++) {
      await keyboard.press(key);
      if (await target.evaluate((element) => element === document.activeElement)) break;
    }
    await expect(target).toBeFocused();
  }

  for (const step of ['Give me a nudge', 'Show an outline', 'Show the answer']) {
    await tabTo(page.getByText(step));
    await keyboard.press('Enter');
  }
  await tabTo(guide.button('Apply the answer'));
  await keyboard.press('Enter');
  await expect(guide.code).toBeFocused();
  await tabTo(guide.button('Save'));
  await keyboard.press('Enter');
  await expect(guide.app.getByText('registered for')).toBeVisible();
  const mine = disk.read('main.ts');
  expect(mine).toBe(await solutionOf('register', 'main.ts'));

  await tabTo(guide.button('Check my work'), 'Shift+Tab');
  await keyboard.press('Enter');
  await expect(guide.checks.getByRole('status')).toHaveText('Lesson 1 passed', { timeout: 90_000 });
  await tabTo(page.getByRole('link', { name: 'Next lesson' }));
  await keyboard.press('Enter');
  await expect(guide.title).toBeFocused();
  await expect(guide.editor.getByRole('tab', { name: 'lifecycle.ts' })).toBeVisible();
  expect(disk.read('main.ts')).toBe(mine);
});

test('moving on early offers working code, and a backup brings the old code back', async ({
  page,
  guide,
  disk,
}) => {
  await guide.open();
  await guide.appendCode('// Half done.');
  await page.getByRole('link', { name: 'Next lesson' }).click();
  await expect(page.getByText('has not passed yet')).toBeVisible();
  await guide.button('Catch up').click();
  await expectAccessible(page);
  await guide.dialog.getByRole('button', { name: 'Jump to solution' }).click();
  await expect(guide.message).toContainText('Jumped to the solution of lesson 2');
  expect(disk.read('main.ts')).toBe(await solutionOf('lifecycle', 'main.ts'));

  await guide.button('Backups').click();
  await expect(guide.dialog).toContainText('Before jumping to the solution of lesson 2');
  await expectAccessible(page);
  await guide.button('Restore').click();
  await expect.poll(() => disk.read('main.ts')).toContain('// Half done.');
});
