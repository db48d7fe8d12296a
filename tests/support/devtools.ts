import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import connect from 'chrome-remote-interface';
import { launchOptions } from './browser.ts';
import { temporaryFolder } from './folders.ts';

const FLAGS = [
  '--headless',
  '--remote-debugging-port=0',
  '--window-size=1280,900',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-extensions',
  '--disable-sync',
  '--password-store=basic',
  '--use-mock-keychain',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Starts Chromium with a new profile and without Playwright. `client` speaks the DevTools protocol. */
export async function startChromium(flags = []) {
  const profile = temporaryFolder();
  const { executablePath, args } = launchOptions({ args: [...FLAGS, ...flags] });
  const child = spawn(executablePath, [...args, `--user-data-dir=${profile.path}`, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  process.once('exit', () => child.kill());
  const exited = once(child, 'exit');
  const client = await connect({ target: await debuggerUrl(child), local: true });
  return {
    client,
    async close() {
      await client.send('Browser.close').catch(() => child.kill());
      await exited;
      profile.remove();
    },
  };
}

async function debuggerUrl(child) {
  const output = [];
  for await (const line of createInterface({ input: child.stderr })) {
    const url = /DevTools listening on (\S+)/.exec(line)?.[1];
    output.push(line);
    if (!url) continue;
    setImmediate(() => child.stderr.resume());
    return url;
  }
  throw new Error(`The browser did not start:\n${output.join('\n')}`);
}
