import { expect, rows, test } from '../../support/tracker.ts';

const REPO = 'made/up';
const scrollTop = (page) => page.evaluate(() => scrollY);

test.use({ trackerOptions: { issues: [] } });

test('a link goes to its comment, and Back returns to the place that was left', async ({
  page,
  tracker,
}) => {
  const repository = tracker.github.addRepository(REPO);
  const thread = (title) => {
    const { number } = repository.addIssue({ title });
    return Array.from({ length: 30 }, (_, n) =>
      repository.addComment(number, { body: `${title} ${n}.` }),
    );
  };
  const [first, second] = [thread('First'), thread('Second')];
  const elsewhere = `${tracker.apiUrl}/${REPO}/issues/2#issuecomment-${second[20].id}`;
  repository.editComment(
    first[15].id,
    `[elsewhere](${elsewhere}) [above](#issuecomment-${first[3].id}) [gone](#issuecomment-1)`,
  );
  const comment = (text) => page.getByRole('article').filter({ hasText: text });
  const link = (name) => page.getByRole('link', { name, exact: true });

  await tracker.open(page, `#/${REPO}/issues/1#issuecomment-${first[15].id}`);
  await expect(comment('elsewhere')).toBeInViewport();
  await expect(comment('elsewhere')).toBeFocused();
  const left = await scrollTop(page);

  await link('elsewhere').click();
  await expect(comment('Second 20.')).toBeInViewport();
  await page.goBack();
  await expect(comment('elsewhere')).toBeInViewport();
  await expect.poll(() => scrollTop(page)).toBe(left);

  // The second time, the address already names that comment.
  for (let time = 0; time < 2; time++) {
    await link('above').click();
    await expect(comment('First 3.')).toBeInViewport();
  }
  await link('gone').click();
  await expect(page.getByText('The linked comment is not in this thread')).toBeVisible();

  await tracker.open(page, `#/${REPO}/issues`);
  await rows(page).getByRole('link', { name: 'First' }).click();
  await link('elsewhere').scrollIntoViewIfNeeded();
  const middle = await scrollTop(page);
  await link('elsewhere').click();
  await expect(comment('Second 20.')).toBeInViewport();
  await page.goBack();
  await expect(comment('elsewhere')).toBeInViewport();
  await expect.poll(() => scrollTop(page)).toBe(middle);
});

test('titles show code, and shortcuts work on a Russian layout but not while composing', async ({
  page,
  tracker,
}) => {
  tracker.github.addRepository(REPO).addIssue({ title: 'Fix `parse` for <b>' });
  const press = (target, event) => target.dispatchEvent('keydown', event);
  await tracker.signIn(page);
  await tracker.open(page, `#/${REPO}/issues`);
  const link = rows(page).getByRole('link', { name: 'Fix parse for <b>' });
  await expect(link.locator('code')).toHaveText('parse');

  await page.getByRole('searchbox').focus();
  await press(page.getByRole('searchbox'), { key: 'Enter', keyCode: 229 });
  await press(page.getByRole('main'), { key: 'j', code: 'KeyJ', isComposing: true });
  await expect(page.getByRole('searchbox')).toBeFocused();
  await press(page.getByRole('main'), { key: 'о', code: 'KeyJ' });
  await expect(link).toBeFocused();
  await press(link, { key: 'щ', code: 'KeyO' });
  await expect(page.getByRole('heading', { level: 1 }).locator('code')).toHaveText('parse');
});
