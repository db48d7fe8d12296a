import { describe, expect, test } from 'vitest';
import { parseEvents } from '../../../app/tracker/github/events.ts';
import { Prefetcher } from '../../../app/tracker/issues/cached/prefetch.ts';
import { IssueHistory } from '../../../app/tracker/issues/history/issue-history.ts';
import { knownEvents } from '../../../app/tracker/issues/history/known-events.ts';
import { device, REPO } from './support.ts';

const CLOSE = { kind: 'state', base: 'open', value: 'not_planned' };

async function oneIssue() {
  const world = await device();
  const { repo, clock, user, github, load } = world;
  repo.addIssue({ title: 'Leg', assignees: [user.login] });
  return {
    ...world,
    /** Makes each change a minute after the last. */
    inTurn: (...steps) => steps.forEach((step) => ((clock.now += 60_000), step())),
    edit: (changes, cause) => () => repo.editIssue(1, changes, { actor: 'ann', ...cause }),
    timelines: () => github.requests.filter(({ path }) => path.endsWith('/timeline')),
    async open(number = 1) {
      const issues = load();
      await issues.kept.repositories.ready;
      const thread = issues.thread({ repo: REPO, number });
      const history = new IssueHistory(issues, thread);
      await thread.refresh();
      await history.follow();
      return { thread, history };
    },
    async prefetch() {
      const { cached } = load();
      github.requests.length = 0;
      await new Prefetcher(cached).run(performance.now());
      return cached.prefetch.value;
    },
  };
}

function summary(item) {
  if (!item.kind) return item.body;
  const cause = item.commit?.sha ?? item.pull?.title ?? item.source?.title;
  const marks = [item.isUndated && 'undated', item.entryId && 'pending'];
  return [item.actor, item.kind, item.reason, item.to, cause, ...marks].filter(Boolean).join(' ');
}

const lines = ({ history }) => history.state.value.items.map(summary);
const missing = ({ history }) => history.state.value.missing;

test.each(['cached', 'kept'])(
  'a %s issue has its events among its comments, offline too, and after it has changed',
  async (store) => {
    const { repo, inTurn, edit, open, keep, network, load } = await oneIssue();
    inTurn(
      edit({ title: 'Short leg' }),
      () => repo.addComment(1, { body: 'First' }),
      () => repo.addIssue({ title: 'Wobble', body: 'Like #1', author: 'bo' }),
      edit({ state: 'closed' }, { commitId: 'abc123' }),
      edit({ state: 'open' }),
    );
    if (store === 'kept') await keep();
    const story = [
      'ann renamed Short leg',
      'First',
      'bo cross-referenced Wobble',
      'ann closed completed abc123',
      'ann reopened',
    ];
    expect(lines(await open())).toEqual(story);
    network.isUp = false;
    const saved = await open();
    expect([lines(saved), missing(saved)]).toEqual([story, null]);

    network.isUp = true;
    inTurn(edit({ title: 'Stub' }), edit({ state: 'closed', stateReason: 'duplicate' }));
    await (store === 'kept' ? keep() : load().cached.feed({ repo: REPO }, 'closed').refresh());
    network.isUp = false;
    const changed = await open();
    expect(lines(changed).slice(5)).toEqual(['ann closed duplicate', 'renamed Stub undated']);
    expect(missing(changed)).toBe('latest');
    network.isUp = true;
    await open();
    network.isUp = false;
    expect(lines(await open())).toEqual([...story, 'ann renamed Stub', 'ann closed duplicate']);
  },
);

test('a closing names the pull request that was merged at that moment, and no other', async () => {
  const { repo, inTurn, edit, open, clock } = await oneIssue();
  const pull = (title) => () => repo.addIssue({ title, body: 'Fixes #1', pullRequest: true });
  const merge = (number) => repo.editIssue(number, { state: 'closed', mergedAt: clock.now });
  inTurn(pull('Glue'), pull('Tape'), () => merge(3));
  inTurn(() => (merge(2), (clock.now += 2000), edit({ state: 'closed' })()));
  inTurn(edit({ state: 'open' }), edit({ state: 'closed' }));
  expect(lines(await open()).slice(2)).toEqual([
    'ann closed completed Glue',
    'ann reopened',
    'ann closed completed',
  ]);
  expect(lines(await open(2))).toEqual(['practice-colleague merged']);
});

test('on lie-fi, a thread says that its events are missing before its request fails', async () => {
  const { load, github } = await oneIssue();
  const issues = load();
  const thread = issues.thread({ repo: REPO, number: 1 });
  await thread.refresh();
  const { reached, release } = github.hold({ path: '/timeline' });
  const history = new IssueHistory(issues, thread);
  issues.cached.reader.connectivity.state.value = 'lie-fi';
  const following = history.follow();
  await reached;
  expect(missing({ history })).toBe('all');
  release();
  await following;
  expect(missing({ history })).toBeNull();
});

