// A dedicated Web Worker, not the service worker: it keeps syncing and searching off the page.
import { createBirpc } from 'birpc';
import type { Session } from '../../account/session.ts';
import { keptName, openDatabase } from './database.ts';
import { explain } from './problems.ts';
import { Searcher } from './searcher.ts';
import { Syncer } from './syncer.ts';

export type WorkerFunctions = Awaited<ReturnType<typeof start>>;

// The page sends the session first. Its calls follow, and wait until the database is open.
addEventListener('message', ({ data }: MessageEvent<Session>) => answerCalls(start(data)), {
  once: true,
});

function answerCalls(functions: Promise<WorkerFunctions>): void {
  createBirpc(
    {},
    {
      post: (message) => postMessage(message),
      on: (receive) => addEventListener('message', ({ data }) => void receive(data)),
      resolver:
        (name) =>
        async (...args: unknown[]) =>
          Reflect.apply((await functions)[name as keyof WorkerFunctions], null, args) as unknown,
    },
  );
}

async function start(session: Session) {
  const name = keptName(session);
  const database = await openDatabase(session);
  const channel = new BroadcastChannel(name);
  const syncer = new Syncer({
    ...session,
    database,
    onSaved: () => channel.postMessage(null),
    exclusively: (id, signal, task) => navigator.locks.request(`${name}|${id}`, { signal }, task),
  });
  const searcher = new Searcher(database, session.user?.login ?? null);
  return {
    add: (repo: string) => syncer.add(repo).catch(explain),
    sync: syncer.sync.bind(syncer),
    recheck: (id: number, number: number) => syncer.recheck(id, number).catch(explain),
    cancel: syncer.cancel.bind(syncer),
    search: searcher.search.bind(searcher),
    facets: searcher.facets.bind(searcher),
  };
}
