import { chromium, type Browser } from 'playwright-core';
import { launchOptions } from '../../server/browser.ts';

/**
 * While a stopped worker starts, Chromium asks the network for the page on its own. If that fails
 * first and the worker then leaves the request alone, the tab hangs, which is not the app's fault.
 */
const AUTO_PRELOAD = 'ServiceWorkerAutoPreload';

export function launchForAudit(): Promise<Browser> {
  // The browser would otherwise reload its own error page in the middle of a check.
  const options = launchOptions({ args: ['--disable-auto-reload'] });
  // Only the last list of features counts, so this one joins the list that is there.
  const args = options.args?.map((arg) =>
    arg.startsWith('--disable-features=') ? `${arg},${AUTO_PRELOAD}` : arg,
  );
  return chromium.launch({ ...options, args });
}
