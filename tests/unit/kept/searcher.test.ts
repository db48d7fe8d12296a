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

test('a sorted search shows no rows until their order is certain', async () => {
  const { remote, sync, database, kept } = await keptStore({});
  for (const number of [1, 5000]) remote.addIssue({ number, title: 'A needle' });
  await sync();
  const searcher = new Searcher(database, null);
  const search = async (loadForMs) =>
    searcher.search(await kept(), 'needle sort:created-asc', { offset: 0, limit: 9, loadForMs });
  expect(await search(0)).toMatchObject({ issues: [], isPartial: true });
  expect(await search(Infinity)).toMatchObject({ issues: [{ number: 1 }, { number: 5000 }] });
});

test('a repository large enough to be abridged gives the same rows, through edits and pending comments', async () => {
  const { remote, sync, database, kept, clock } = await keptStore({});
  for (const number of [1, 2, 700, 5000]) {
    remote.addIssue({ number, title: 'Hay', body: `Café needle ${number}` });
  }
  remote.addComment(2, { body: 'A thimble' });
  await sync();
  const searchers = [1, 1e9].map((bytes) => ({ bytes, searcher: new Searcher(database, null) }));
  async function expectSnippets(text, expected, pending?) {
    for (const { bytes, searcher } of searchers) {
      const options = { offset: 0, limit: 9, pending };
      const { issues, total } = await searcher.search({ ...(await kept()), bytes }, text, options);
      expect(issues.map(({ snippet }) => snippet.parts.join('|'))).toEqual(expected);
      expect(total).toBe(expected.length);
    }
  }
  await expectSnippets('cafe -5000 -700', ['|Café| needle 2', '|Café| needle 1']);
  await expectSnippets('"needle 7"', ['Café |needle 7|00']);
  await expectSnippets('"needle cafe"', []);
  await expectSnippets('thimble', ['A |thimble|']);
  const pending = [{ id: -1, issueNumber: 700, body: 'My thimble', author: null }];
  await expectSnippets('thimble', ['My |thimble|', 'A |thimble|'], pending);

  clock.now += 1000;
  remote.editIssue(1, { body: 'Only hay' });
  remote.editIssue(2, { body: 'One needle' });
  remote.deleteIssue(700);
  await sync();
  await expectSnippets('needle', ['Café |needle| 5000', 'One |needle|']);
});
