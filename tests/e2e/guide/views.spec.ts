import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import { startWorkshop } from '../../../app/server/workshop.ts';
import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from '../../support/guide.ts';

test('the top bar lists the lessons, copies the token, and switches GitHub and the tracker', async ({
  page,
  guide,
  context,
  workshop,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await guide.open();
  await guide.button('Copy practice token').click();
  await expect(guide.message).toContainText('Copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(PRACTICE_TOKEN);

  await guide.button('Lessons').click();
  await expect(guide.dialog.getByRole('link', { name: /^1 Register.* \d+ min$/ })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(guide.button('Lessons')).toBeFocused();

  await guide.button('Finished tracker').click();
  await guide.dialog.getByRole('radio', { name: 'Lie-fi' }).click();
  await expect.poll(() => workshop.tracker.network.mode).toBe('lie-fi');
  expect(workshop.preview.network.mode).toBe('online');
  await expect(guide.dialog.getByRole('link')).toHaveAttribute('href', workshop.origins.tracker);
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await guide.button('Settings').click();
  await guide.dialog.getByRole('radio', { name: 'Real GitHub' }).click();
  await expect(guide.notices).toContainText('cannot cut GitHub itself');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await guide.button('Use practice GitHub').click();
  await expect(guide.notices).toHaveText('');

  await expect(startWorkshop({ port: 0, workspace: workshop.workspace.folder })).rejects.toThrow();
  await expect(guide.notices).toContainText('A second server tried to start');
});

test('panes resize on a laptop and take turns on a phone, where links reach a heading', async ({
  page,
  guide,
}) => {
  await guide.open();
  const editorWidth = async () => (await guide.editor.boundingBox()).width;
  const width = await editorWidth();
  await guide.button('Enlarge the editor').click();
  expect(await editorWidth()).toBeGreaterThan(width);
  await expect(page.getByRole('tabpanel')).toBeHidden();
  await page.getByRole('tab', { name: 'Console' }).click();
  await expect(page.getByRole('tabpanel')).toBeVisible();
  await guide.button('Fold the inspector').click();
  await expect(page.getByRole('tabpanel')).toBeHidden();
  await guide.button('Enlarge the editor').click();
  expect(await editorWidth()).toBe(width);

  await page.getByRole('separator', { name: 'Resize the lesson' }).press('ArrowLeft');
  expect(await editorWidth()).toBeGreaterThan(width);
  await page.getByRole('separator', { name: 'Resize the preview' }).dragTo(guide.editor);
  expect(await editorWidth()).toBeLessThan(width);

  await page.setViewportSize({ width: 360, height: 720 });
  await guide.open('troubleshooting/the-page-reloads-for-ever');
  const name = 'The page reloads for ever';
  await expect(page.getByRole('heading', { name })).toBeInViewport();
  await page.getByRole('listitem').getByRole('link', { name }).first().click();
  await expect(page.getByRole('heading', { name })).toBeInViewport();
  await expectAccessible(page);
  await guide.open('no-such-lesson');
  await expect(guide.title).toHaveText('There is no such page');
  await page.getByRole('link', { name: 'Back to lesson 1' }).click();

  for (const name of ['Editor', 'Preview', 'Inspector', 'Lesson']) {
    await page.getByRole('navigation', { name: 'Panes' }).getByRole('button', { name }).click();
    await expect(page.getByRole('region', { name, exact: true })).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  await guide.button('More').click();
  await guide.button('Backups').click();
  await expect(guide.dialog).toContainText('No backups yet');
});

test('a check that loses its server does not blame the code', async ({ page, guide, workshop }) => {
  // Never answered, so that the run is still going when the server stops.
  await page.route(`${workshop.origins.checks}/**`, () => {});
  await guide.open();
  await guide.code.press('ControlOrMeta+Enter');
  await expect(guide.checks.getByRole('status')).toHaveText('Checking…');
  await workshop.close();
  await expect(guide.checks.getByRole('status')).toContainText('The workshop server stopped.');
});

test('a browser that cannot run workers is told why', async ({ page, guide }) => {
  await page.addInitScript(() => delete Navigator.prototype.serviceWorker);
  await guide.open();
  await expect(guide.notices).toContainText('This browser blocks service workers.');

  await page.addInitScript(() =>
    Object.defineProperty(window, 'isSecureContext', { value: false }),
  );
  await page.reload();
  await expect(guide.notices).toContainText('This page is not a secure context.');
});
