import { expect, test } from 'vitest';
import { ListReader } from '../../../app/tracker/issues/kept/list-reader.ts';
import { UpdatedReader } from '../../../app/tracker/issues/kept/updated-reader.ts';
import { keptStore } from '../../support/kept-store.ts';

test('any window of a list is right, before and after the list changes', async () => {
  const { remote, sync, database, id } = await keptStore({ issues: 650, commentsPerIssue: 0 });
  const reader = new ListReader();
  async function expectWindows() {
    await sync();
    const closed = remote
      .issues()
      .filter(({ state }) => state === 'closed')
      .map(({ number }) => number)
      .reverse();
    for (const offset of [410, 0, 199, 200, 400, closed.length - 2, closed.length]) {
      const { total, issues } = await reader.read(database, id, 'closed', { offset, limit: 5 });
      expect([total, issues.map(({ number }) => number)]).toEqual([
        closed.length,
        closed.slice(offset, offset + 5),
      ]);
    }
  }
  await expectWindows();
  remote.addIssue({ title: 'Newest', state: 'closed' });
  await expectWindows();
});

test('a list by update time is right, where many issues share a second and after a change', async () => {
  const { remote, sync, database, id, clock } = await keptStore({
    issues: 250,
    commentsPerIssue: 0,
  });
  const reader = new UpdatedReader();
  async function expectWindows(state) {
    const expected = remote
      .issues()
      .filter((issue) => state === 'all' || issue.state === state)
      .sort((a, b) => b.updatedAt - a.updatedAt || b.number - a.number)
      .map(({ number }) => number);
    for (const offset of [0, 60, 30, 120, expected.length - 2, expected.length]) {
      const { total, issues } = await reader.read(database, id, state, { offset, limit: 60 });
      expect([total, issues.map(({ number }) => number)]).toEqual([
        expected.length,
        expected.slice(offset, offset + 60),
      ]);
    }
  }
  await sync();
  await expectWindows('open');
  clock.now += 1000;
  for (let number = 20; number < 130; number++) remote.editIssue(number, { title: 'Edited' });
  await sync();
  for (const state of ['open', 'closed', 'all']) await expectWindows(state);
});
