import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { storageName } from '../../../app/tracker/account/account.ts';
import { forgetPreferences, writePreference } from '../../../app/tracker/account/preferences.ts';
import { createGitHub } from '../../../app/tracker/github/client.ts';
import { IssueHistory } from '../../../app/tracker/issues/history/issue-history.ts';
import { News } from '../../../app/tracker/issues/news/news.ts';
import { MAX_ISSUES, ReadMarks } from '../../../app/tracker/issues/news/read-marks.ts';
import { runRound } from '../../../app/tracker/outbox/sending/round.ts';
import { device, REPO, settled } from './support.ts';

const SOURCE = { repo: REPO };
const MINUTE = 60_000;
const REPLY = { kind: 'comment', body: 'Mine' };
const RENAME = { kind: 'title', base: 'Leg', value: 'Short leg' };

beforeEach(() => {
  vi.stubGlobal('addEventListener', () => {});
  forgetPreferences('');
});

/** Leg is assigned to me and Drawer is not. Both changed in the second when `first` was first seen. */
async function watching(first = SOURCE) {
  const world = await device();
  const { repo, clock, user, outbox } = world;
  const now = vi.spyOn(Date, 'now').mockImplementation(() => clock.now);
  onTestFinished(() => now.mockRestore());
  repo.addIssue({ title: 'Leg', assignees: [user.login] });
  repo.addIssue({ title: 'Drawer' });
  repo.addComment(1, { body: 'Old' });

  const issues = world.load();
  const news = new News(issues);
  async function look(source = SOURCE) {
    const list = issues.list(source, { query: '', state: 'open' });
    list.refresh();
    const state = await settled(list);
    news.watch(source, state.issues);
    return state;
  }
  async function open(number) {
    const thread = issues.thread({ repo: REPO, number });
    await thread.refresh();
    const { issue, comments } = thread.state.value;
    const firstUnread = news.firstUnread(comments, news.seenOf(issue))?.body;
    news.markRead([issue]);
    return { issue, firstUnread };
  }
  function send() {
    const after = (ms, callback) => {
      clock.now += ms;
      queueMicrotask(callback);
    };
    const github = createGitHub(issues.cached.reader.session);
    return runRound({ outbox, github, clock: { now: Date.now, after } });
  }
  const unread = async (source) =>
    [...news.unreadOf((await look(source)).issues)].map(({ title }) => title);
  await look(first);
  return { ...world, issues, news, look, open, send, unread, wait: () => (clock.now += MINUTE) };
}

describe('news', () => {
  test('starts with nothing, and then has each change until it is read', async () => {
    const { repo, unread, open, wait } = await watching();
    expect(await unread()).toEqual([]);
    repo.addComment(1, { body: 'In the same second' });
    wait();
    repo.addComment(1, { body: 'Later' });
    repo.editIssue(2, { labels: ['bug'] });
    repo.addIssue({ title: 'Top' });
    expect(await unread()).toEqual(['Top', 'Drawer', 'Leg']);
    expect((await open(1)).firstUnread).toBe('In the same second');
    expect((await open(1)).firstUnread).toBeUndefined();
    expect(await unread()).toEqual(['Top', 'Drawer']);
  });

  test('in a thread starts at someone else’s event or comment, whichever is first', async () => {
    const { repo, user, issues, news, wait } = await watching();
    async function start() {
      const thread = issues.thread({ repo: REPO, number: 1 });
      const history = new IssueHistory(issues, thread);
      await thread.refresh();
      await history.follow();
      const { issue } = thread.state.value;
      const item = news.firstNews(issue, history.state.value.items, news.seenOf(issue));
      news.markRead([issue]);
      wait();
      return item?.kind ?? item?.body;
    }
    expect(await start()).toBeUndefined();
    repo.editIssue(1, { title: 'Short leg' }, { actor: user.login });
    repo.editIssue(1, { state: 'closed' });
    wait();
    repo.addComment(1, { body: 'Not yet' });
    expect(await start()).toBe('closed');
    repo.addComment(1, { body: 'Still loose' });
    repo.editIssue(1, { state: 'open' });
    expect(await start()).toBe('Still loose');
    repo.addComment(2, { body: 'Like #1' });
    expect(await start()).toBeUndefined();
  });

  test('on my lists outlasts a first look at its repository, which adds none', async () => {
    const { repo, unread, wait } = await watching({ filter: 'assigned' });
    wait();
    for (const number of [1, 2]) repo.addComment(number, { body: 'Theirs' });
    wait();
    expect(await unread()).toEqual(['Leg']);
  });

  test('is all marked as read, loaded or not, but for what has yet to arrive', async () => {
    const { repo, news, look, unread, wait } = await watching();
    wait();
    repo.addComment(1, { body: 'Arrived' });
    wait();
    const shown = await look();
    wait();
    repo.addComment(2, { body: 'Not arrived' });
    wait();
    news.markRestRead(SOURCE, { ...shown, issues: shown.issues.slice(0, 1) });
    expect(await unread()).toEqual(['Drawer']);
  });
});

