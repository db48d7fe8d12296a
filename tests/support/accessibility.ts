import { expect } from '@playwright/test';
import axe from 'axe-core';

/** Runs axe-core on what the page now shows, in light and in dark. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    // axe makes selectors after its scan, and throws if the page has removed an element by then.
    const options = { iframes: false, selectors: false };
    const { violations } = await page.evaluate((options) => window.axe.run(options), options);
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id} at ${html}: ${failureSummary}`),
    );
    expect(found, `accessibility violations in ${colorScheme}`).toEqual([]);
  }
}
