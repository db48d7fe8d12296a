import { expect, test } from 'vitest';
import { searchOf, withoutSort } from '../../../app/tracker/ui/route.ts';
import { device, REPO, settled, titles } from './support.ts';

const SOURCE = { repo: REPO };
const MINE = { filter: 'assigned' };
const UPDATED = { by: 'updated', ascending: false };
const searchFor = (query, source = SOURCE) => searchOf({ source, query, state: null });
const read = (issues, query, source = SOURCE) =>
  settled(issues.list(source, searchFor(query, source)));

test.each([
  ['sort:updated', SOURCE, { query: '', state: 'open', sort: UPDATED }],
  ['leg SORT:Updated-desc is:closed', SOURCE, { query: 'leg', state: 'closed', sort: UPDATED }],
  ['sort:updated sort:created', MINE, { query: '', state: 'open' }],
  ['sort:size', MINE, { query: 'sort:size', state: 'open' }],
  ['"a sort:updated is:closed b"', MINE, { query: '"a sort:updated is:closed b"', state: 'open' }],
  ['label:bug OR is:closed', MINE, { query: 'label:bug OR is:closed', state: 'all' }],
])('the address gives %s its state and order', (query, source, search) => {
  expect(searchFor(query, source)).toEqual(search);
});

test('changing the order leaves the rest of the query', () => {
  expect(withoutSort('sort:updated is:open "a sort:comments b"')).toBe(
    'is:open "a sort:comments b"',
  );
});

/** Two pages of issues. The oldest and the 120th have comments, and the oldest changed last. */
async function longList() {
  const world = await device();
  for (let n = 1; n <= 150; n++) {
    world.clock.now += 1000;
    world.repo.addIssue({ title: `${n}`, assignees: [world.user.login] });
  }
  for (const number of [120, 120, 1]) {
    world.clock.now += 1000;
    world.repo.addComment(number, { body: 'Me too' });
  }
  return world;
}

test('a repository is sorted by GitHub, and offline from whatever is saved', async () => {
  const { load, network } = await longList();
  expect(titles(await read(load(), 'sort:updated')).slice(0, 3)).toEqual(['1', '120', '150']);
  await read(load(), '');

  network.isUp = false;
  expect(titles(await read(load(), 'sort:updated')).slice(0, 3)).toEqual(['1', '120', '150']);
  const neverSaved = await read(load(), 'sort:comments');
  expect([titles(neverSaved).slice(0, 2), neverSaved.total]).toEqual([['120', '150'], null]);
  const thread = load().thread({ repo: REPO, number: 1 });
  await thread.refresh();
  expect(thread.state.value.issue.title, 'saved by the sorted list alone').toBe('1');
});

test('my lists are sorted offline, with pending changes in their places', async () => {
  const { load, network, outbox } = await longList();
  const { issues } = await read(load(), '', MINE);
  network.isUp = false;
  const reply = { kind: 'comment', body: 'Mine' };
  await outbox.add(issues.at(-1), [reply, reply]);
  expect(titles(await read(load(), 'sort:comments', MINE)).slice(0, 2)).toEqual(['1', '120']);
  expect(titles(await read(load(), 'sort:created-asc', MINE)).slice(0, 2)).toEqual(['1', '2']);
});
