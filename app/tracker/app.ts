import { signal, type ReadonlySignal, type Signal } from '@preact/signals-core';
import { sameAccount } from './account/account.ts';
import { SessionStore, type Session } from './account/session.ts';
import { Reader } from './issues/cached/reader.ts';
import { LikelyRepositories } from './issues/cached/repositories.ts';
import { Issues } from './issues/issues.ts';
import type { News } from './issues/news/news.ts';
import { Connectivity } from './offline/connectivity.ts';
import { OfflineWorker } from './offline/offline-worker.ts';
import { StorageSpace } from './offline/storage-space.ts';
import { onChange } from './on-change.ts';
import { AccountOutbox } from './outbox/account-outbox.ts';
import type { Sender } from './outbox/sending/sender.ts';
import type { Store } from './outbox/storage/store.ts';
import { Paint } from './ui/paint.ts';
import { Router } from './ui/router.ts';

/** Everything that lasts as long as the page. */
export interface App {
  sessions: SessionStore;
  connectivity: Connectivity;
  worker: OfflineWorker;
  storage: StorageSpace;
  router: Router;
  paint: Paint;
  account: ReadonlySignal<AccountScope>;
  /** Whatever was asked of GitHub before this `performance.now()` should be asked again. */
  staleBefore: ReadonlySignal<number>;
  refreshEverything: () => void;
  /** When the data in the current view was asked of GitHub, for the status bar. */
  shownDataTime: Signal<number | null>;
}

/** Everything that belongs to one account. It is replaced when the account or its token changes. */
export interface AccountScope {
  session: Session;
  /** Aborts when the scope is disposed, so that nothing is saved after a sign-out. */
  ended: AbortSignal;
  reader: Reader;
  issues: Issues;
  repositories: LikelyRepositories;
  outbox: AccountOutbox;
  /** Undefined until the background work has started one. */
  sender: Signal<Sender | undefined>;
  /** Undefined until the background work has loaded it, so that no list waits for it. */
  news: Signal<News | undefined>;
  dispose: () => void;
}

export function createApp(): App {
  const sessions = new SessionStore();
  const connectivity = new Connectivity(sessions.current);
  const worker = new OfflineWorker();
  const router = new Router();
  const paint = new Paint();
  const storage = new StorageSpace();
  const memoryStores = new Map<string, Store>();
  const makeRoom = (): Promise<boolean> => storage.makeRoom(account.value.issues.kept.repositories);

  function createScope(
    session: Session,
    outbox = new AccountOutbox(session, memoryStores, makeRoom),
  ): AccountScope {
    const lifetime = new AbortController();
    const ended = lifetime.signal;
    const reader = new Reader({ session, ended, worker, connectivity });
    return {
      session,
      ended,
      reader,
      issues: new Issues(reader, outbox.overlay, () => paint.next()),
      repositories: new LikelyRepositories(reader),
      outbox,
      sender: signal(),
      news: signal(),
      dispose: () => lifetime.abort(),
    };
  }

  const account = signal(createScope(sessions.current.value));
  onChange(sessions.current, (session) => {
    const previous = account.value;
    previous.dispose();
    router.listVisit = undefined;
    // A renewed token keeps the open outbox, which may hold drafts that could not be stored.
    const isRenewal = sameAccount(previous.session, session);
    if (!isRenewal) previous.outbox.close();
    account.value = createScope(session, isRenewal ? previous.outbox : undefined);
  });
  onChange(router.route, () => (account.value.issues.kept.lastAction.value = null));

  const staleBefore = signal(0);
  return {
    sessions,
    connectivity,
    worker,
    storage,
    router,
    paint,
    account,
    staleBefore,
    refreshEverything: () => (staleBefore.value = performance.now()),
    shownDataTime: signal(null),
  };
}