test('without its events, a thread says what the issue itself tells', async () => {
  const { inTurn, edit, open, github } = await oneIssue();
  github.fail('server-error', { path: '/timeline', times: Infinity });
  inTurn(edit({ state: 'closed', stateReason: 'not_planned' }));
  const closed = await open();
  expect([lines(closed), missing(closed)]).toEqual([['ann closed not_planned'], 'all']);
  expect(closed.thread.state.value.failure).toBeNull();

  const { closedBy, ...asTheReleaseSavedIt } = closed.thread.state.value.issue;
  expect(closedBy).toBe('ann');
  expect(knownEvents(asTheReleaseSavedIt, undefined, []).map(summary)).toEqual([
    'closed not_planned',
  ]);
  inTurn(edit({ state: 'open' }));
  expect(lines(await open())).toEqual(['reopened undated']);
});

test('an unchanged timeline costs a 304, and a long one is saved whole or not at all', async () => {
  const { repo, inTurn, edit, open, timelines, github } = await oneIssue();
  inTurn(edit({ title: 'Short leg' }));
  await open();
  expect(lines(await open())).toEqual(['ann renamed Short leg']);
  expect(timelines().map(({ status }) => status)).toEqual([200, 304]);

  for (let count = 0; count < 99; count++) repo.addComment(1, { body: 'More' });
  await open();
  inTurn(edit({ state: 'closed' }, { commitId: 'abc123' }));
  github.fail('server-error', { path: /timeline.*page=2/ });
  expect(lines(await open())).toEqual(
    expect.arrayContaining(['ann renamed Short leg', 'ann closed completed']),
  );
  expect(lines(await open()).at(-1)).toBe('ann closed completed abc123');
});

test('kinds of event that have no id, time or actor do not spoil a timeline', () => {
  const closed = { event: 'closed', actor: null, created_at: '2026-01-01T00:00:00Z' };
  const raw = [{ event: 'committed', sha: 'abc' }, { comments: [] }, closed];
  expect(parseEvents(raw)).toMatchObject([{ kind: 'closed', actor: null }]);
  expect(() => parseEvents({ message: 'Not a list' })).toThrow('not what GitHub sends');
});

describe('my own change', () => {
  test('comes last while pending, in the order written, even if my clock is behind', async () => {
    const { repo, open, outbox, clock } = await oneIssue();
    clock.now = Date.now() + 3_600_000;
    repo.addComment(1, { body: 'Theirs' });
    const opened = await open();
    const issue = () => opened.thread.state.value.issue;
    await outbox.add(issue(), [{ kind: 'title', base: 'Leg', value: 'Stub' }]);
    await outbox.add(issue(), [{ kind: 'comment', body: 'Mine' }, CLOSE]);
    expect(lines(opened)).toEqual([
      'Theirs',
      'practice-user renamed Stub pending',
      'Mine',
      'practice-user closed not_planned pending',
    ]);
  });

  test('shows once, whichever of the outbox, the issue and the events knows of it', async () => {
    const { inTurn, edit, open, user } = await oneIssue();
    const read = async () => {
      const { thread, history } = await open();
      const { issue } = thread.state.value;
      return { issue, saved: { ...issue, events: history.state.value.items } };
    };
    const before = await read();
    inTurn(edit({ state: 'closed', stateReason: 'not_planned' }, { actor: user.login }));
    const after = await read();
    const unanswered = { id: 1, author: user, issue: before.issue, change: CLOSE, tried: true };
    Object.assign(unanswered, { state: 'waiting', writtenAt: 0 });
    const sent = { ...unanswered, state: 'sent', receipt: { issue: after.issue } };
    const shown = (issue, saved, entry) => knownEvents(issue, saved, [entry]).map(summary);
    const once = ['practice-user closed not_planned'];

    for (const issue of [before.issue, after.issue, { ...after.issue, closedBy: undefined }]) {
      for (const saved of [undefined, before.saved, after.saved])
        expect(shown(issue, saved, sent)).toEqual(once);
    }
    expect(shown(after.issue, after.saved, unanswered)).toEqual(once);
    expect(shown(before.issue, before.saved, { ...unanswered, state: 'refused' })).toEqual([]);
  });
});

describe('the events of my lists', () => {
  test('are saved for open and closed issues, and read again only after a change', async () => {
    const { repo, user, inTurn, edit, open, prefetch, timelines, network } = await oneIssue();
    repo.addIssue({ title: 'Drawer', author: user.login });
    inTurn(() => repo.editIssue(2, { state: 'closed' }, { actor: 'bo', commitId: 'abc123' }));
    await prefetch();
    expect(timelines()).toHaveLength(2);
    await prefetch();
    expect(timelines()).toHaveLength(0);
    inTurn(edit({ title: 'Stub' }));
    await prefetch();
    expect(timelines()).toHaveLength(1);

    network.isUp = false;
    expect(lines(await open(1))).toEqual(['ann renamed Stub']);
    expect(lines(await open(2))).toEqual(['bo closed completed abc123']);
  });

  test('stop at half of the quota, after the comments, and carry on later', async () => {
    const { repo, user, github, prefetch, timelines } = await oneIssue();
    for (let count = 0; count < 29; count++) repo.addIssue({ title: 'More', author: user.login });
    repo.addComment(1, { body: 'First' });
    github.setRemaining(user.login, 2520);
    expect(await prefetch()).toMatchObject({ state: 'saved', left: 0 });
    const { length: first } = timelines();
    expect(first).toBeGreaterThan(0);
    expect(first).toBeLessThan(20);
    github.setRemaining(user.login, 5000);
    await prefetch();
    expect(timelines()).toHaveLength(30 - first);
  });
});
