import { expect, onTestFinished, test, vi } from 'vitest';
import { Prefetcher } from '../../../app/tracker/issues/cached/prefetch.ts';
import { device, REPO, settled, titles } from './support.ts';

const OPEN = { query: '', state: 'open' };

/** Runs the background refresh on a page that has just loaded. */
async function prefetch({ load, github }) {
  const { cached } = load();
  github.requests.length = 0;
  await new Prefetcher(cached).run(performance.now());
  const closed = github.requests.filter(({ query }) => query.get('state') === 'closed');
  return { ...cached.prefetch.value, closed: closed.map(({ query }) => query.get('filter')) };
}

test('my lists include projects that I do not belong to, even while GitHub will not search', async () => {
  const { github, repo, user, load, clock } = await device();
  const upstream = github.addRepository('up/stream', { collaborators: [] });
  upstream.addIssue({ title: 'Filed', author: user.login, createdAt: clock.now - 2000 });
  upstream.addIssue({ title: 'Asked', body: `Any idea, @${user.login}?` });
  repo.addIssue({ title: 'Older', author: user.login, createdAt: clock.now - 3000 });
  repo.addIssue({ title: 'Newer', author: user.login });
  const read = async (filter) => {
    const state = await settled(load().list({ filter }, OPEN));
    expect(state.failure).toBeFalsy();
    return titles(state);
  };
  expect(await read('created')).toEqual(['Newer', 'Filed', 'Older']);
  expect(await read('mentioned')).toEqual(['Asked']);

  repo.editIssue(2, { state: 'closed' });
  github.fail('rate-limit', { path: '/search/issues' });
  expect(await read('created')).toEqual(['Filed', 'Older']);
  upstream.editIssue(1, { state: 'closed' });
  expect(await read('created')).toEqual(['Older']);
});

test('a closed list is read again when an issue leaves the open one, not after each push', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const world = await device();
  const { repo, user } = world;
  const later = (minutes) => (vi.advanceTimersByTime(minutes * 60_000), prefetch(world));
  for (const state of ['open', 'closed'])
    repo.addIssue({ title: state, state, assignees: [user.login] });
  expect((await later(0)).closed).toHaveLength(3);

  repo.push();
  expect(await later(5)).toEqual({ state: 'saved', left: 0, closed: [] });
  repo.editIssue(1, { state: 'closed' });
  expect((await later(5)).closed).toEqual(['assigned']);
  expect((await later(5)).closed).toEqual([]);
  expect((await later(6 * 60)).closed).toHaveLength(3);
});

test.each([
  ['lately, and is read again in case the list lags', Date.now(), 1],
  ['long ago', Date.UTC(2020, 0), 0],
])(
  'an issue that counts an unlisted comment is saved, if it changed %s',
  async (_, createdAt, again) => {
    const world = await device();
    world.repo.addIssue({
      title: 'Spam',
      assignees: [world.user.login],
      unlistedComments: 1,
      createdAt,
    });
    world.repo.addComment(1, { body: 'Listed', createdAt });
    expect(await prefetch(world)).toMatchObject({ state: 'saved', left: 0 });
    expect(await prefetch(world)).toMatchObject({ state: 'saved', left: 0 });
    expect(world.github.requests.filter(({ path }) => path.endsWith('/comments'))).toHaveLength(
      again,
    );

    world.network.isUp = false;
    const thread = world.load().thread({ repo: REPO, number: 1 });
    await thread.refresh();
    expect(thread.state.value).toMatchObject({
      comments: [{ body: 'Listed' }],
      missingComments: 0,
    });
  },
);

test.each([
  ['a collaborator', {}, false, ['comment', 'triage', 'edit', 'close']],
  ['an outsider', { collaborators: [] }, false, ['comment']],
  ['an outsider, on their own issue', { collaborators: [] }, true, ['comment', 'edit', 'close']],
  ['anyone, in an archive', { archived: true }, true, []],
])('%s is offered only what GitHub allows', async (_, settings, isMine, expected) => {
  const { repo, load, keep, user } = await device();
  Object.assign(repo.settings, settings);
  const offered = ({ permissions }) =>
    Object.entries(permissions.on({ repo: REPO, author: isMine ? user : null })).flatMap(
      ([action, isAllowed]) => (isAllowed ? action : []),
    );
  const online = load();
  await expect.poll(() => offered(online)).toEqual(expected);
  await keep();
  const withCopy = load();
  await withCopy.kept.repositories.ready;
  expect(offered(withCopy)).toEqual(expected);
});

test('offline, my lists count as ready only if they were saved before', async () => {
  const world = await device();
  world.network.isUp = false;
  expect(await prefetch(world)).toMatchObject({ state: 'partial', lacksLists: true });
  world.network.isUp = true;
  await prefetch(world);
  world.network.isUp = false;
  expect(await prefetch(world)).toMatchObject({ state: 'partial', lacksLists: false });
});
