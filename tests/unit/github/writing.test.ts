import { describe, expect, test } from 'vitest';
import { practiceClient } from '../../support/practice-client.ts';

const MAPS = '/repos/practice/trail-maps';
const UPSTREAM = '/repos/upstream/tiny-router';
const names = (labels) => labels.map(({ name }) => name);

test('closing records the reason and the time, and reopening clears them', async () => {
  const { call } = practiceClient();
  const patch = async (body) => (await call(`PATCH ${MAPS}/issues/1`, { body })).data;
  expect(await patch({ state: 'closed', state_reason: 'not_planned' })).toMatchObject({
    state_reason: 'not_planned',
    closed_at: '2026-03-01T12:00:00Z',
  });
  expect(await patch({ state: 'open' })).toMatchObject({
    state_reason: 'reopened',
    closed_at: null,
  });
});

test('PATCH replaces the labels, while the label endpoints change one', async () => {
  const { call } = practiceClient();
  const issue = `${MAPS}/issues/1`;
  expect(names((await call(`POST ${issue}/labels`, { body: { labels: ['I18N'] } })).data)).toEqual([
    'bug',
    'offline',
    'i18n',
  ]);
  const { data } = await call(`PATCH ${issue}`, { body: { labels: ['good first issue'] } });
  expect(names(data.labels)).toEqual(['good first issue']);
  expect((await call(`DELETE ${issue}/labels/good%20first%20issue`)).data).toEqual([]);
  expect((await call(`DELETE ${issue}/labels/good%20first%20issue`)).status).toBe(404);
});

test('a comment moves its issue up a since list, but deleting it leaves no trace', async () => {
  const { call, clock } = practiceClient();
  const { data } = await call(`POST ${MAPS}/issues/1/comments`, { body: { body: 'Hello' } });
  clock.now += 5000;
  expect((await call(`DELETE ${data.url}`)).status).toBe(204);
  expect((await call(`DELETE ${data.url}`)).status).toBe(404);
  expect((await call(`${MAPS}/issues/1`)).data).toMatchObject({
    comments: 3,
    updated_at: data.created_at,
  });
});

test('without push access, labels and assignees are silently dropped', async () => {
  const body = { title: 'Mine', labels: ['bug'], assignees: ['sample-lynx'] };
  expect(await practiceClient().call(`POST ${UPSTREAM}/issues`, { body })).toMatchObject({
    status: 201,
    data: { title: 'Mine', labels: [], assignees: [] },
  });
});

test.each([
  ['a locked issue', `POST ${UPSTREAM}/issues/2/comments`, { body: 'x' }, 403],
  ["someone else's issue", `PATCH ${UPSTREAM}/issues/3`, { state: 'closed' }, 403],
  ['a label without push access', `POST ${UPSTREAM}/issues/1/labels`, { labels: ['docs'] }, 403],
  ['a removal without push access', `DELETE ${UPSTREAM}/issues/1/labels/bug`, undefined, 403],
  ['an archived repository', 'POST /repos/practice/old-website/issues', { title: 'x' }, 403],
  ['a repository without issues', 'POST /repos/a/fork/issues', { title: 'x' }, 410],
  ['a blank title', `POST ${MAPS}/issues`, { title: '  ' }, 422],
  ['a long title', `POST ${MAPS}/issues`, { title: 'x'.repeat(257) }, 422],
  ['a long comment', `POST ${MAPS}/issues/1/comments`, { body: 'x'.repeat(65_537) }, 422],
  ['an unknown assignee', `PATCH ${MAPS}/issues/1`, { assignees: ['nobody'] }, 422],
  ['broken JSON', `POST ${MAPS}/issues`, '{"title":', 400],
])('a write is refused for %s', async (_, route, body, status) => {
  const { github, call } = practiceClient();
  github.addRepository('a/fork', { hasIssues: false });
  expect((await call(route, { body })).status).toBe(status);
});

test('creating too fast meets the secondary limit, with no Retry-After', async () => {
  const { call, clock } = practiceClient({ limits: { createsPerMinute: 1 } });
  const create = () => call(`POST ${MAPS}/issues`, { body: { title: 'x' } });
  await create();
  const refused = await create();
  expect(refused).toMatchObject({
    status: 403,
    data: { message: expect.stringContaining('secondary') },
  });
  expect(refused.headers).not.toHaveProperty('retry-after');
  clock.now += 60_000;
  expect((await create()).status).toBe(201);
});

