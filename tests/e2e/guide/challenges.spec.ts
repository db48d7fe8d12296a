import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from '../../support/guide.ts';

test('a challenge is offered, keeps its secret, and gives the learner’s app back', async ({
  page,
  guide,
  disk,
  workshop,
}) => {
  await workshop.goto('cache-then-network');
  await guide.open('cache-then-network');
  await page.getByRole('checkbox', { name: 'Show answers' }).check();
  await guide.appendCode('// My own app.');
  await page.getByRole('link', { name: 'Still the old page' }).click();
  await guide.button('Start the challenge').click();
  await expect(guide.button('Back to my app')).toBeVisible();
  expect(workshop.live.view.progress.current).toBe('stuck-version');

  const lesson = page.getByRole('region', { name: 'Lesson', exact: true });
  await expect(lesson.locator('details[open]')).toHaveCount(0);
  await expect(lesson.getByText('Give me another hint').first()).toBeHidden();
  await lesson.getByText('Give me a hint').click();
  await expect(lesson.getByText('Give me another hint').first()).toBeVisible();
  await expectAccessible(page);

  // The learner's worker arrives as an update to the one that the challenge began with.
  const worker = page.getByRole('status', { name: 'Worker' });
  await guide.appendCode('console.log("My attempt.");');
  await guide.button('Visit with the old worker').click();
  await expect(guide.message).toContainText('The preview has the old worker');
  await expect(worker).toHaveText('Update waiting');

  await guide.button('Back to my app').click();
  await expect(guide.title).toHaveText('Cache, then network');
  expect(disk.read('sw/github.ts')).toContain('// My own app.');

  await guide.button('Lessons').click();
  await guide.dialog.getByRole('link', { name: /Still the old page/ }).click();
  await guide.button('Continue the challenge').click();
  await expect(guide.code).toContainText('My attempt.');
});
