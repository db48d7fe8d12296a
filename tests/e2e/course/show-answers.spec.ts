import { checkpointOf, listLessons } from '../../../app/server/course/course.ts';
import { expect, test } from '../../support/guide.ts';

test('with Show answers on, clicks alone lead from the opening page through the core track', async ({
  page,
  guide,
  disk,
  workshop,
}) => {
  const onward = page.getByRole('link', { name: /^(Next lesson|Continue|Start lesson)/ });
  await page.goto(workshop.origins.guide);
  await onward.click();
  await page.getByRole('checkbox', { name: 'Show answers' }).check();

  for (const step of listLessons().slice(0, 8)) {
    await expect(page.getByText(`Lesson ${step.number} ·`)).toBeVisible();
    await expect.poll(() => workshop.live.view.progress.current).toBe(step.slug);
    await expect(page.getByText('You are only reading.')).toBeHidden();
    // This notice moves the buttons as it appears.
    if (step.number > 1) await expect(page.getByText('has not passed yet')).toBeVisible();
    for (const button of await page.locator('[data-apply]').all()) {
      await button.click();
      await expect(guide.message).toContainText('Applied');
      await guide.button('Dismiss message').click();
    }
    for (const [path, content] of await checkpointOf(step)) {
      expect(disk.read(path), `${path} after lesson ${step.number}`).toBe(String(content));
    }
    await onward.click();
  }

  // The recap comes between the tracks, and the workspace moves on only after it.
  await expect(guide.button('Check my work')).toBeHidden();
  expect(workshop.live.view.progress.current).toBe('cache-then-network');
  await page.getByRole('link', { name: 'Start lesson 9' }).click();
  await expect.poll(() => workshop.live.view.progress.current).toBe('own-responses');
});