describe('faults', () => {
  function setUp() {
    const { github, call } = practiceClient();
    const post = () =>
      call(`POST ${MAPS}/issues/10/comments`, { body: { body: 'x' } }).then(
        ({ status }) => status,
        () => 'cut',
      );
    const written = () => github.repository('practice/trail-maps').comments(10).length;
    return { github, call, post, written };
  }

  test.each([
    ['server-error', 500, 0],
    ['error-after-write', 502, 1],
    ['cut', 'cut', 0],
    ['cut-after-write', 'cut', 1],
    ['cut-mid-body', 'cut', 1],
    ['portal', 200, 0],
    ['bad-token', 401, 0],
    ['rate-limit', 403, 0],
    ['secondary-limit', 403, 0],
    ['applied-twice', 201, 2],
  ])('%s answers %s and writes %i, once', async (fault, outcome, writes) => {
    const { github, post, written } = setUp();
    github.fail(fault);
    expect([await post(), written()]).toEqual([outcome, writes]);
    expect([await post(), written()]).toEqual([201, writes + 1]);
  });

  test('they match by method and path, and take turns', async () => {
    const { github, call, post } = setUp();
    github.fail('server-error', {
      method: 'POST',
      path: '/comments',
      skip: 1,
      times: 2,
      status: 503,
    });
    github.fail('cut', { path: /issues\/10\//, method: 'POST', skip: 1 });
    expect((await call(`${MAPS}/issues/10/comments`)).status).toBe(200);
    expect([await post(), await post(), await post(), await post(), await post()]).toEqual([
      201,
      503,
      503,
      'cut',
      201,
    ]);
  });

  test.each([
    [false, 0],
    [true, 1],
  ])('a hold with after: %s waits with %i written', async (after, writes) => {
    const { github, post, written } = setUp();
    const hold = github.hold({ after });
    const posting = post();
    await hold.reached;
    expect([written(), github.requests[0].status]).toEqual([writes, null]);
    hold.release();
    expect(await posting).toBe(201);
  });

  test('a partial list is a 200 with a flag', async () => {
    const { github, call } = setUp();
    github.fail('partial-list');
    const { data, headers } = await call('/issues');
    expect([data.length, headers['x-github-sso']]).toEqual([
      7,
      expect.stringContaining('partial-results'),
    ]);
  });

  test('a reset undoes writes and faults', async () => {
    const { github, post, written } = setUp();
    await post();
    github.fail('cut', { times: Infinity });
    github.reset();
    expect([await post(), written()]).toEqual([201, 1]);
  });
});

test('a reaction is added once, counted, and removed by its id', async () => {
  const { github, call } = practiceClient();
  const url = `${MAPS}/issues/comments/${github.repository('practice/trail-maps').comments(1)[0].id}`;
  const react = () => call(`POST ${url}/reactions`, { body: { content: '+1' } });
  const [first, second] = [await react(), await react()];
  expect([first.status, second.status, second.data.id]).toEqual([201, 200, first.data.id]);
  expect((await call(url)).data.reactions).toMatchObject({ total_count: 1, '+1': 1, eyes: 0 });
  const remove = async () => (await call(`DELETE ${url}/reactions/${first.data.id}`)).status;
  expect([await remove(), await remove()]).toEqual([204, 404]);
});

test('the timeline has comments, renames, closings and references, in order', async () => {
  const { github, clock, call } = practiceClient({ issues: [] });
  const repository = github.addRepository('made/up');
  repository.addIssue({ title: 'Old' });
  const steps = [
    () => call('PATCH /repos/made/up/issues/1', { body: { title: 'New' } }),
    () => repository.addIssue({ title: 'Fix', body: 'Fixes #1, not #10', pullRequest: true }),
    () => repository.editIssue(1, { state: 'closed' }, { actor: 'ann', commitId: 'abc123' }),
    () => repository.addComment(1, { body: 'Thanks' }),
  ];
  for (const step of steps) await ((clock.now += 1000), step());
  expect((await call('/repos/made/up/issues/1/timeline')).data).toMatchObject([
    { event: 'renamed', actor: { login: 'practice-user' }, rename: { from: 'Old', to: 'New' } },
    { event: 'cross-referenced', source: { issue: { number: 2 } } },
    { event: 'closed', actor: { login: 'ann' }, commit_id: 'abc123', state_reason: 'completed' },
    { event: 'commented', body: 'Thanks' },
  ]);
});

test('a private picture loads only from the signed address in body_html, for five minutes', async () => {
  const { clock, call } = practiceClient();
  const path = '/user-attachments/assets/0a1b-2c3d';
  const headers = { accept: 'application/vnd.github.full+json' };
  const body = { body: `![](http://localhost:1${path})` };
  const { data } = await call(`POST ${MAPS}/issues/1/comments`, { body, headers });
  const [, signed] = /src="(.+?)"/.exec(data.body_html);
  expect([(await call(path)).status, (await call(signed)).status]).toEqual([404, 200]);
  clock.now += 5 * 60_000;
  expect((await call(signed)).status).toBe(404);
});
