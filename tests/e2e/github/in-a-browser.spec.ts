import { expect, test } from '@playwright/test';
import { createPracticeGitHub } from '../../../app/practice-github/practice-github.ts';
import { plainText } from '../../../app/server/http/handler.ts';
import { Site } from '../../../app/server/http/site.ts';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';

let site, api, github;

test.beforeEach(async ({ page }) => {
  [site, api] = await Promise.all([Site.listen(), Site.listen()]);
  github = createPracticeGitHub({ origin: api.origin });
  site.serve(() => plainText('A page on another origin'));
  api.serve(github.handle, [site]);
  await page.goto(site.origin);
});
test.afterEach(() => Promise.all([site.close(), api.close()]));

function read(page, path, { headers = {}, cache = 'default' } = {}) {
  const init = { cache, headers: { authorization: `token ${PRACTICE_TOKEN}`, ...headers } };
  return page.evaluate(
    async ([url, init]) => {
      const response = await fetch(url, init).catch(() => null);
      if (!response) return 'refused';
      return {
        headers: [...response.headers.keys()],
        text: await response.text().catch(() => 'cut'),
      };
    },
    [api.origin + path, init],
  );
}

test("a page meets GitHub's CORS rules", async ({ page }) => {
  for (const name of ['x-cache', 'cache-control', 'pragma']) {
    expect(await read(page, '/user', { headers: { [name]: 'x' } }), name).toBe('refused');
  }
  const { headers } = await read(page, '/issues?per_page=1', {
    headers: { 'x-github-api-version': '2022-11-28' },
  });
  expect(headers).toEqual(expect.arrayContaining(['etag', 'link', 'x-ratelimit-remaining']));
  expect(headers).not.toContain('date');

  expect((await read(page, '/avatars/u/1')).text).toContain('<svg');
  expect(await read(page, '/attachments/retries.svg')).toBe('refused');
});

test('the HTTP cache serves a stale answer until the page revalidates', async ({ page }) => {
  const path = '/repos/practice/trail-maps/issues/1';
  await read(page, path);
  github.repository('practice/trail-maps').editIssue(1, { title: 'Changed' });
  expect((await read(page, path)).text).not.toContain('Changed');
  expect((await read(page, path, { cache: 'no-cache' })).text).toContain('Changed');
});

test('a cut in mid-body comes after the headers', async ({ page }) => {
  github.fail('cut-mid-body');
  expect(await read(page, '/issues')).toMatchObject({ text: 'cut' });
});
