import { expect, test } from 'vitest';
import { ListReader } from '../../../app/tracker/issues/kept/list-reader.ts';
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
