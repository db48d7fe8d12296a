import { signal } from '@preact/signals-core';
import { describe, expect, test } from 'vitest';
import { device, REPO, settled, stateWhen, titles } from './support.ts';

const SOURCE = { repo: REPO };
const OPEN = { query: '', state: 'open' };
const FIRST = { repo: REPO, number: 1 };
const CLOSE = { kind: 'state', base: 'open', value: 'completed' };
const NEW_ISSUE = { kind: 'create', repo: REPO, title: 'New', body: '', labels: [], assignees: [] };

async function twoIssues() {
  const world = await device();
  for (const title of ['Leg', 'Drawer']) {
    world.clock.now += 1000;
    world.repo.addIssue({ title, assignees: [world.user.login] });
  }
  world.repo.addComment(1, { body: 'Theirs' });
  return world;
}

async function openThread(issues, address = FIRST) {
  const thread = issues.thread(address);
  await thread.refresh();
  return thread;
}

const bodies = ({ comments }) => comments.map(({ body }) => body);

describe('a list', () => {
  test('shows what is saved, then what GitHub says, and survives a failure', async () => {
    const { load, repo, network } = await twoIssues();
    await settled(load().list(SOURCE, OPEN));
    repo.editIssue(2, { title: 'Renamed' });

    const list = load().list(SOURCE, OPEN);
    expect(titles(await stateWhen(list, () => true))).toEqual(['Drawer', 'Leg']);
    expect(titles(await settled(list))).toEqual(['Renamed', 'Leg']);
    network.isUp = false;
    list.refresh();
    const failed = await settled(list);
    expect([titles(failed), failed.failure.kind]).toEqual([['Renamed', 'Leg'], 'unreachable']);
  });

  test('has pending changes applied to its rows and its total', async () => {
    const { load, outbox } = await twoIssues();
    const list = load().list(SOURCE, OPEN);
    const [drawer, leg] = (await settled(list)).issues;
    await outbox.add(leg, [{ kind: 'title', base: 'Leg', value: 'Short leg' }]);
    await outbox.create(NEW_ISSUE);
    expect(list.state.value).toMatchObject({ total: 3 });
    await outbox.add(drawer, [CLOSE]);
    expect([titles(list.state.value), list.state.value.total]).toEqual([['New', 'Short leg'], 2]);

    list.search({ query: '', state: 'closed' });
    expect(titles(await stateWhen(list, ({ search }) => search.state === 'closed'))).toEqual([
      'Drawer',
    ]);
    list.search({ query: 'new', state: 'open' });
    expect(titles(await stateWhen(list, ({ search }) => search.query))).toEqual(['New']);
  });

  test('of mine loses an issue from which I have unassigned myself', async () => {
    const { load, outbox, user } = await twoIssues();
    const list = load().list({ filter: 'assigned' }, OPEN);
    const [drawer] = (await settled(list)).issues;
    await outbox.add(drawer, [{ kind: 'assignees', add: [], remove: [user] }]);
    expect(titles(list.state.value)).toEqual(['Leg']);
  });

  test('moves to the kept copy without going blank, and the next one starts there', async () => {
    const { load, keep, network, repo } = await twoIssues();
    const issues = load();
    const list = issues.list({ repo: 'MADE/up' }, OPEN);
    await settled(list);
    const seen = [];
    list.state.subscribe((state) => seen.push(state));
    repo.addIssue({ title: 'Only in the copy' });
    await keep();
    network.isUp = false;
    await issues.kept.repositories.ready;

    expect((await stateWhen(list, ({ total }) => total === 3)).failure).toBeNull();
    expect(seen).not.toContain(null);
    const first = await stateWhen(load().list(SOURCE, OPEN), () => true);
    expect(titles(first)).toEqual(['Only in the copy', 'Drawer', 'Leg']);
  });
});

describe('a thread', () => {
  test('that was never opened is read offline from a list, and counts its missing comments', async () => {
    const { load, network } = await twoIssues();
    await settled(load().list({ filter: 'assigned' }, OPEN));
    network.isUp = false;
    expect((await openThread(load())).state.value).toMatchObject({
      issue: { title: 'Leg' },
      missingComments: 1,
      failure: { kind: 'unreachable' },
    });
  });

  test('takes the newest copy, whichever store has it', async () => {
    const { load, keep, network, repo, clock } = await twoIssues();
    const rename = (title) => {
      clock.now += 1000;
      repo.editIssue(1, { title });
    };
    const offlineTitle = async () => {
      network.isUp = false;
      const issues = load();
      await issues.kept.repositories.ready;
      const { title } = (await openThread(issues)).state.value.issue;
      network.isUp = true;
      return title;
    };
    await openThread(load());
    rename('Kept');
    await keep();
    expect(await offlineTitle()).toBe('Kept');
    rename('Listed');
    await settled(load().list({ filter: 'assigned' }, OPEN));
    expect(await offlineTitle()).toBe('Listed');
  });

  test('has pending changes applied', async () => {
    const { load, outbox } = await twoIssues();
    const { state } = await openThread(load());
    await outbox.add(state.value.issue, [{ kind: 'comment', body: 'Mine' }, CLOSE]);
    expect(bodies(state.value)).toEqual(['Theirs', 'Mine']);
    expect(state.value).toMatchObject({
      issue: { state: 'closed', commentCount: 2 },
      missingComments: 0,
    });
  });

  test('that was written offline comes from the outbox, with no request', async () => {
    const { load, outbox, github } = await device();
    const issue = await outbox.create(NEW_ISSUE);
    const before = github.requests.length;
    expect((await openThread(load(), issue)).state.value.issue.title).toBe('New');
    expect(github.requests).toHaveLength(before);
  });

  test('asks GitHub again only if it is stale', async () => {
    const { load, github } = await twoIssues();
    const thread = await openThread(load());
    const before = github.requests.length;
    await thread.refresh(0);
    expect(github.requests).toHaveLength(before);
    await thread.refresh(performance.now());
    expect(github.requests).toHaveLength(before + 2);
  });
});

test('nothing is shown until the pending changes are known', async () => {
  const overlay = signal();
  const issues = (await twoIssues()).load(overlay);
  const list = issues.list(SOURCE, OPEN);
  await issues.cached.feed(SOURCE, 'open').refresh(0);
  const thread = await openThread(issues);
  expect([list.state.value, thread.state.value]).toEqual([null, null]);
  overlay.value = null;
  expect([list.state.value.total, thread.state.value.issue.title]).toEqual([2, 'Leg']);
});

test('a search of a list that is not kept finds a pending comment', async () => {
  const { load, outbox } = await twoIssues();
  const list = load().list(SOURCE, OPEN);
  const [drawer] = (await settled(list)).issues;
  await outbox.add(drawer, [{ kind: 'comment', body: 'Try wax' }]);
  list.search({ query: 'wax', state: 'open' });
  expect((await stateWhen(list, ({ search }) => search.query)).issues).toMatchObject([
    { title: 'Drawer', snippet: { parts: ['Try ', 'wax', ''] } },
  ]);
});
