import { expect, test } from 'vitest';
import { hostFrom } from '../../../app/server/course/step-host.ts';

const FILES = new Map([
  ['index.html', Buffer.from('the page')],
  ['digits.txt', Buffer.from('0123456789')],
]);

const request = (path, headers = {}) => ({
  method: 'GET',
  url: new URL(path, 'http://localhost:1/moved/app/'),
  headers,
  body: Buffer.of(),
});

async function ask(answer, path, headers) {
  const host = hostFrom(() => answer, 'http://localhost:2');
  const reply = await host.serveApp(request(path, headers), '/moved/app/', FILES);
  return { ...reply, body: String(reply.body ?? '') };
}

test('a host answers by path, and leaves the rest to the files', async () => {
  const answer = ({ path, query }) =>
    path === './' ? { type: 'text/html', body: query.get('name') } : undefined;
  expect(await ask(answer, './?name=ada')).toEqual({
    status: 200,
    headers: { 'content-type': 'text/html', 'cache-control': 'no-cache' },
    body: 'ada',
  });
  expect(await ask(answer, 'digits.txt')).toMatchObject({ status: 200, body: '0123456789' });
  expect(await ask(answer, '/')).toMatchObject({ status: 404 });
});

test('a host can send its index page for a missing file', async () => {
  const answer = ({ path, serveFile }) =>
    serveFile(path).status === 404 ? serveFile('./') : undefined;
  expect(await ask(answer, 'gone.js')).toMatchObject({ status: 200, body: 'the page' });
});

test.each([
  ['bytes=2-4', 206, '234', 'bytes 2-4/10'],
  ['bytes=0-0', 206, '0', 'bytes 0-0/10'],
  ['bytes=7-', 206, '789', 'bytes 7-9/10'],
  ['bytes=8-99', 206, '89', 'bytes 8-9/10'],
  ['bytes=-3', 206, '789', 'bytes 7-9/10'],
  ['bytes=-99', 206, '0123456789', 'bytes 0-9/10'],
  ['bytes=10-', 416, '', 'bytes */10'],
  ['bytes=-0', 416, '', 'bytes */10'],
  ['bytes=4-2', 200, '0123456789', undefined],
  ['bytes=0-1,4-5', 200, '0123456789', undefined],
])('"Range: %s" is answered with %i', async (range, ...expected) => {
  const { status, body, headers } = await ask(() => undefined, 'digits.txt', { range });
  expect([status, body, headers['content-range']]).toEqual(expected);
});

test('the CDN is on the other origin, sends no CORS headers, and leaves GitHub alone', async () => {
  const createHost =
    ({ cdn }) =>
    ({ path }) => ({ body: `${cdn} ${path}` });
  const host = hostFrom(createHost, 'http://localhost:2');
  expect(await host.serveCdn(request('/cdn/a.svg'))).toEqual({
    status: 200,
    headers: { 'cache-control': 'no-cache' },
    body: 'http://localhost:2/cdn/ /cdn/a.svg',
  });
  expect(host.serveCdn(request('/issues'))).toBeUndefined();
});
