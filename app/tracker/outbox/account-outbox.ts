import { computed, effect, signal } from '@preact/signals-core';
import { storageName } from '../account/account.ts';
import { readPreference, writePreference } from '../account/preferences.ts';
import type { Session } from '../account/session.ts';
import type { SharedOutbox } from './shared-outbox.ts';
import type { MakeRoom } from './storage/database.ts';
import type { Store } from './storage/store.ts';

/** Storage that hangs must not keep the issues off the screen for longer than this. */
const LONGEST_WAIT_MS = 3000;

/**
 * Loads and opens an account's outbox. This is the only part of the outbox that the first screen
 * includes. A hint in localStorage says whether it has entries, so an empty one delays nothing.
 */
export class AccountOutbox {
  /** Undefined until it is open, and null when nobody is signed in. */
  readonly current = signal<SharedOutbox | null>();
  /** The pending changes. It is null when there are none, and undefined until that is known. */
  readonly overlay = computed(() => {
    const outbox = this.current.value;
    if (outbox) return outbox.overlay.value;
    return this.#expectsEntries.value ? undefined : null;
  });
  readonly #expectsEntries = signal(false);
  readonly #session: Session;
  readonly #name: string;
  readonly #hintKey: string;
  readonly #memoryStores: Map<string, Store>;
  readonly #makeRoom: MakeRoom;
  readonly #closed = new AbortController();
  #opening: Promise<SharedOutbox | null> | undefined;

  /** `memoryStores` holds work that exists only in this tab, across changes of account. */
  constructor(session: Session, memoryStores: Map<string, Store>, makeRoom: MakeRoom) {
    this.#makeRoom = makeRoom;
    this.#session = session;
    this.#name = storageName(session, 'outbox');
    this.#hintKey = storageName(session, 'outbox-in-use');
    this.#memoryStores = memoryStores;
    if (!session.user) this.current.value = null;
    else if (readPreference(this.#hintKey)) {
      this.#expectsEntries.value = true;
      const stopWaiting = () => (this.#expectsEntries.value = false);
      setTimeout(stopWaiting, LONGEST_WAIT_MS);
      this.open().catch(stopWaiting);
    }
  }

  open(): Promise<SharedOutbox | null> {
    return (this.#opening ??= this.#open());
  }

  close(): void {
    this.#closed.abort();
  }

  /** Drops unsent work that is held in memory. `wipeAccount` deletes what is in the database. */
  forget(): void {
    this.#memoryStores.delete(this.#name);
  }

  async #open(): Promise<SharedOutbox | null> {
    const { user } = this.#session;
    if (!user) return null;
    const { SharedOutbox, openStore } = await import('./shared-outbox.ts');
    const closed = this.#closed.signal;
    if (closed.aborted) return null;
    const wasUsed = readPreference(this.#hintKey) !== null;
    const store =
      this.#memoryStores.get(this.#name) ?? (await openStore(this.#name, wasUsed, this.#makeRoom));
    if (!store.persistent) this.#memoryStores.set(this.#name, store);

    const outbox = new SharedOutbox(this.#name, store, user);
    await outbox.catchUp();
    if (closed.aborted) {
      outbox.close();
      return null;
    }
    const stopHinting = effect(() => {
      if (outbox.unreadable.value) return;
      writePreference(this.#hintKey, store.persistent && outbox.overlay.value ? '1' : null);
    });
    closed.addEventListener('abort', () => {
      stopHinting();
      outbox.close();
    });
    return (this.current.value = outbox);
  }
}
