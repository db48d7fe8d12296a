import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../app/server/browser.ts';
import { UserError } from '../../app/server/user-error.ts';
import { startDeadEnd } from './dead-end.ts';

/** No name but localhost resolves, and all but loopback goes to the proxy, with no way round. */
const loopbackOnly = (proxyPort) => ({
  'network.dns.disabled': true,
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': proxyPort,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': proxyPort,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
});

/** Starts the installed Firefox, headless. Playwright drives only its own build, so Puppeteer does. */
export async function launchFirefox() {
  const executablePath = findFirefox();
  if (!executablePath) {
    throw new UserError(
      'Firefox was not found. Install it, or set CODELAB_FIREFOX to its full path.',
    );
  }
  const proxy = await startDeadEnd();
  const firefox = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox: loopbackOnly(proxy.port),
    defaultViewport: null,
    networkEnabled: false,
  });
  // Firefox slows the timers of a tab in the background, so each page gets a window.
  const newPage = () => firefox.newPage({ type: 'window' });

  return {
    name: (await firefox.version()).replace(/^firefox\//i, 'Firefox '),
    async openWindow() {
      const page = await newPage();
      return {
        navigate: (url) => page.goto(url),
        reload: () => page.reload(),
        clickAt: (x, y) => page.mouse.click(x, y),
        typeText: (text) => page.keyboard.type(text),
        screenshot: () => page.screenshot({ encoding: 'base64' }),
        evaluate: (expression) => page.evaluate(expression),
        close: () => page.close(),
      };
    },
    async openTab(url) {
      const page = await newPage();
      await page.goto(url, { waitUntil: 'domcontentloaded' });
      return () => page.close();
    },
    close: () => firefox.close().finally(proxy.close),
  };
}
