import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { audit } from '../../../app/audit/command.ts';
import { FailingHost } from '../../../app/audit/host/failing-host.ts';
import { parseAllowedHost, startProxy } from '../../../app/audit/host/proxy.ts';
import { openRelease } from '../../../app/audit/host/release.ts';
import { startHost } from '../../../app/audit/testing/start-host.ts';
import { writeFolder } from '../../../app/server/files.ts';
import { temporaryFolder } from '../../support/folders.ts';

const root = temporaryFolder();
const at = (path) => join(root.path, path);
afterAll(root.remove);
beforeAll(async () => {
  const files = {
    'one/index.html': 'One',
    'one/about.html': 'About',
    'one/docs/index.html': 'Docs',
    'one/node_modules/café.js': 'Library',
    'one-more/secret.txt': 'Secret',
    'two/index.html': 'Two',
    'project/package.json': '{}',
    'project/dist/index.html': '',
  };
  await writeFolder(root.path, new Map(Object.entries(files)));
  symlinkSync(at('one-more'), at('one/link'), 'junction');
});

async function serve(target = at('one'), options = {}) {
  const host = await startHost(target, options);
  onTestFinished(host.close);
  const get = async (path = '') => {
    const response = await fetch(host.url + path, { redirect: 'manual' });
    const text = response.headers.get('location') ?? (await response.text());
    return response.status < 400 ? `${response.status} ${text}` : response.status;
  };
  return { host, get };
}

test('a folder is served as it is under its base, with no redirect and no HTTP caching', async () => {
  const { host, get } = await serve(at('one'), { base: 'my app' });
  expect(new URL(host.url).pathname).toBe('/my%20app/');
  const paths = ['', 'index.html', 'docs/', 'node_modules/café.js', 'docs', 'about', '../'];
  expect(await Promise.all(paths.map(get))).toEqual([
    '200 One',
    '200 One',
    '200 Docs',
    '200 Library',
    404,
    404,
    404,
  ]);
  expect((await fetch(host.url)).headers.get('cache-control')).toBe('no-cache');
});

test('nothing outside the folder is served', async () => {
  const { get } = await serve();
  const paths = [
    'link/secret.txt',
    '..%2Fone-more%2Fsecret.txt',
    '..%5Cone-more%5Csecret.txt',
    '%00',
    '%',
  ];
  expect(await Promise.all(paths.map(get))).toEqual(paths.map(() => 404));
});

test('each fault can be switched on and off', async () => {
  const { host, get } = await serve();
  host.setNetwork('offline');
  await expect(get()).rejects.toThrow();
  host.setNetwork('online');
  host.drop('about.html');
  expect([await get('about.html'), await get()]).toEqual([404, '200 One']);
  host.restore('/about.html');
  host.setServerError(503);
  expect(await get()).toBe(503);
  host.setServerError(null);
  host.setCleanUrls(true);
  expect(await Promise.all(['about.html?a', 'about', 'docs/index.html'].map(get))).toEqual([
    '308 /about?a',
    '200 About',
    '308 /docs/',
  ]);
  await host.deploy(at('two'));
  expect([await get(), await get('index.html')]).toEqual(['200 Two', '308 /']);
  expect(host.requests[0]).toMatchObject({ url: host.url, status: null, ended: true });
  expect(() => host.setNetwork('ofline')).toThrow('"ofline" is not one of');
});

test('the proxy opens a tunnel only to an allowed host, and cuts it with the network', async () => {
  const [allowed, other] = [(await serve()).host, (await serve()).host].map(
    ({ url }) => new URL(url).host,
  );
  const host = new FailingHost(await openRelease(at('one')));
  const proxy = await startProxy(host, undefined, [parseAllowedHost(allowed)]);
  onTestFinished(proxy.close);
  const tunnelTo = async (path) =>
    (await once(request(proxy.server, { method: 'CONNECT', path }).end(), 'connect'))[1];

  await expect(tunnelTo(other)).rejects.toThrow();
  const tunnel = await tunnelTo(allowed);
  tunnel.write(`GET / HTTP/1.1\r\nHost: ${allowed}\r\n\r\n`);
  expect(String(await once(tunnel, 'data'))).toContain('200 OK');
  host.network.setMode('offline');
  await once(tunnel, 'close');
  await expect(tunnelTo(allowed)).rejects.toThrow();
});

test.for([
  [at('absent'), {}, /There is no folder .* Build your app first/],
  ['localhost:3000', {}, /write http:\/\/localhost:3000/],
  [at('one/index.html'), {}, /is a file/],
  [at('one-more'), {}, /has no index\.html.*--page/],
  [at('project'), {}, /source code, not a build\. Did you mean .*dist\?/],
  ['http://app.invalid/', {}, /app\.invalid is not on this computer/],
  ['http://localhost.invalid/', {}, /not on this computer/],
  [at('one'), { next: at('one-more') }, /one-more has no index\.html/],
  [at('one'), { base: 'http://app.invalid/' }, /is not a path/],
  [at('one'), { page: ['//app.invalid/'] }, /--page takes a path within the app/],
  [at('one'), { allowHost: ['*.invalid'] }, /is not a host/],
  [at('one'), { report: at('one/report.html') }, /never writes to/],
  [at('one'), { report: at('absent/report.html') }, /no folder .* for the report/],
  [at('one'), { report: at('two') }, /is a folder/],
])('bad arguments are explained before a browser starts (%#)', async ([target, flags, message]) => {
  await expect(audit(target, flags)).rejects.toThrow(message);
});

test('a server that has stopped, or that needs HTTPS, is explained', async () => {
  const host = await startHost(at('one'));
  await host.close();
  await expect(openRelease(host.url)).rejects.toThrow(/Nothing answers at .* Start the server/);
  await expect(openRelease(host.url.replace('http', 'https'))).rejects.toThrow(/not plain HTTP/);
});
