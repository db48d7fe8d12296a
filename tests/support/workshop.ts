import { join } from 'node:path';
import { test as base } from '@playwright/test';
import { findStep } from '../../app/server/course/course.ts';
import { BackgroundChecker } from '../../app/server/types/background-checker.ts';
import { startWorkshop } from '../../app/server/workshop.ts';
import { temporaryFolder } from './folders.ts';

export { expect } from '@playwright/test';

/** The whole server, on free ports, around a new workspace. See `Workshop` for what it offers. */
export const test = base.extend({
  checker: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find fixtures.
    async ({}, use) => {
      const checker = new BackgroundChecker();
      await use(checker);
      checker.close();
    },
    { scope: 'worker' },
  ],
  workshop: async ({ checker }, use) => {
    const folder = temporaryFolder();
    const start = (port, name) =>
      startWorkshop({ port, checker, workspace: join(folder.path, name) });
    const workshop = {
      ...(await start(0, 'workspace')),
      /** Resolves once the step is built and served. */
      async goto(step, { solved = false } = {}) {
        await workshop.workspace.goto(findStep(String(step)), solved);
        await workshop.live.refresh();
      },
      /** After `close()`, starts a new server on the same ports. */
      async reopen(workspaceName = 'workspace') {
        const ports = Object.values(workshop.sites).map(({ port }) => port);
        Object.assign(workshop, await start(ports, workspaceName));
      },
    };
    await use(workshop);
    await workshop.close();
    folder.remove();
  },
});
