import { describe, expect, test } from 'vitest';
import { withoutHiddenId } from '../../../app/tracker/outbox/hidden-id.ts';
import { OTHER_TOKEN, PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { fetchFrom } from '../../support/practice-fetch.ts';
import { comment, createWorld, label, newIssue } from './support/world.ts';

const MINUTE = 60_000;

/** One tab and one issue. `calls` has every request, with the time at which it was made. */
async function setUp({ settings, issue: fields, token } = {}) {
  const world = await createWorld(settings);
  const { clock, github, repo, store } = world;
  const issue = await world.addIssue(fields);
  const calls = [];
  const fetch = (url, init) => {
    calls.push({ at: clock.now(), method: init.method, url });
    return fetchFrom(github.handle)(url, init);
  };
  return {
    ...world,
    ...world.openTab({ fetch, token }),
    issue,
    calls,
    writes: () => calls.filter(({ method }) => method !== 'GET'),
    texts: (number = 1) => repo.comments(number).map(({ body }) => withoutHiddenId(body)),
    states: async () => (await store.entries()).map(({ state }) => state),
    first: async () => (await store.entries())[0],
  };
}

const gaps = (calls) => calls.slice(1).map(({ at }, index) => at - calls[index].at);

describe('pace', () => {
  test('writes go a second apart, and no more than 500 in an hour', async () => {
    const { outbox, issue, clock, writes, store, sender } = await setUp();
    const lately = Array.from({ length: 497 }, () => clock.now() - 30 * MINUTE);
    await store.savePace({ writes: lately, strikes: 0 });
    await outbox.add(issue, ['a', 'b', 'c', 'd'].map(comment));
    await clock.run(29 * MINUTE);
    expect(gaps(writes())).toEqual([1000, 1000]);
    expect(sender.status.value.kind).toBe('limited');
    await clock.run(2 * MINUTE);
    expect(writes()).toHaveLength(4);
  });

  test('retries back off to 30 seconds, for ever', async () => {
    const { outbox, issue, clock, github, calls, texts } = await setUp();
    const outage = github.fail('cut', { times: Infinity });
    await outbox.add(issue, [comment('patient')]);
    await clock.run(2 * MINUTE + 1000);
    const waits = gaps(calls).filter(Boolean);
    expect(waits.at(0)).toBeLessThanOrEqual(2000);
    expect(waits.slice(-5)).toEqual([8000, 16_000, 30_000, 30_000, 30_000]);
    outage.clear();
    await clock.run(30_000);
    expect(texts()).toEqual(['patient']);
  });

  test.each([
    ['rate-limit', { retryAfter: 600 }, 600_000],
    ['secondary-limit', { retryAfter: 7 }, 7000],
    ['secondary-limit', { status: 429 }, 60_000],
  ])('after a %s %o, not even another tab or the button asks sooner', async (fault, limit, ms) => {
    const { outbox, sender, issue, clock, github, openTab, texts } = await setUp();
    github.fail(fault, { method: 'POST', ...limit });
    await outbox.add(issue, [comment('later')]);
    await clock.run(0);
    const asked = github.requests.length;
    sender.sendNow();
    openTab();
    await clock.run(ms - 1);
    expect(github.requests).toHaveLength(asked);
    await clock.run(1000);
    expect(texts()).toEqual(['later']);
  });

  test('an entry that keeps failing stops holding up other issues', async () => {
    const { outbox, issue, addIssue, clock, github, texts, states } = await setUp();
    github.fail('server-error', { path: '/1/comments', times: Infinity });
    await outbox.add(issue, [comment('cursed'), comment('behind it')]);
    await outbox.add(await addIssue(), [comment('fine')]);
    await clock.run(MINUTE);
    expect(texts(2)).toEqual(['fine']);
    expect(await states()).toEqual(['waiting', 'waiting', 'sent']);
  });
});

describe('tokens', () => {
  test('a rejected token is used once', async () => {
    const { outbox, sender, issue, clock, calls, states } = await setUp({ token: 'expired' });
    await outbox.add(issue, [comment('a')]);
    await clock.run(MINUTE);
    sender.sendNow();
    await clock.run(MINUTE);
    expect(calls).toHaveLength(1);
    expect(await states()).toEqual(['waiting']);
  });

  test('another account’s token sends nothing', async () => {
    const { outbox, issue, clock, writes } = await setUp({ token: OTHER_TOKEN });
    await outbox.add(issue, [comment('a')]);
    await clock.run(MINUTE);
    expect(writes()).toEqual([]);
  });
});

describe('duplicates', () => {
  test('a lagging list does not make a second issue', async () => {
    const { outbox, clock, github, repo, states } = await setUp();
    repo.lag();
    github.fail('cut-after-write', { method: 'POST' });
    await outbox.create(newIssue('Once'));
    await clock.run(MINUTE);
    expect(repo.issues().map(({ title }) => title)).toEqual(['Old', 'Once']);
    expect(await states()).toEqual(['sent']);
  });

  test('nor do discussions that have taken the numbers around it', async () => {
    const { outbox, clock, github, repo, writes } = await setUp();
    repo.lag();
    repo.addDiscussion();
    repo.addIssue({ title: 'Theirs' });
    for (let count = 0; count < 4; count++) repo.addDiscussion();
    github.fail('cut-after-write', { method: 'POST' });
    await outbox.create(newIssue('Once'));
    await clock.run(MINUTE);
    expect(repo.issues().map(({ title }) => title)).toEqual(['Old', 'Theirs', 'Once']);
    expect(writes()).toHaveLength(1);
  });

  test('a comment is found on a later page', async () => {
    const { outbox, issue, clock, github, repo, writes } = await setUp();
    for (let n = 0; n < 230; n++) repo.addComment(1, { body: 'filler' });
    github.fail('error-after-write', { method: 'POST' });
    await outbox.add(issue, [comment('once')]);
    await clock.run(5 * MINUTE);
    expect(writes()).toHaveLength(1);
  });

  test('the last copy stays when someone has deleted the confirmed one', async () => {
    const { outbox, issue, clock, github, repo, texts } = await setUp();
    repo.lag();
    github.fail('applied-twice', { method: 'POST' });
    await outbox.add(issue, [comment('once')]);
    await clock.run(1000);
    repo.deleteComment(repo.comments(1)[1].id);
    repo.catchUp();
    expect(await clock.run(20 * MINUTE), 'it stops looking').toBe(true);
    expect(texts()).toEqual(['once']);
  });

  test('a duplicate that may not be removed is reported', async () => {
    const { outbox, issue, clock, github, first } = await setUp();
    github.fail('applied-twice', { method: 'POST' });
    github.fail('server-error', { method: 'DELETE', status: 403 });
    await outbox.add(issue, [comment('once')]);
    await clock.run(5 * MINUTE);
    expect((await first()).receipt.notice).toMatch(/arrived twice.*could not be removed/);
  });
});

describe('an issue that changed meanwhile', () => {
  test('is followed through a transfer and a rename', async () => {
    const { outbox, issue, clock, github, repo } = await setUp();
    const elsewhere = github.addRepository('practice/elsewhere');
    elsewhere.addIssue({ title: 'Taken' });
    repo.transferIssue(1, elsewhere);
    elsewhere.rename('practice/renamed');
    await outbox.add(issue, [comment('found'), { kind: 'title', base: 'Old', value: 'New' }]);
    await clock.run(MINUTE);
    expect(elsewhere.comments(2)).toHaveLength(1);
    expect(elsewhere.issues().map(({ title }) => title)).toEqual(['Taken', 'New']);
  });

  test('parks its entries if it was deleted, for as long as it takes', async () => {
    const { outbox, issue, addIssue, clock, repo, states, first } = await setUp();
    repo.deleteIssue(1);
    await outbox.add(issue, [comment('kept'), comment('also kept')]);
    await outbox.add(await addIssue(), [comment('sent long ago')]);
    await clock.run(400 * 24 * 60 * MINUTE);
    await outbox.add(await addIssue(), [comment('sent now')]);
    await clock.run(MINUTE);
    expect(await states()).toEqual(['refused', 'waiting', 'sent']);
    expect((await first()).problem).toContain('GitHub said: This issue was deleted');
  });

  test('keeps others’ labels, lines and line ends', async () => {
    const body = 'one\r\n\r\ntwo';
    const { outbox, issue, clock, repo } = await setUp({ issue: { body, labels: ['a/b c'] } });
    repo.editIssue(1, { body: 'one\r\n\r\nTWO', labels: ['a/b c', 'theirs'] });
    await outbox.add(issue, [
      { kind: 'body', base: 'one\n\ntwo', value: 'ONE\n\ntwo' },
      { kind: 'labels', add: [label('mine')], remove: [label('A/B C')] },
    ]);
    await clock.run(MINUTE);
    expect(repo.issue(1)).toMatchObject({ body: 'ONE\r\n\r\nTWO', labels: ['theirs', 'mine'] });
  });

  test('is not closed again after someone reopened it, and takes a new reason on request', async () => {
    const { outbox, issue, clock, repo, first } = await setUp();
    repo.editIssue(1, { state: 'closed' });
    repo.editIssue(1, { state: 'open' });
    await outbox.add(issue, [{ kind: 'state', base: 'open', value: 'not_planned' }]);
    await clock.run(MINUTE);
    expect([(await first()).state, repo.issue(1).state]).toEqual(['conflict', 'open']);

    repo.editIssue(1, { state: 'closed' });
    const change = { kind: 'state', base: 'completed', value: 'not_planned' };
    await outbox.revise((await first()).id, change);
    await clock.run(MINUTE);
    expect(repo.issue(1)).toMatchObject({ state: 'closed', stateReason: 'not_planned' });
  });
});

test('labels and assignees that GitHub drops are reported', async () => {
  const world = await setUp({ settings: { collaborators: [] } });
  const { outbox, issue, author, clock, store } = world;
  await outbox.create(newIssue('New', { labels: [label('bug')], assignees: [author] }));
  await outbox.add(issue, [{ kind: 'assignees', add: [author], remove: [] }]);
  await clock.run(MINUTE);
  expect((await store.entries()).map(({ receipt }) => receipt.notice)).toEqual([
    expect.stringContaining(`add the label “bug” or add the assignee ${PRACTICE_LOGIN}`),
    expect.stringContaining(`add the assignee ${PRACTICE_LOGIN}`),
  ]);
});

test.each([
  [{ kind: 'labels', add: [label('docs')], remove: [] }, 'change labels'],
  [{ kind: 'title', base: 'Old', value: 'New' }, 'make this change'],
])('a refused %j says why, and holds back no comment', async (change, what) => {
  const world = await setUp({ settings: { collaborators: [] } });
  const { outbox, issue, clock, states, texts, first } = world;
  await outbox.add(issue, [change, comment('one'), change, comment('two')]);
  await clock.run(5 * MINUTE);
  expect(await states()).toEqual(['refused', 'sent', 'waiting', 'sent']);
  expect(texts()).toEqual(['one', 'two']);
  expect((await first()).problem).toContain(`Your account may not ${what} in practice/things`);
});

test('an entry discarded while its issue is being read is not sent', async () => {
  const { outbox, issue, clock, github, writes, first } = await setUp();
  const reading = github.hold({ method: 'GET', path: '/issues/1' });
  await outbox.add(issue, [comment('second thoughts')]);
  await reading.reached;
  await outbox.discard((await first()).id);
  reading.release();
  await clock.run(MINUTE);
  expect(writes()).toEqual([]);
});

test('a write that lands after it was given up on does not undo the next one', async () => {
  const { outbox, sender, issue, clock, github, repo } = await setUp();
  const landLate = (apply) => (clock.after(4000, apply), { status: 504 });
  github.fail(landLate, { method: 'POST' });
  await outbox.add(issue, [
    { kind: 'labels', add: [label('oops')], remove: [] },
    { kind: 'labels', add: [], remove: [label('oops')] },
  ]);
  sender.sendNow();
  await clock.run(MINUTE);
  expect(repo.issue(1).labels).toEqual([]);
});

test('a duplicate issue is closed even where "duplicate" is not a known reason', async () => {
  const { outbox, clock, github, repo } = await setUp();
  github.fail('applied-twice', { method: 'POST' });
  github.fail('server-error', { method: 'PATCH', status: 422 });
  await outbox.create(newIssue('Once'));
  await clock.run(MINUTE);
  expect(repo.issues().map(({ stateReason }) => stateReason)).toEqual([null, 'not_planned', null]);
});
