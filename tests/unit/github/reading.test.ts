import { describe, expect, test } from 'vitest';
import { nextPageUrl } from '../../../app/tracker/github/links.ts';
import {
  OTHER_TOKEN,
  PRACTICE_LOGIN,
  RENEWED_TOKEN,
} from '../../../resources/practice-accounts.ts';
import { ORIGIN, practiceClient } from '../../support/practice-client.ts';

const MAPS = '/repos/practice/trail-maps';
const numbers = ({ data }) => data.map(({ number }) => number);

describe('accounts', () => {
  test('a renewed token is the same account, and another token is not', async () => {
    const { call } = practiceClient();
    const { data: me } = await call('/user');
    expect(me.login).toBe(PRACTICE_LOGIN);
    expect((await call('/user', { token: RENEWED_TOKEN })).data.id).toBe(me.id);
    expect((await call('/user', { token: OTHER_TOKEN })).data.id).not.toBe(me.id);
  });

  test('public data needs no token, but a bad one is refused and at last locked out', async () => {
    const { call } = practiceClient({ limits: { badTokenTriesPerMinute: 1 } });
    expect((await call(MAPS, { token: null })).status).toBe(200);
    expect((await call('/issues', { token: null })).status).toBe(401);
    expect(await call(MAPS, { token: 'typo' })).toMatchObject({
      status: 401,
      data: { message: 'Bad credentials' },
    });
    expect((await call(MAPS, { token: 'typo' })).status).toBe(403);
  });

  test('a private repository is a 404 to everyone else', async () => {
    const { call } = practiceClient();
    const path = '/repos/practice-user/field-notes/issues';
    expect((await call(path)).status).toBe(200);
    expect((await call(path, { token: OTHER_TOKEN })).status).toBe(404);
    expect((await call(path, { token: null })).status).toBe(404);
  });
});

describe('lists', () => {
  test('my lists embed the repository and include pull requests', async () => {
    const { call } = practiceClient();
    const { data } = await call('/issues');
    expect(data).toHaveLength(14);
    expect(data.filter((issue) => issue.pull_request)).toHaveLength(2);
    expect(data[0].repository.full_name).toBe('practice/trail-maps');
    expect(numbers(await call('/issues?filter=mentioned'))).toEqual([16, 4]);
    expect(numbers(await call('/issues?filter=created&state=closed'))).toEqual([2, 2]);
  });

  test.each([
    ['labels=BUG,i18n', [8, 6]],
    ['creator=practice-user&state=all&direction=asc', [2, 10, 15]],
    ['assignee=none', [16, 15, 8]],
    ['sort=comments&per_page=1', [1]],
  ])('filters and sorts by %s', async (query, expected) => {
    expect(numbers(await practiceClient().call(`${MAPS}/issues?${query}`))).toEqual(expected);
  });

  test('pages link through the repository id, with a cursor and no last page', async () => {
    const { github, call } = practiceClient();
    const { id } = github.addRepository('big/one', { issues: 250 });
    expect((await call('/repos/BIG/One/issues?state=all')).data).toHaveLength(30);
    const seen = [];
    for (let url = '/repos/big/one/issues?state=all&per_page=500'; url;) {
      const page = await call(url);
      seen.push(numbers(page));
      expect(page.headers.link).toContain(`<${ORIGIN}/repositories/${id}/issues?`);
      expect(page.headers.link).not.toContain('"last"');
      url = nextPageUrl(page.headers.link);
    }
    expect(seen.map((page) => page.length)).toEqual([100, 100, 50]);
    expect(new Set(seen.flat()).size).toBe(250);
    expect((await call('/repos/big/one/issues?page=100')).status).toBe(422);
  });

  test('repository-wide comments stop at 30,000', async () => {
    const { github, call } = practiceClient();
    const repository = github.addRepository('big/one', { issues: 400, commentsPerIssue: 90 });
    expect(repository.comments().length).toBeGreaterThan(30_100);
    const last = await call('/repos/big/one/issues/comments?per_page=100&page=300');
    expect(last.data).toHaveLength(100);
    expect(nextPageUrl(last.headers.link)).toBeNull();
    expect((await call('/repos/big/one/issues/comments?per_page=100&page=301')).status).toBe(422);
  });

  test.each(['updated', 'created'])(
    'since is inclusive and empty for 1970, by %s',
    async (sort) => {
      const { github, call } = practiceClient();
      github.repository('practice/trail-maps').editIssue(3, { title: 'Changed' });
      const since = async (time) =>
        numbers(await call(`${MAPS}/issues?sort=${sort}&since=${time}`));
      expect(await since('2026-03-01T12:00:00Z')).toEqual([3]);
      expect(await since('2026-03-01T12:00:01Z')).toEqual([]);
      expect(await since('1970-01-01T00:00:00Z')).toEqual([]);
      expect((await call(`${MAPS}/issues?since=yesterday`)).status).toBe(422);
    },
  );

  test('lists can lag while single reads stay current', async () => {
    const { github, call, clock } = practiceClient();
    const repository = github.repository('practice/trail-maps');
    repository.lag(5000);
    const { number } = repository.addIssue({ title: 'Late' });
    expect((await call(`${MAPS}/issues/${number}`)).status).toBe(200);
    expect(numbers(await call(`${MAPS}/issues`))).not.toContain(number);
    clock.now += 5000;
    expect(numbers(await call(`${MAPS}/issues`))).toContain(number);
  });

  test('the same seed makes the same repository', () => {
    const made = (seed) =>
      practiceClient().github.addRepository('a/b', { issues: 20, seed }).issues();
    expect(made(1)).toEqual(made(1));
    expect(made(1)).not.toEqual(made(2));
  });
});

