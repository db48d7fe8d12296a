/** Opens the signed-in account's outbox, and keeps it level with other tabs. */
import { storageName, type Account } from '../account/account.ts';
import { session, type Session } from '../account/session.ts';
import { messageOf } from '../github/failure.ts';
import type { User } from '../github/types.ts';
import { Signal } from '../store/signal.ts';
import { isUnsent, type Entry } from './entry.ts';
import { Outbox, type Commit } from './outbox.ts';
import { Overlay } from './overlay.ts';
import { hadEntries, noteEntries, overlay } from './shown.ts';
import { openStore } from './storage/database.ts';
import type { Store } from './storage/store.ts';

/** Null when nobody is signed in, and undefined while it is being opened. */
export const current = new Signal<Outbox | null | undefined>(undefined);
/** Why the stored entries cannot be read. */
export const unreadable = new Signal<string | undefined>(undefined);
/** The last commit, here or in another tab. */
export const lastCommit = new Signal<{ of: Commit; here: boolean } | undefined>(undefined);

/** Work that exists only in this tab must survive a change of account and back. */
const memoryStores = new Map<string, Store>();
let opened: { name: string; ended: AbortController } | undefined;

follow(session.value);
session.subscribe(follow);

export function outboxName(account: Account): string {
  return storageName(account, 'outbox');
}

/** For signing out. The database itself goes with the account's other data. */
export function forgetOutbox(account: Account): void {
  noteEntries(account, false);
  memoryStores.delete(outboxName(account));
}

function follow(account: Session): void {
  const name = outboxName(account);
  if (name === opened?.name) return;
  opened?.ended.abort();
  opened = { name, ended: new AbortController() };
  unreadable.value = undefined;
  current.value = account.user ? undefined : null;
  if (account.user) void open(account, account.user, opened.ended.signal);
  else overlay.value = null;
}

async function open(account: Account, author: User, ended: AbortSignal): Promise<void> {
  const name = outboxName(account);
  const store = memoryStores.get(name) ?? (await openStore(name, hadEntries(account)));
  if (!store.persistent) memoryStores.set(name, store);
  if (ended.aborted) return store.close();

  const channel = store.persistent ? new BroadcastChannel(name) : undefined;
  const onCommit = (of: Commit) => {
    if (ended.aborted) return;
    channel?.postMessage(of);
    lastCommit.value = { of, here: true };
  };
  const outbox = new Outbox({ store, author, now: Date.now, onCommit });
  const reload = async (of?: Commit) => {
    try {
      await Promise.all([of !== 'draft' && outbox.reload(), outbox.drafts.reload()]);
    } catch (error) {
      if (!ended.aborted) unreadable.value = messageOf(error);
    }
  };
  channel?.addEventListener('message', ({ data }: MessageEvent<Commit>) => {
    void reload(data).then(() => (lastCommit.value = { of: data, here: false }));
  });

  let shown: Entry[] = [];
  const stopShowing = outbox.entries.subscribe((entries) => {
    unreadable.value = undefined;
    if (signature(entries) === signature(shown)) return;
    noteEntries(account, store.persistent && entries.length > 0);
    overlay.value = new Overlay(entries);
    announceSent(shown, entries);
    shown = entries;
  });
  ended.addEventListener('abort', () => {
    stopShowing();
    channel?.close();
    store.close();
  });

  await reload();
  if (ended.aborted) return;
  overlay.value ??= null;
  current.value = outbox;
}

/** The sender reads far more often than anything changes, and lists need not redraw for that. */
function signature(entries: Entry[]): string {
  return entries.map(({ id, revision }) => `${id}.${revision}`).join();
}

function announceSent(before: Entry[], after: Entry[]): void {
  const unsent = new Set(before.filter(isUnsent).map(({ id }) => id));
  for (const { id, receipt } of after) {
    if (!receipt || !unsent.has(id)) continue;
    const { repo, number } = receipt.issue;
    dispatchEvent(new CustomEvent('outbox-sent', { detail: { repo, number } }));
  }
}
