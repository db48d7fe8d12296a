// Opens what each release stored. record.ts says what was done, and so what must be found.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withoutHiddenId } from '../../../app/tracker/outbox/hidden-id.ts';
import { OTHER_LOGIN, PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { expect, test as guideTest } from '../../support/guide.ts';
import { rows } from '../../support/tracker.ts';
import { allSent, outboxLink, posts, textbox } from '../outbox/support.ts';
import { cutGitHub, KEPT, LISTED, openWithStorage, test } from './scenario.ts';

const STORED = new URL('stored/', import.meta.url);

for (const release of readdirSync(STORED)) {
  const stored = (name) => JSON.parse(readFileSync(new URL(`${release}/${name}`, STORED), 'utf8'));

  test(`the token, lists, kept repository, drafts and outbox of ${release} open whole`, async ({
    page,
    tracker,
    front,
  }) => {
    // The new app arrives but GitHub does not, so all that shows was stored by the release.
    cutGitHub({ tracker, front });
    await openWithStorage(page, tracker, stored('tracker.json'));
    await page.reload();
    await expect(rows(page).filter({ hasText: /Squeaky drawer|Loose handle/ })).toHaveCount(2);
    await expect(outboxLink(page)).toHaveAccessibleName('Outbox 8 to send');
    await expect(page.getByRole('combobox', { name: 'Sort' })).toBeVisible();
    await expect(page.getByText(/unread/i)).toHaveCount(0);

    await tracker.open(page, `#/${LISTED}/issues/2`);
    await expect(posts(page)).toContainText(['Wax might help']);
    await expect(textbox(page, 'Comment')).toHaveValue('Half a thought');
    await tracker.open(page, `#/${LISTED}/issues/new`);
    await expect(textbox(page, 'Title')).toHaveValue('Half a title');
    await tracker.open(page, `#/${LISTED}/issues/1`);
    await expect(page.getByRole('heading', { level: 1 })).toContainText('Loose leg');

    await tracker.open(page, `#/${KEPT}/issues`);
    await expect(rows(page)).toContainText(['Stiff lock', 'Leaking roof']);
    await page.getByRole('searchbox').fill('graphite');
    await expect(rows(page)).toHaveText([/Stiff lock/]);
    await tracker.open(page, `#/${KEPT}/issues/2`);
    await expect(posts(page)).toContainText(['Try graphite']);

    front.handlers.set('api.github.com', tracker.api);
    await page.evaluate(() => dispatchEvent(new Event('online')));
    const desk = tracker.github.repository(LISTED);
    const texts = (number) => desk.comments(number).map(({ body }) => withoutHiddenId(body));
    await expect.poll(() => desk.issue(1).state).toBe('closed');
    await allSent(page);
    expect(desk.issue(1)).toMatchObject({
      title: 'Loose leg',
      body: 'As delivered, and worse',
      labels: ['wood'],
      assignees: [PRACTICE_LOGIN, OTHER_LOGIN],
    });
    expect(desk.issues().slice(3)).toMatchObject([{ title: 'Scratched top' }]);
    expect([texts(1), texts(4)]).toEqual([['Needs glue'], ['Polished out']]);
  });

  guideTest(
    `the workspace, progress, backups and unsaved edits of ${release} open whole`,
    async ({ page, guide, workshop }) => {
      const { files, localStorage } = stored('codelab.json');
      const folder = join(dirname(workshop.workspace.folder), release);
      for (const [path, text] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), text);
      }
      await workshop.close();
      await workshop.reopen(release);
      const onDisk = async () =>
        Object.fromEntries([...(await workshop.workspace.read())].map((file) => file.map(String)));
      const filesUnder = (prefix) =>
        Object.fromEntries(
          Object.entries(files)
            .filter(([path]) => path.startsWith(prefix))
            .map(([path, text]) => [path.slice(prefix.length), text])
            .filter(([path]) => !/^(\.codelab\/|tsconfig\.json$)/.test(path)),
        );
      expect(await onDisk()).toEqual(filesUnder(''));

      const items = localStorage.map(([key, value]) => ({
        name: key.replace('WORKSPACE', folder),
        value,
      }));
      const origins = [{ origin: workshop.origins.guide, localStorage: items }];
      await page.context().setStorageState({ cookies: [], origins });
      await guide.open();
      await expect(page).toHaveURL(/#\/cache-then-network$/);
      const progress = page.getByRole('progressbar', { name: 'Lessons passed' });
      await expect(progress).toHaveAttribute('value', '2');
      await expect(guide.app.getByLabel('GitHub token')).toBeVisible();
      await guide.button('Save').click();
      const edited = `${files['sw/github.ts']}// Not saved yet.`;
      await expect.poll(onDisk).toEqual({ ...filesUnder(''), 'sw/github.ts': edited });

      const backups = Object.keys(files).flatMap(
        (path) => /^\.codelab\/backups\/(.+)\/backup\.json$/.exec(path)?.[1] ?? [],
      );
      expect(backups).toHaveLength(2);
      for (const id of backups) {
        await workshop.workspace.restore(id);
        expect(await onDisk()).toEqual(filesUnder(`.codelab/backups/${id}/files/`));
      }
    },
  );
}
