import { IDBFactory } from 'fake-indexeddb';
import 'fake-indexeddb/auto';
import { expect } from 'vitest';
import { readThreads } from '../../app/tracker/issues/kept/changes.ts';
import { openDatabase } from '../../app/tracker/issues/kept/database.ts';
import { Syncer } from '../../app/tracker/issues/kept/syncer.ts';
import { PRACTICE_TOKEN } from '../../resources/practice-accounts.ts';
import { ORIGIN, practiceClient } from './practice-client.ts';

/** A repository on a practice GitHub, marked as kept in an empty in-memory IndexedDB. */
export async function keptStore(generation, options = {}) {
  globalThis.indexedDB = new IDBFactory();
  const { github, clock, fetch } = practiceClient({ issues: [] });
  const remote = github.addRepository('made/up', generation);
  const database = await openDatabase({ apiUrl: ORIGIN, userId: 1 });
  const hooks = { beforeRequest() {} };
  // A new one each time, so that all it knows of earlier syncs is what they saved.
  const syncer = () =>
    new Syncer({
      apiUrl: ORIGIN,
      token: PRACTICE_TOKEN,
      fetch: (url, init) => (hooks.beforeRequest(), fetch(url, init)),
      now: () => clock.now,
      database,
      exclusively: (_id, _signal, task) => task(),
      onSaved() {},
      ...options,
    });
  const id = await syncer().add('MADE/up');
  const kept = () => database.get('repositories', id);

  /** Resolves with the number of requests that it took. */
  async function sync(syncOptions?) {
    const before = github.requests.length;
    await syncer().sync(id, syncOptions);
    return github.requests.length - before;
  }

  async function threads() {
    const all = [];
    for await (const batch of readThreads(database, id, null)) all.push(...batch);
    return all.toSorted((a, b) => a.issue.number - b.issue.number);
  }

  async function expectInStep() {
    const describe = ({ number, title, body, state }, labels, comments) =>
      [
        number,
        title,
        body ?? '',
        state,
        labels,
        comments.map(({ id, body }) => [id, body]).sort(),
      ].join(' | ');
    const issues = remote
      .issues()
      .filter(({ pullRequest }) => !pullRequest)
      .toSorted((a, b) => a.number - b.number);
    const saved = await threads();
    expect(
      saved.map(({ issue, comments }) =>
        describe(
          issue,
          issue.labels.map(({ name }) => name),
          comments,
        ),
      ),
    ).toEqual(issues.map((issue) => describe(issue, issue.labels, remote.comments(issue.number))));
    expect(await kept()).toMatchObject({
      state: 'ready',
      repo: remote.fullName,
      open: issues.filter(({ state }) => state === 'open').length,
      closed: issues.filter(({ state }) => state === 'closed').length,
      comments: saved.flatMap(({ comments }) => comments).length,
    });
  }

  return { github, clock, remote, database, id, hooks, syncer, kept, sync, threads, expectInStep };
}