describe('caching and quota', () => {
  test('ETags are weak, depend on the token, and make a free 304', async () => {
    const { call } = practiceClient();
    const first = await call(MAPS);
    expect(first.headers).toMatchObject({
      etag: expect.stringMatching(/^W\/"/),
      'cache-control': expect.stringContaining('private, max-age=60'),
      vary: expect.stringContaining('Authorization'),
      'x-ratelimit-remaining': '4999',
    });
    const headers = { 'if-none-match': first.headers.etag };
    expect(await call(MAPS, { headers })).toMatchObject({
      status: 304,
      headers: { 'x-ratelimit-remaining': '4999' },
    });
    expect((await call(MAPS, { headers, token: RENEWED_TOKEN })).status).toBe(200);
  });

  test('the quota runs out for one account, and returns after an hour', async () => {
    const { github, call, clock } = practiceClient();
    github.setRemaining(PRACTICE_LOGIN, 1);
    expect((await call('/user')).status).toBe(200);
    expect(await call('/user')).toMatchObject({
      status: 403,
      headers: { 'x-ratelimit-remaining': '0' },
    });
    expect((await call('/rate_limit')).data.rate.remaining).toBe(0);
    expect((await call('/rate_limit', { token: null })).data.rate.remaining).toBe(60);
    clock.now += 3_600_000;
    expect((await call('/user')).status).toBe(200);
  });

  test('the newer API version drops the singular assignee', async () => {
    const { call } = practiceClient();
    const under = (version) =>
      call(`${MAPS}/issues/1`, { headers: { 'x-github-api-version': version } });
    expect((await under('2022-11-28')).data.assignee.login).toBe(PRACTICE_LOGIN);
    expect((await under('2026-03-10')).data).not.toHaveProperty('assignee');
    expect((await under('1999-01-01')).status).toBe(400);
  });
});

test('a renamed repository redirects reads with 301 and writes with 307', async () => {
  const { github, call } = practiceClient();
  const repository = github.repository('practice/trail-maps');
  repository.rename('practice/paths');
  const location = `${ORIGIN}/repositories/${repository.id}/issues/1`;
  expect(await call(`${MAPS}/issues/1`)).toMatchObject({ status: 301, headers: { location } });
  expect(await call(`PATCH ${MAPS}/issues/1`)).toMatchObject({
    status: 307,
    headers: { location },
  });
  expect((await call(location)).data.repository_url).toBe(`${ORIGIN}/repos/practice/paths`);
});

test('a transferred issue redirects to its new home, comments and all', async () => {
  const { github, call } = practiceClient();
  github
    .repository('practice/trail-maps')
    .transferIssue(1, github.repository('practice/recipe-box'));
  const { headers } = await call(`${MAPS}/issues/1`);
  expect((await call(headers.location)).data).toMatchObject({ number: 8, comments: 3 });
});

test("it can stand at an Enterprise server's path", async () => {
  const { call } = practiceClient({ origin: `${ORIGIN}/api/v3` });
  expect((await call(`/api/v3${MAPS}`)).data.url).toBe(`${ORIGIN}/api/v3${MAPS}`);
});

test('only a search finds my issues in projects that I do not belong to', async () => {
  const { call } = practiceClient({ limits: { searchesPerMinute: 2 } });
  const search = '/search/issues?q=is:issue+is:open+author:@me';
  const isUpstream = ({ repository_url }) => repository_url.endsWith('upstream/tiny-router');
  expect((await call('/issues?filter=created')).data.filter(isUpstream)).toEqual([]);
  const { data, headers } = await call(search);
  expect(data.items.filter(isUpstream)).toMatchObject([{ number: 1 }]);
  expect(headers).toMatchObject({ 'x-ratelimit-resource': 'search', 'x-ratelimit-remaining': '1' });
  expect((await call('/search/issues?q=author:@me')).status).toBe(422);
  expect([(await call(search)).status, (await call('/issues')).status]).toEqual([403, 200]);
});

test('a push changes the ETag of my lists, and not of the repository’s own', async () => {
  const { github, call } = practiceClient();
  const etagOf = async (path) => (await call(path)).headers.etag;
  const [mine, own] = [await etagOf('/issues'), await etagOf(`${MAPS}/issues`)];
  github.repository('practice/trail-maps').push();
  expect(await etagOf('/issues')).not.toBe(mine);
  expect(await etagOf(`${MAPS}/issues`)).toBe(own);
});

test('a discussion takes a number, and an issue can count more comments than are listed', async () => {
  const { github, call } = practiceClient();
  const repository = github.repository('practice/trail-maps');
  const taken = repository.addDiscussion();
  const { number } = repository.addIssue({ title: 'Next', unlistedComments: 1 });
  expect([number, (await call(`${MAPS}/issues/${taken}`)).status]).toEqual([taken + 1, 404]);
  expect((await call(`${MAPS}/issues/${number}`)).data.comments).toBe(1);
  expect((await call(`${MAPS}/issues/${number}/comments`)).data).toEqual([]);
});
