import { check, expect, lasting, stillWorks } from '../../app/lab/checks/api.ts';
import type { Hint, Lab } from '../../app/lab/checks/api.ts';
import previous from '../02-lifecycle/checks.ts';
import * as hints from './check-hints.ts';
import { openThen, SHELL } from './check-helpers.ts';

async function whyInstallFailed(lab: Lab): Promise<Hint> {
  await lab.settle();
  const paths = (await lab.server.requests()).filter(({ status }) => status === 404);
  const outside = paths.find(({ path }) => path.startsWith('/'));
  if (outside) return hints.rootRelative(outside.path);
  if (paths[0]) return hints.noSuchFile(paths[0].path);
  const isDuplicate = lab.errors.some((error) => error.includes('InvalidStateError'));
  return isDuplicate ? hints.listedTwice : hints.installRejects;
}

export default [
  check('After install, the whole shell is cached', async (lab) => {
    await lab.server.move();
    await openThen(lab, () => Promise.resolve());
    if (!(await lab.installs())) expect(false, await whyInstallFailed(lab));
    await lab.settle();

    const urls = await lab.caches.urls();
    expect(urls.length > 0, hints.nothingCached);
    expect(urls.includes('./') || !urls.includes('index.html'), hints.indexHtml);
    for (const file of SHELL) expect(urls.includes(file), hints.leftOut(file));
    for (const name of await lab.caches.names()) {
      expect(name.startsWith('tracker-'), hints.prefix(name));
    }
  }),

  check('Install waits for the shell', async (lab) => {
    await openThen(lab, () => lab.server.hold('style.css'));
    await lab.eventually(async () => (await lab.server.requests('style.css')).length);
    await lab.settle();
    expect((await lab.registration())?.installing, hints.doesNotWait);
  }),

  lasting('Install fails if any file of the shell is missing', async (lab) => {
    for (const file of SHELL) {
      // A worker may fetch the page under either of its names.
      const routes = file === './' ? [file, 'index.html'] : [file];
      const rules = await openThen(lab, () => Promise.all(routes.map((it) => lab.server.drop(it))));
      await lab.eventually(() => lab.registerCalls.at(-1)?.scope);
      if (await lab.installs()) {
        const stored = await lab.caches.read(file);
        expect(false, stored?.status === 404 ? hints.stored404(file) : hints.swallowed(file));
      }
      for (const rule of rules) await rule.release();
      // A worker may rightly carry on from what a failed install stored.
      for (const name of await lab.caches.names()) await caches.delete(name);
    }
  }),

  check('Install fails if the connection drops', async (lab) => {
    await openThen(lab, () => lab.server.cut('main.js'));
    expect(!(await lab.installs()), hints.cutSwallowed);
  }),

  ...stillWorks(previous),
];
