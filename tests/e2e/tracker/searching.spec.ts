import { expectAccessible } from '../../support/accessibility.ts';
import { expect, rows, test } from '../../support/tracker.ts';
import { button, comment } from '../outbox/support.ts';

const highlighted = () => [...(CSS.highlights.get('search-match') ?? [])].map(String);

test('offline, a search shows why it matched, and links to pull requests open', async ({
  page,
  tracker,
}) => {
  const repository = tracker.github.addRepository('big/one', { issues: 20 });
  const fix = { title: 'Oil the hinge', body: 'Two drops', pullRequest: true, state: 'closed' };
  const pull = repository.addIssue({ ...fix, mergedAt: Date.UTC(2025, 0) }).number;
  for (let count = 0; count < 12; count++) repository.addComment(7, { body: 'Me too' });
  const link = `${tracker.apiUrl}/big/one/pull/${pull}`;
  repository.addComment(7, {
    body: `${'Log line\n\n'.repeat(40)}The <b>Café</b> door squeaks with -O2. See [the fix](${link})`,
  });
  const code = `${'step();\n'.repeat(90)}gate.creak();`;
  repository.editIssue(8, { body: `~~~js\n${code}\n~~~` });
  await tracker.signIn(page);
  await tracker.open(page, '#/big/one/issues');
  await button(page, 'Keep offline').click();
  await expect(page.getByText('Kept offline')).toBeVisible();
  tracker.network.setMode('offline');
  const searchbox = page.getByRole('searchbox');

  await searchbox.fill('squeaks -O2');
  await expect(page.getByText('put it in quotes: "-O2"')).toBeVisible();
  await searchbox.fill(link);
  await expect(page.getByRole('link', { name: `Go to big/one#${pull}` })).toBeVisible();
  await searchbox.fill('hinge OR squeaks cafe commenter:practice-colleague');
  await expect(rows(page)).toHaveText([
    /#7 ·.*practice-colleague: ….* The <b>Café<\/b> door squeaks/s,
  ]);
  await expect(rows(page).locator('mark')).toHaveText(['Café', 'squeaks']);
  await expectAccessible(page);
  await rows(page).getByRole('link').click();
  await expect(page.getByText('door squeaks')).toBeInViewport();
  await expect.poll(() => page.evaluate(highlighted)).toEqual(['Café', 'squeaks']);

  await comment(page, 'A zebra did it');
  await page.getByRole('link', { name: 'the fix' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Oil the hinge');
  await expect(page.getByText('Merged', { exact: true })).toBeVisible();
  await expect(page.getByRole('article', { name: 'Description' })).toContainText('Two drops');

  await tracker.open(page, '#/big/one/issues?q=zebra');
  await expect(rows(page)).toHaveText([/#7 ·.*A zebra did it/s]);

  await searchbox.fill('gate.creak');
  await rows(page).filter({ hasText: '#8 ·' }).getByRole('link').click();
  await expect(page.getByText('creak', { exact: true })).toBeInViewport();
  await expect.poll(() => page.evaluate(highlighted)).toEqual(['gate.creak']);
});
