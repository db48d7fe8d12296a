// A dedicated Web Worker, not the service worker: it keeps syncing and searching off the page.
import { expose, proxy } from 'comlink';
import type { Session } from '../../account/session.ts';
import { keptName, openDatabase } from './database.ts';
import { explain } from './problems.ts';
import { Searcher } from './searcher.ts';
import { Syncer } from './syncer.ts';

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
  return proxy({
    add: (repo: string) => syncer.add(repo).catch(explain),
    sync: syncer.sync.bind(syncer),
    recheck: (id: number, number: number) => syncer.recheck(id, number).catch(explain),
    cancel: syncer.cancel.bind(syncer),
    search: searcher.search.bind(searcher),
    facets: searcher.facets.bind(searcher),
  });
}

export type Start = typeof start;

expose(start);
