import { slidesOf } from '../../../app/guide/presenter/slides.ts';
import { findStep } from '../../../app/server/course/course.ts';
import { readLesson } from '../../../app/server/course/lessons.ts';
import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from '../../support/guide.ts';

/** The address of a lesson's last slide of one kind. */
async function lastSlide({ origins }, slug, wanted) {
  const { number } = slidesOf(await readLesson(findStep(slug))).findLast(
    ({ kind }) => kind === wanted,
  );
  return `${origins.guide}/#/present/${slug}/${number}`;
}

test('the presenter view follows a clicker, with notes and a timer in a second window', async ({
  page,
  guide,
  context,
  workshop,
}) => {
  await guide.open();
  await page.getByRole('link', { name: 'Present' }).click();
  await expect(guide.title).toHaveText('Register a service worker');
  await page.keyboard.press('PageDown');
  await expect(guide.title).toHaveText('Predict');
  await expect(page.getByRole('main')).not.toContainText('Ask who has stared');
  await expectAccessible(page);

  await context.clock.install();
  const opened = page.waitForEvent('popup');
  await guide.button('Notes and timer').click();
  const notes = await opened;
  await expect(notes.getByRole('main')).toContainText('Ask who has stared');
  await context.clock.fastForward('20:00');
  await expect(notes.getByRole('timer', { name: 'This lesson' })).toContainText(/20:\d\d\s+over/);
  await expectAccessible(notes);

  await notes.keyboard.press('ArrowLeft');
  await expect(guide.title).toHaveText('Register a service worker');
  await page.goto(await lastSlide(workshop, 'register', 'remember'));
  await expect(guide.title).toHaveText('Remember');
  await page.keyboard.press('ArrowRight');
  await expect(notes.getByText(/^Lesson 2 /)).toBeVisible();
  await expect(notes.getByRole('timer', { name: 'This lesson' })).toContainText(/^\s*0:/);
  await expect(notes.getByRole('timer', { name: 'In all' })).toContainText(/2\d:/);

  await page.keyboard.press('Escape');
  await expect(page.getByText('You are only reading.')).toBeVisible();
  expect(workshop.live.view.progress.current).toBe('register');
});

test('the slides take a vote and run the lesson’s app, apart from the workspace', async ({
  page,
  guide,
  workshop,
}) => {
  const files = await workshop.workspace.read();
  const live = page.getByRole('region', { name: 'Live app' });
  async function reloadOffline() {
    await expect(live).toHaveAttribute('aria-busy', 'false');
    await expect(live.getByText('Ready', { exact: true })).toBeVisible();
    await live.getByRole('radio', { name: 'Offline' }).check();
    await expect(live.getByText(/really\s+Offline/)).toBeVisible();
    await live.getByRole('button', { name: 'Reload' }).click();
  }

  await page.goto(`${workshop.origins.guide}/#/present/serve-offline/2`);
  await page.getByLabel('Hands for A').fill('7');
  await expect(page.getByRole('img', { name: /, right$/ })).toBeHidden();
  await page.keyboard.press('PageDown');
  await reloadOffline();
  await expect(live).toContainText('Nobody answered');
  await expectAccessible(page);

  await page.keyboard.press('PageDown');
  await expect(guide.title).toHaveText('What happened');
  await expect(page.getByRole('img', { name: /, right$/ })).toBeVisible();
  await expect(page.getByLabel('Hands for A')).toHaveValue('7');

  await page.goto(await lastSlide(workshop, 'serve-offline', 'live'));
  await expect(live).toContainText('The answer is already saved.');
  await reloadOffline();
  await expect(live.getByText('Controlled', { exact: true })).toBeVisible();

  expect(workshop.preview.network.mode).toBe('online');
  expect(await workshop.workspace.read()).toEqual(files);
  await page.keyboard.press('Escape');
  await expect(guide.app.getByText('none yet')).toBeVisible();
});
