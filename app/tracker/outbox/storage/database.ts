import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Entry } from '../entry.ts';
import { memoryStore } from './memory-store.ts';
import type { Draft, PaceRecord, Store } from './store.ts';

/**
 * Raise this for each new kind of write, even if no store changes. Older code then cannot open the
 * database, and so cannot misread an entry. Version 2 added the kinds in `PostChange`.
 */
const VERSION = 2;

const STORAGE_FULL =
  'This device’s storage is full, and the tracker has nothing more that it can clear. Free some disk space, then try again.';

interface Schema extends DBSchema {
  entries: { key: number; value: Entry };
  drafts: { key: string; value: Draft };
  pace: { key: 'pace'; value: PaceRecord };
}

type Database = IDBPDatabase<Schema>;

/** Frees some space, and resolves with false if there is nothing left to free. */
export type MakeRoom = () => Promise<boolean>;

/** Opens the database, or falls back on memory where the browser allows none. */
export async function openStore(
  name: string,
  wasUsed: boolean,
  makeRoom: MakeRoom,
): Promise<Store> {
  const store = new DatabaseStore(name, makeRoom);
  try {
    await store.connect();
    return store;
  } catch (error) {
    // A database that may hold work is never bypassed: that would break the order.
    const isNewer = error instanceof DOMException && error.name === 'VersionError';
    return wasUsed || isNewer ? store : memoryStore();
  }
}

class DatabaseStore implements Store {
  readonly persistent = true;
  readonly #name: string;
  readonly #makeRoom: MakeRoom;
  #clearing = Promise.resolve(true);
  #connection: Promise<Database> | undefined;
  #closed = false;

  constructor(name: string, makeRoom: MakeRoom) {
    this.#makeRoom = makeRoom;
    this.#name = name;
  }

  entries(): Promise<Entry[]> {
    return this.#use((database) => database.getAll('entries'));
  }

  update(revise: (entries: Entry[]) => Entry[], usedDraft?: string): Promise<Entry[]> {
    return this.#use(async (database) => {
      // Strict: "saved" must mean on the disk, because the form is about to be cleared.
      const transaction = database.transaction(['entries', 'drafts'], 'readwrite', {
        durability: 'strict',
      });
      const write = async () => {
        const entries = transaction.objectStore('entries');
        const before = new Set(await entries.getAll());
        const after = revise([...before]);
        const kept = new Set(after.map(({ id }) => id));
        for (const entry of after) if (!before.has(entry)) await entries.put(entry);
        for (const { id } of before) if (!kept.has(id)) await entries.delete(id);
        if (usedDraft) await transaction.objectStore('drafts').delete(usedDraft);
        return after;
      };
      const written = write().catch((error: unknown) => {
        // An exception alone would let the writes before it commit.
        if (!transaction.error) transaction.abort();
        throw transaction.error ?? error;
      });
      return (await Promise.all([written, transaction.done]))[0];
    });
  }

  drafts(): Promise<Draft[]> {
    return this.#use((database) => database.getAll('drafts'));
  }

  async saveDraft(draft: Draft): Promise<void> {
    await this.#use((database) => {
      const transaction = database.transaction('drafts', 'readwrite');
      const saved = transaction.store.put(draft);
      // Without this the commit waits for the page, which a reload may be about to take away.
      transaction.commit();
      return Promise.all([saved, transaction.done]);
    });
  }

  deleteDraft(key: string): Promise<void> {
    return this.#use((database) => database.delete('drafts', key));
  }

  pace(): Promise<PaceRecord | undefined> {
    return this.#use((database) => database.get('pace', 'pace'));
  }

  async savePace(pace: PaceRecord): Promise<void> {
    await this.#use((database) => database.put('pace', pace, 'pace'));
  }

  /** For good: a late request must not bring back a database that signing out has deleted. */
  close(): void {
    this.#closed = true;
    this.#disconnect();
  }

  async connect(): Promise<Database> {
    if (this.#closed) throw new Error('This account’s data was removed. Reload the page.');
    this.#connection ??= openDB<Schema>(this.#name, VERSION, {
      upgrade(database, oldVersion) {
        // Whatever version 1 stored means the same in version 2.
        if (oldVersion >= 1) return;
        database.createObjectStore('entries', { keyPath: 'id' });
        database.createObjectStore('drafts', { keyPath: 'key' });
        database.createObjectStore('pace');
      },
      // Another tab wants to upgrade or delete the database, and cannot while we hold it.
      blocking: (_, newVersion) => (newVersion === null ? this.close() : this.#disconnect()),
      terminated: () => (this.#connection = undefined),
    });
    return this.#connection.catch((error: unknown) => {
      this.#connection = undefined;
      throw error;
    });
  }

  #disconnect(): void {
    this.#connection?.then((database) => database.close()).catch(() => undefined);
    this.#connection = undefined;
  }

  /** Unsent work exists nowhere else, so when storage is full this makes room and tries again. */
  async #use<T>(action: (database: Database) => Promise<T>, isRetry = false): Promise<T> {
    const clearing = this.#clearing;
    if (!(await clearing) && isRetry) throw new Error(STORAGE_FULL);
    try {
      return await action(await this.connect());
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
      if (error.name !== 'QuotaExceededError') throw new Error(explain(error), { cause: error });
      // Writes that fail together share one clearing, so that no more is deleted than is needed.
      if (this.#clearing === clearing) this.#clearing = this.#makeRoom();
      return this.#use(action, true);
    }
  }
}

function explain(error: DOMException): string {
  return error.name === 'VersionError'
    ? 'A newer version of this app has taken over the outbox. Copy any text that you have just typed, then reload.'
    : `The browser’s storage failed (${error.message}). Try again, or reload.`;
}
