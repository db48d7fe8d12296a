import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Site } from '../../app/server/http/site.ts';
import { UserError } from '../../app/server/user-error.ts';
import { startDeadEnd } from '../support/dead-end.ts';
import { temporaryFolder } from '../support/folders.ts';
import { expect } from './page.ts';

/** Starts WebKitGTK, which needs a display, and speaks classic WebDriver to it. It has one window. */
export async function launchWebKit() {
  if (!process.env.DISPLAY) throw new UserError('WebKit needs a display. Run this in xvfb-run.');
  const port = await freePort();
  const home = temporaryFolder();
  const driver = spawn('WebKitWebDriver', [`--port=${port}`], {
    stdio: 'ignore',
    env: { ...process.env, XDG_CACHE_HOME: home.path, XDG_DATA_HOME: home.path },
  });
  await once(driver, 'spawn').catch(() => {
    home.remove();
    throw new UserError('WebKitWebDriver did not start. Install webkit2gtk-driver.');
  });
  const exited = once(driver, 'exit');
  process.once('exit', () => driver.kill());

  async function send(method, path, body) {
    const request = { method, body: JSON.stringify(body) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, request)).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  // The driver does not say when it is listening.
  await expect.poll(() => send('GET', '/status').catch(String)).toMatchObject({ ready: true });

  const deadEnd = await startDeadEnd();
  const address = `127.0.0.1:${deadEnd.port}`;
  const proxy = {
    proxyType: 'manual',
    httpProxy: address,
    sslProxy: address,
    noProxy: ['localhost', '127.0.0.1'],
  };
  const { sessionId, capabilities } = await send('POST', '/session', {
    capabilities: { alwaysMatch: { proxy } },
  });
  const session = `/session/${sessionId}`;
  const post = (path, body = {}) => send('POST', session + path, body);
  const perform = (type, actions) => post('/actions', { actions: [{ type, id: type, actions }] });
  await post('/window/rect', { width: 1280, height: 900 });

  const window = {
    navigate: (url) => post('/url', { url }),
    reload: () => post('/refresh'),
    clickAt: (x, y) =>
      perform('pointer', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    typeText: (text) =>
      perform(
        'key',
        [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
      ),
    screenshot: () => send('GET', `${session}/screenshot`),
    close: () => window.navigate('about:blank'),
    evaluate: (expression) => post('/execute/sync', { script: `return ${expression}`, args: [] }),
  };
  return {
    name: `WebKitGTK ${capabilities.browserVersion}`,
    openWindow: async () => window,
    openTab: (url) => window.navigate(url).then(() => window.close),
    async close() {
      await send('DELETE', session);
      driver.kill();
      await exited;
      deadEnd.close();
      home.remove();
    },
  };
}

async function freePort() {
  const site = await Site.listen();
  await site.close();
  return site.port;
}
