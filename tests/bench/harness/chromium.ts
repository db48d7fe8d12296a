// Playwright watches every request and pauses every worker as it starts, which would be measured
// too. So the benchmarks speak the DevTools protocol themselves, and turn on only what they need.
import { setTimeout as delay } from 'node:timers/promises';
import { startChromium } from '../../support/devtools.ts';
import { Tab } from './tab.ts';

const STOP_TRIES = 40;
const STOP_PAUSE_MS = 250;

/** A browser with a new profile on disk. A private one would keep its storage in memory. */
export async function launchChromium() {
  const { client, close } = await startChromium();

  const control = await Tab.open(client);
  const workerStates = new Map();
  control.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
    for (const { versionId, runningStatus } of versions) workerStates.set(versionId, runningStatus);
  });

  return {
    version: (await client.send('Browser.getVersion')).product,
    newTab: () => Tab.open(client),
    async withTab(use) {
      const tab = await Tab.open(client);
      try {
        return await use(tab);
      } finally {
        await tab.close();
      }
    },
    /** Resolves once the browser has reported every service worker as stopped. */
    async stopWorkers() {
      workerStates.clear();
      await control.send('ServiceWorker.enable');
      for (let tries = 0; tries < STOP_TRIES; tries++) {
        await control.send('ServiceWorker.stopAllWorkers');
        // A worker with an event still to take starts again, and needs time to deal with it.
        await delay(STOP_PAUSE_MS);
        if ([...workerStates.values()].some((state) => state !== 'stopped')) continue;
        // Reporting on every worker is work for the browser, which would be measured too.
        return control.send('ServiceWorker.disable');
      }
      throw new Error('A service worker would not stay stopped.');
    },
    emptyHttpCache: () => control.send('Network.clearBrowserCache'),
    forget: (url) =>
      control.send('Storage.clearDataForOrigin', {
        origin: new URL(url).origin,
        storageTypes: 'all',
      }),
    close,
  };
}