describe('my own writes', () => {
  test('are not news, whether pending or sent', async () => {
    const { outbox, open, send, unread, wait } = await watching();
    await outbox.add((await open(1)).issue, [REPLY, RENAME, REPLY]);
    const fields = { title: 'Top', body: '', labels: [], assignees: [] };
    await outbox.create({ kind: 'create', repo: REPO, ...fields });
    await open(1);
    expect(await unread()).toEqual([]);
    wait();
    expect(await send()).toMatchObject({ kind: 'idle' });
    expect(await unread()).toEqual([]);
    await outbox.update(() => []);
    expect(await unread(), 'after the receipts have expired').toEqual([]);
  });

  test('to comments are not news', async () => {
    const { repo, user, outbox, open, send, unread, wait } = await watching();
    const [edited, deleted] = ['A', 'B'].map((body) =>
      repo.addComment(1, { body, author: user.login }),
    );
    await outbox.add((await open(1)).issue, [
      { kind: 'comment-edit', commentId: edited.id, base: 'A', value: 'C' },
      { kind: 'comment-delete', commentId: deleted.id, base: 'B' },
      { kind: 'reaction', name: 'heart', given: true },
      REPLY,
    ]);
    expect(await unread()).toEqual([]);
    wait();
    await send();
    expect([repo.comments(1).length, await unread()]).toEqual([3, []]);
  });

  test.each([
    ['a comment', (repo) => repo.addComment(1, { body: 'Theirs' }), 'Theirs'],
    ['a label', (repo) => repo.editIssue(1, { labels: ['bug'] }), undefined],
  ])('do not hide %s that came before them', async (_name, change, firstUnread) => {
    const { repo, outbox, open, send, unread, wait } = await watching();
    await outbox.add((await open(1)).issue, [REPLY, RENAME]);
    wait();
    change(repo);
    wait();
    await send();
    expect(await unread()).toEqual(['Short leg']);
    expect((await open(1)).firstUnread).toBe(firstUnread);
  });

  test('on GitHub itself are not news either, unless an unread comment is before them', async () => {
    const { repo, user, issues, news, look, unread, wait } = await watching();
    wait();
    repo.addComment(2, { body: 'Theirs' });
    for (const number of [1, 2]) {
      repo.addComment(number, { body: 'Mine', author: user.login });
      await issues.thread({ repo: REPO, number }).refresh();
    }
    for (const issue of (await look()).issues) await news.passRepliesMadeElsewhere(issue);
    expect(await unread()).toEqual(['Drawer']);
  });
});

describe('read marks', () => {
  const ACCOUNT = { apiUrl: 'https://github.invalid', userId: 1 };
  const marksOf = (account, ended = new AbortController().signal) => new ReadMarks(account, ended);

  test('keep what another tab wrote, belong to one account, and stop at sign-out', () => {
    const [here, there] = [marksOf(ACCOUNT), marksOf(ACCOUNT)];
    here.markIssues([[1, [20, 2]]]);
    there.markIssues([[1, [10, 1]]]);
    marksOf({ ...ACCOUNT, userId: 2 }).markIssues([[2, [10, 1]]]);
    marksOf(ACCOUNT, AbortSignal.abort()).markIssues([[3, [10, 1]]]);
    expect(marksOf(ACCOUNT).current.value.issues).toEqual({ 1: [20, 2] });
  });

  test('are bounded, and what is dropped stays read', () => {
    const marks = marksOf(ACCOUNT);
    marks.markIssues(Array.from({ length: MAX_ISSUES + 3 }, (_, id) => [id, [id * 10, 0]]));
    const { issues, horizon } = marks.current.value;
    expect([Object.keys(issues).length, horizon]).toEqual([MAX_ISSUES, 20]);
  });

  test.each(['{', 'null', '{"issues":{"1":5}}'])('start afresh from %s', (damaged) => {
    writePreference(storageName(ACCOUNT, 'read-v1'), damaged);
    expect(marksOf(ACCOUNT).current.value.issues).toEqual({});
  });
});
