import { openDB } from 'idb';
import { expect, test } from 'vitest';
import { keptName, openDatabase } from '../../../app/tracker/issues/kept/database.ts';
import { Syncer } from '../../../app/tracker/issues/kept/syncer.ts';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import { keptStore } from '../../support/kept-store.ts';
import { ORIGIN } from '../../support/practice-client.ts';
import { fetchFrom } from '../../support/practice-fetch.ts';

test('pull requests are kept with their state, apart from the issues', async () => {
  const { remote, sync, clock, database, id, expectInStep } = await keptStore({ issues: 5 });
  const { number } = remote.addIssue({ title: 'Fix it', body: 'Like so', pullRequest: true });
  await sync();
  expect(await database.get('pulls', [id, number])).toMatchObject({
    ...{ title: 'Fix it', body: 'Like so', state: 'open' },
    pullRequest: { merged: false },
  });

  clock.now += 60_000;
  remote.editIssue(number, { state: 'closed', mergedAt: clock.now });
  expect(await sync()).toBe(3);
  expect((await database.get('pulls', [id, number])).pullRequest).toEqual({ merged: true });
  await expectInStep();
});

test('a copy at version 1 opens whole, and its next sync adds the pull requests', async () => {
  const store = await keptStore({ issues: 40, pullRequests: 0.3 }, { pageSize: 10 });
  const { github, remote, clock, id } = store;
  await store.sync();
  const account = { apiUrl: ORIGIN, userId: 2 };
  const old = await openDB(keptName(account), 1, { upgrade: createVersionOne });
  for (const name of old.objectStoreNames) {
    for (const key of await store.database.getAllKeys(name)) {
      const value = await store.database.get(name, key);
      await old.put(name, value, name === 'repositories' ? undefined : key);
    }
  }
  old.close();

  const database = await openDatabase(account);
  for (const name of ['repositories', 'issues', 'comments']) {
    expect(await database.getAll(name)).toEqual(await store.database.getAll(name));
  }
  await new Syncer({
    ...{ apiUrl: ORIGIN, token: PRACTICE_TOKEN, database, pageSize: 10 },
    ...{ fetch: fetchFrom(github.handle), now: () => clock.now, onSaved() {} },
    exclusively: (_id, _signal, task) => task(),
  }).sync(id);
  const numbers = (items) => items.map(({ number }) => number);
  const pulls = remote.issues().filter(({ pullRequest }) => pullRequest);
  expect(pulls.length).toBeGreaterThan(5);
  expect(numbers(await database.getAll('pulls'))).toEqual(numbers(pulls));
});

function createVersionOne(database) {
  database.createObjectStore('repositories', { keyPath: 'id' });
  for (const name of ['plans', 'comments', 'changes']) database.createObjectStore(name);
  const issues = database.createObjectStore('issues');
  for (const name of ['listed', 'updated']) issues.createIndex(name, name);
}
