import { expect, test } from 'vitest';
import { Searcher } from '../../../app/tracker/issues/kept/searcher.ts';
import { keptStore } from '../../support/kept-store.ts';

test('a first search answers from the newest issues, and asking again reaches the rest', async () => {
  const { remote, sync, database, kept, clock } = await keptStore({});
  for (const number of [1, 2, 700, 5000]) remote.addIssue({ number, title: 'A needle' });
  await sync();
  const searcher = new Searcher(database, null);
  const search = async () => {
    const options = { offset: 0, limit: 9, loadForMs: 0 };
    const { issues, isPartial } = await searcher.search(await kept(), 'needle', options);
    return [issues.map(({ number }) => number), isPartial];
  };
  expect(await search()).toEqual([[5000], true]);

  clock.now += 1000;
  for (const number of [2, 5000]) remote.editIssue(number, { title: 'Only hay' });
  await sync();
  expect(await search()).toEqual([[700], true]);
  expect(await search()).toEqual([[700, 1], true]);
  expect(await search()).toEqual([[700, 1], false]);
});
