import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { test } from 'vitest';
import { auditApp } from '../../app/audit/audit.ts';
import { filesHash, readFolder } from '../../app/server/files.ts';
import { Site } from '../../app/server/http/site.ts';
import { launchOptions } from '../support/browser.ts';
import { runCommand } from '../support/command.ts';
import { carelessApp, notesApp, page } from './apps.ts';
import { folderOf, hintOf, statuses } from './support.ts';

test.concurrent('a page that freezes ends the audit with a reason', async ({ expect }) => {
  // The request blocks the page as an endless loop would, without using a core meanwhile.
  const freeze = `const wait = new XMLHttpRequest(); wait.open('GET', '/never', false); wait.send();`;
  const server = await Site.listen();
  server.serve(({ url }) =>
    url.pathname === '/never'
      ? new Promise(() => {})
      : {
          status: 200,
          headers: { 'content-type': 'text/html' },
          body: page(`<script>${freeze}</script>`),
        },
  );
  await expect(auditApp(server.origin).finally(() => server.close())).rejects.toThrow(
    /(freezes|hangs) even online/,
  );
});

test.concurrent('warnings are explained, and leave the exit code at 0', async ({ expect }) => {
  const [first, next] = [await folderOf(carelessApp(1)), await folderOf(carelessApp(2))];
  const { code, stdout } = await runCommand(['audit', first, '--next', next, '--json']);
  const result = JSON.parse(stdout);

  const warned = result.checks.filter(({ status }) => status === 'warned').map(({ id }) => id);
  expect(warned).toEqual(['offline', 'html-as-script', 'open-tab', 'token-in-cache', 'manifest']);
  expect([code, result.passed]).toEqual([0, true]);
  expect(hintOf(result, 'offline')).toContain('/logo.svg');
  expect(hintOf(result, 'html-as-script')).toContain('/style.css (a web page came in its place)');
  expect(hintOf(result, 'open-tab')).toContain('/lazy-1.js');
  expect(hintOf(result, 'manifest')).toMatch(/needs a display .*; an icon/);
  expect(stdout).not.toContain('made-up');
});

test.concurrent(
  'a deliberate offline page in place of a --page is a warning',
  async ({ expect }) => {
    const app = notesApp({
      files: (script) => ['./', 'style.css', script, 'sorry.html'],
      answer: `return (await saved()) ?? fetch(request, { signal: AbortSignal.timeout(1000) })
      .catch(() => cache.match('sorry.html'))`,
      extra: () => ({
        'about.html': page('<h1>About the people who write these notes</h1>'),
        'sorry.html': page('<h1>Keine Verbindung</h1>'),
      }),
    });
    const result = await auditApp(await folderOf(app(1)), {
      pages: ['/about.html'],
      only: ['offline', 'lie-fi', 'update'],
    });
    const expected = { offline: 'warned', 'lie-fi': 'warned', update: 'skipped' };
    expect(statuses(result, expected)).toEqual(expected);
    expect(result.passed).toBe(true);
    expect(hintOf(result, 'offline')).toMatch(/\/about\.html.*Keine Verbindung/);
    expect(hintOf(result, 'update')).toContain('--next');
  },
);

test.concurrent(
  'an app with no worker fails once, and its text stays text in the report',
  async ({ expect }) => {
    const folder = await folderOf({
      'index.html': page(
        '<h1>Plain</h1><script src="http://cdn.invalid/library.js"></script><script>throw new Error("<img src=x><b>no library")</script>',
      ),
    });
    const before = filesHash(await readFolder(folder));
    const report = join(folder, '../report.html');
    const { code, stdout } = await runCommand(['audit', folder, '--report', report]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/✗ offline failed.*registers no service worker.*lesson 1 /s);
    expect(stdout).toMatch(/Kept unreachable: cdn\.invalid.*1 failed, 1 warned/s);
    expect(filesHash(await readFolder(folder))).toBe(before);

    const browser = await chromium.launch(launchOptions());
    try {
      const tab = await browser.newPage();
      const requests = [];
      tab.on('request', (request) => requests.push(request.url()));
      await tab.goto(pathToFileURL(report).href);
      expect(await tab.locator('#other-hosts').innerText()).toContain('<img src=x><b>no library');
      const widths = await tab
        .locator('img')
        .evaluateAll((all) => all.map((one) => one.naturalWidth));
      expect(widths).toEqual([1024, 1024]);
      expect(await tab.getByRole('img', { name: 'Page to Network: failed' }).count()).toBe(1);
      expect(requests).toHaveLength(1);
    } finally {
      await browser.close();
    }
  },
);

test.concurrent(
  'an install that fails is explained by the file that it missed',
  async ({ expect }) => {
    const app = notesApp({ files: (script) => ['./', 'style.css', script, 'gone.png'] });
    const result = await auditApp(await folderOf(app(1)));
    expect(hintOf(result, 'offline')).toMatch(/\/gone\.png \(404\).*install does not succeed/s);
  },
);

test.concurrent('a page that reloads for ever fails one check', async ({ expect }) => {
  const app = notesApp({ code: 'navigator.serviceWorker.ready.then(() => location.reload());' });
  const { checks } = await auditApp(await folderOf(app(1)));
  const ran = checks.filter(({ status }) => status !== 'skipped');
  expect(ran).toMatchObject([{ id: 'reload-loop', status: 'failed' }]);
});

test.concurrent.for([
  [
    'source code',
    {
      'index.html': page('<script type="module" src="/src/main.ts"></script>'),
      'src/main.ts': '',
      'dist/index.html': '',
    },
    /holds source code, not a build\. Did you mean .*dist\?/,
  ],
  [
    'another base',
    { 'index.html': page('<script src="/shop/assets/app.js"></script>'), 'assets/app.js': '' },
    /--base \/shop\/$/,
  ],
])('a folder with %s is refused', async ([, files, message], { expect }) => {
  await expect(auditApp(await folderOf(files))).rejects.toThrow(message);
});
