import { deleteDB } from 'idb';
import { deleteCaches, unregisterWorkers, wipeOrigin } from '../clean-storage.ts';
import { readDatabases } from '../databases.ts';
import { endsWithin } from '../../shared/wait.ts';
import { readAnswer, type Answer } from './answer.ts';
import type { CheckContext } from './context.ts';

const UNREGISTER_MS = 5000;

export interface Store {
  database: string;
  name: string;
  /** The key path of each index. */
  indexes: (string | string[])[];
  records: unknown[];
}

/** The origin's Cache Storage, with URLs relative to the app's folder. */
export class Caches {
  readonly #context: CheckContext;

  constructor(context: CheckContext) {
    this.#context = context;
  }

  names(): Promise<string[]> {
    return caches.keys();
  }

  async urls(name?: string): Promise<string[]> {
    const folder = this.#context.url('./');
    const urls: string[] = [];
    for (const cacheName of await caches.keys()) {
      if (name !== undefined && name !== cacheName) continue;
      for (const { url } of await (await caches.open(cacheName)).keys()) {
        urls.push(url.replace(folder, '').replace(/^(?=$|\?)/, './'));
      }
    }
    return urls;
  }

  async read(url: string, cacheName?: string): Promise<Answer | undefined> {
    const response = await caches.match(this.#context.url(url), { cacheName, ignoreVary: true });
    return response && readAnswer(response);
  }

  async plant(name: string, entries: Record<string, string> = {}): Promise<void> {
    const cache = await caches.open(name);
    for (const [url, text] of Object.entries(entries)) {
      await cache.put(this.#context.url(url), new Response(text));
    }
  }
}

export async function readStores(): Promise<Store[]> {
  return (await readDatabases()).flatMap(({ name: database, stores }) =>
    stores.map(({ name, indexes, records }) => ({
      database,
      name,
      indexes: indexes.map(({ keyPath }) => keyPath),
      records: records.map(([, value]) => value),
    })),
  );
}

/** Leaves the origin as a first visit finds it. The app's tabs must be closed. */
export async function cleanOrigin(): Promise<void> {
  // Clear-Site-Data is slow, so it is kept for a worker that is too stuck to let go.
  if (!(await endsWithin(UNREGISTER_MS, removeEverything()))) await wipeOrigin();
}

async function removeEverything(): Promise<void> {
  await unregisterWorkers();
  const databases = (await indexedDB.databases()).flatMap(({ name }) => name ?? []);
  await Promise.all([deleteCaches(), ...databases.map((name) => deleteDB(name))]);
  localStorage.clear();
  sessionStorage.clear();
}
