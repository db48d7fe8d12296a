import { writeFolder } from '../../../app/server/files.ts';
import { expect, test as base } from '../../support/workshop.ts';

export { expect };

/** The guide's preview and inspector, as a learner uses them. */
export const test = base.extend({
  bench: async ({ page, workshop }, use) => {
    const preview = page.locator('preview-pane');
    const inspector = page.locator('inspector-pane');
    const app = preview.frameLocator('iframe').frameLocator('iframe');
    const bench = {
      preview,
      inspector,
      app,
      async save(files) {
        const contents = Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]);
        await workshop.workspace.withLock(() =>
          writeFolder(workshop.workspace.folder, new Map(contents)),
        );
        await workshop.live.refresh();
      },
      /** Opens the guide on a step's checkpoint, with `files` on top of it. */
      async open(step, files = {}) {
        await workshop.goto(step, { solved: true });
        await bench.save(files);
        await page.goto(workshop.origins.guide);
      },
      press: (name) => preview.or(inspector).getByRole('button', { name, exact: true }).click(),
      tab: (name) => inspector.getByRole('tab', { name }).click(),
      /** Waits until the server has switched, so that the next request meets the new mode. */
      async network(name) {
        await page.getByRole('radio', { name, exact: true }).click();
        await expect(inspector.locator('.connection')).toContainText(
          new RegExp(`really\\s+${name}`),
        );
      },
      inApp: (script, input) => app.locator(':root').evaluate(script, input),
      worker: (text) =>
        inspector
          .getByRole('list', { name: 'Workers' })
          .getByRole('listitem')
          .filter({ hasText: text }),
      /** Waits until the preview shows the latest build, and its worker has reached `status`. */
      async reaches(status) {
        const shown = preview.locator(`[role=status][data-build="${workshop.live.view.build.id}"]`);
        await expect(shown).toHaveText(status);
      },
      /** Reloads, and waits for the new page. */
      async reload() {
        await bench.inApp((root) => root.classList.add('left'));
        await bench.press('Reload');
        await expect(app.locator(':root:not(.left)')).toBeAttached();
      },
      /** Reloads once the first worker is active, so that it controls the page. */
      async control() {
        await bench.reaches('Ready');
        await bench.reload();
        await expect(preview.getByText('Controlled', { exact: true })).toBeVisible();
      },
      /** Expects exactly these "request | from | answered by | status" among rows that match. */
      expectRequests: (pattern, rows) =>
        expect
          .poll(async () => {
            const all = await inspector
              .locator('.requests tbody tr')
              .evaluateAll((found) =>
                found.map(({ cells }) =>
                  [...cells]
                    .slice(0, 4)
                    .map((cell) => cell.textContent.trim().replace(/\s+/g, ' ')),
                ),
              );
            return all
              .map((cells) => cells.join(' | '))
              .filter((row) => pattern.test(row))
              .sort();
          })
          .toEqual(rows.toSorted()),
    };
    await use(bench);
  },
});
