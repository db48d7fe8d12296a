import { expectAccessible } from '../../support/accessibility.ts';
import { expect, solutionOf, test } from '../../support/guide.ts';

test('a new learner is welcomed, predicts, asks for help in steps and applies the answer', async ({
  page,
  guide,
  disk,
  workshop,
}) => {
  await page.goto(workshop.origins.guide);
  await expect(guide.title).toHaveText('Welcome');
  await page.getByRole('link', { name: 'Start lesson 1' }).click();

  const prediction = page.getByRole('radiogroup', { name: /What do you see/ });
  await expect(prediction.getByText('Right.')).toBeHidden();
  await prediction.getByRole('radio').first().check();
  await expect(prediction.getByText('Not quite.').first()).toBeVisible();

  for (const step of ['Give me a nudge', 'Show an outline']) {
    await expect(page.getByText('Show the answer')).toBeHidden();
    await page.getByText(step).click();
  }
  await page.getByText('Show the answer').click();
  await expectAccessible(page);

  // An edit elsewhere in the file is kept.
  const start = disk.read('main.ts');
  const solution = await solutionOf('register', 'main.ts');
  await guide.replaceCode(`// Mine.\n${start}`);
  await guide.button('Apply the answer').click();
  // The first merge waits for TypeScript to start.
  await expect(guide.message).toContainText('Applied the answer to main.ts', { timeout: 90_000 });
  expect(disk.read('main.ts')).toBe(`// Mine.\n${solution}`);
  await expect(guide.app.getByText('registered for')).toBeVisible();

  // An attempt at the same lines is replaced only on request, after a backup, and Undo brings it back.
  const attempt = start.replace('none yet', 'my attempt');
  await guide.replaceCode(attempt);
  await guide.button('Apply the answer').click();
  await expect(page.getByText('This does not merge with your main.ts.')).toBeVisible();
  await expect(guide.code).toContainText('my attempt');
  await guide.button('Replace my code').click();
  await expect(guide.message).toContainText('it replaced main.ts. Your version is in Backups.');
  expect(disk.read('main.ts')).toBe(solution);
  expect(workshop.live.view.backups[0].reason).toBe('applying the answer in lesson 1');
  await guide.button('Undo').click();
  await expect(guide.message).toContainText('back as it was');
  expect(disk.read('main.ts')).toBe(attempt);

  // These merge as text, but would declare the same function twice.
  await guide.replaceCode(`async function registerWorker() {}\n${start}`);
  await guide.button('Apply the answer').click();
  await guide.button('Replace my code').click();
  await expect(guide.message).toContainText('it replaced main.ts');
  expect(disk.read('main.ts')).toBe(solution);

  await page.getByRole('checkbox', { name: 'Show answers' }).check();
  await guide.open('precache');
  await page.reload();
  await guide.button('Apply the answer').first().click();
  await expect(guide.message).toContainText('Your workspace is on lesson 1');
});
