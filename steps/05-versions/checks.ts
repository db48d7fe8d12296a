import { expect, lasting, stillWorks } from '../../app/lab/checks/api.ts';
import { openThen, SHELL } from '../03-precache/check-helpers.ts';
import { survivesRestart } from '../04-serve-offline/check-helpers.ts';
import previous from '../04-serve-offline/checks.ts';
import * as hints from './check-hints.ts';

const OLD_CACHES = ['tracker-shell', 'tracker-shell-last-year', 'tracker-leftovers'];
const OTHER_APPS = ['notes-v1', 'fitness-tracker-v1', 'trackers'];
const OLD = 'from the old version';
const NEW = 'from-the-new-version';

/** Each file of the shell changes, and install lasts for as long as `pause` is held. */
const NEW_VERSION = {
  'index.html': `<!-- ${NEW} -->`,
  'style.css': `/* ${NEW} */`,
  'main.ts': `document.documentElement.classList.add('${NEW}');`,
  'sw.ts': `addEventListener('install', (event) => event.waitUntil(fetch('pause')));`,
};

const isOld = (name: string) => OLD_CACHES.includes(name);

export default [
  lasting("Old caches go at activation, not before, and other apps' stay", async (lab) => {
    const oldShell = Object.fromEntries(SHELL.map((file) => [file, OLD]));
    for (const name of OLD_CACHES) await lab.caches.plant(name, oldShell);
    for (const name of OTHER_APPS) await lab.caches.plant(name, { '/elsewhere': 'theirs' });
    await lab.server.ship(NEW_VERSION);

    const install = await lab.server.hold('pause');
    await lab.open();
    await lab.eventually(async () => (await lab.server.requests('pause')).length);
    await lab.settle();
    for (const name of OLD_CACHES) {
      const page = await lab.caches.read('./', name);
      expect(page, hints.deletedEarly(name));
      expect(page.text === OLD, hints.overwritten(name));
    }

    await install.release();
    expect(await lab.installs(), hints.installFails);
    await lab.eventually(async () => !(await lab.caches.names()).some(isOld));
    await lab.settle();
    const names = await lab.caches.names();
    for (const name of OTHER_APPS) {
      expect(await lab.caches.read('/elsewhere', name), hints.otherAppDeleted(name));
    }
    const left = names.filter(isOld);
    expect(left.length < OLD_CACHES.length, hints.noCleanUp);
    expect(left.length === 0, hints.leftBehind(left.join(', ')));

    const ours = names.filter((name) => !OTHER_APPS.includes(name));
    for (const name of ours) expect(name.startsWith('tracker-'), hints.prefix(name));
    expect((await lab.caches.urls()).join().includes('main.js'), hints.currentDeleted);
    for (const file of SHELL) {
      expect((await lab.caches.read(file))?.text !== OLD, hints.copiedFromOld(file));
    }
  }),

  lasting('Install bypasses the HTTP cache', async (lab) => {
    await lab.server.allowHttpCache();
    await openThen(lab, () => lab.server.ship(NEW_VERSION));
    expect(await lab.installs(), hints.installFails);

    await lab.network('offline');
    const page = await lab.open();
    for (const file of SHELL) {
      expect((await page.fetch(file)).text.includes(NEW), hints.stale(file));
    }
  }),

  ...stillWorks(previous),
  { ...survivesRestart, earlier: true },
];
