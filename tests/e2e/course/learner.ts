import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkpointOf, findStep } from '../../../app/server/course/course.ts';
import { readLesson } from '../../../app/server/course/lessons.ts';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import { expect, test as base } from '../inspector/bench.ts';

export { expect };

export const ISSUE = 'Map goes blank when the signal drops';

/** Adds `learner`, who does what a lesson's numbered steps say, in that lesson's save mode. */
export const test = base.extend({
  learner: async ({ page, bench, workshop }, use) => {
    const { app, preview, inspector } = bench;
    const address = preview.getByRole('textbox', { name: 'Address' });
    let edits = [];

    /** Waits until the preview has taken the latest build, and its worker has finished installing. */
    const settled = () => bench.reaches(/Ready|Update waiting|Install failed|No worker/);
    async function leavePage(action) {
      await bench.inApp((root) => root.classList.add('left'));
      await action();
      await expect(app.locator(':root:not(.left) h1')).toBeVisible();
    }
    async function save(files) {
      await bench.tab('Lifecycle');
      await bench.save(files);
      await settled();
    }

    const learner = {
      async start(slug) {
        await workshop.goto(slug);
        ({ changes: edits } = await readLesson(findStep(slug)));
        await page.goto(`${workshop.origins.guide}/#/${slug}`);
        await settled();
      },
      /** Moves on with the same code, worker and storage. */
      async next(slug) {
        expect(edits, 'edits that were left unapplied').toEqual([]);
        ({ changes: edits } = await readLesson(findStep(slug)));
        await bench.tab('Lifecycle');
        await page.getByText('Next lesson', { exact: true }).first().click();
        await expect.poll(() => workshop.live.view.progress.current).toBe(slug);
        await workshop.live.refresh();
        await settled();
      },
      /** Saves the lesson's next pieces of boilerplate and answers, or all that are left. */
      apply: (count = edits.length) =>
        save(Object.fromEntries(edits.splice(0, count).map(({ path, after }) => [path, after]))),
      /** Saves the files of a challenge's solution. */
      async solve() {
        const step = findStep(workshop.live.view.progress.current);
        await save(Object.fromEntries(await checkpointOf(step)));
      },
      async edit(path, from, to) {
        const text = await readFile(join(workshop.workspace.folder, path), 'utf8');
        expect(text).toContain(from);
        await save({ [path]: text.replace(from, to) });
      },
      network: bench.network,
      async visit(path) {
        await address.fill(path);
        await address.press('Enter');
      },
      async watchRequests() {
        await bench.tab('Requests');
        await bench.press('Clear');
      },
      async enterToken(token = PRACTICE_TOKEN) {
        await app.getByLabel('GitHub token').fill(token);
        await learner.click('Save');
      },
      async reopen() {
        await bench.tab('Lifecycle');
        await leavePage(() => bench.press('Close and reopen'));
      },
      reload: () => leavePage(() => bench.press('Reload')),
      acceptUpdate: () => leavePage(() => learner.click('Update now')),
      click: (name) => app.getByRole('button', { name, exact: true }).click(),
      sees: (text) => expect(app.getByText(text).first()).toBeVisible(),
      previewSays: (text) => expect(preview.getByText(text, { exact: true })).toBeVisible(),
      nobodyAnswers: () => expect(preview.getByText('Nobody answered')).toBeVisible(),
      async finds(tab, text) {
        await bench.tab(tab);
        await expect(inspector).toContainText(text);
      },
      caches: () => bench.inApp(() => caches.keys()),
    };
    await use(learner);
  },
});
