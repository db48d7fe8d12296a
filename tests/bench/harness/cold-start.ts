import { quiet } from './measure.ts';

/** Opens the app in a new tab with every worker stopped, and lets `use` take its figures there. */
export async function withColdStart(browser, { url, listUrl = url, network }, mode, use) {
  network.setMode(mode);
  const figures = await browser.withTab(async (tab) => {
    await tab.beforeEachPage(watchPaints);
    await browser.stopWorkers();
    await quiet();
    await tab.goto(listUrl);
    return use(tab, await tab.run(() => globalThis.firstRowShown));
  });
  network.setMode('online');
  return figures;
}

/** From the start of a navigation in a new tab, until the first row has reached the screen. */
export function coldStart(browser, app, mode = 'offline') {
  return withColdStart(browser, app, mode, (_tab, time) => time);
}

/** Gives the page `shown(selector)`, which resolves with when such an element was first painted. */
function watchPaints() {
  globalThis.shown = (selector) =>
    new Promise((resolve) => {
      new PerformanceObserver((list) => {
        const entry = list.getEntries().find(({ identifier }) => identifier === selector);
        if (entry) resolve(entry.renderTime);
      }).observe({ type: 'element' });
      // A long list replaces its first rows with virtual ones, so this goes on watching.
      void globalThis.until(() => {
        document.querySelector(selector)?.setAttribute('elementtiming', selector);
      });
    });
  globalThis.firstRowShown = globalThis.shown('.row-text');
}
