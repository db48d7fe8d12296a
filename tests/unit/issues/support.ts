import { computed } from '@preact/signals-core';
import { IDBFactory } from 'fake-indexeddb';
import 'fake-indexeddb/auto';
import { onTestFinished, vi } from 'vitest';
import { parseUser } from '../../../app/tracker/github/shapes.ts';
import { Reader } from '../../../app/tracker/issues/cached/reader.ts';
import { Issues } from '../../../app/tracker/issues/issues.ts';
import { openDatabase } from '../../../app/tracker/issues/kept/database.ts';
import { Syncer } from '../../../app/tracker/issues/kept/syncer.ts';
import { Outbox } from '../../../app/tracker/outbox/outbox.ts';
import { Overlay } from '../../../app/tracker/outbox/overlay.ts';
import { memoryStore } from '../../../app/tracker/outbox/storage/memory-store.ts';
import { PRACTICE_TOKEN } from '../../../resources/practice-accounts.ts';
import { CACHE_HEADER, CACHE_NAME_HEADER, SAVED_AT_HEADER } from '../../../sw/protocol.ts';
import { ORIGIN, practiceClient } from '../../support/practice-client.ts';

export const REPO = 'made/up';

/** One device with its storage, a stand-in for the service worker, and an empty repository. */
export async function device() {
  globalThis.indexedDB = new IDBFactory();
  const { github, clock, fetch, call } = practiceClient({ issues: [] });
  const user = parseUser((await call('/user')).data);
  const session = { apiUrl: ORIGIN, userId: user.id, token: PRACTICE_TOKEN, user };
  const network = { isUp: true };
  const saved = new Map();

  const keys = () => [...saved.keys()].map((url) => ({ url }));
  vi.stubGlobal('caches', { open: () => ({ keys, put: (url, answer) => saved.set(url, answer) }) });
  vi.stubGlobal('Image', class {});
  vi.stubGlobal('fetch', async (url, init) => {
    const headers = new Headers(init.headers);
    if (headers.has(CACHE_HEADER))
      return saved.get(url)?.clone() ?? new Response('', { status: 504 });
    if (!network.isUp) throw new TypeError('Failed to fetch');
    headers.delete(CACHE_NAME_HEADER);
    const answer = await fetch(url, { ...init, headers });
    answer.headers.set(SAVED_AT_HEADER, String(Date.now()));
    if (answer.ok) saved.set(url, answer.clone());
    return answer;
  });
  const lifetime = new AbortController();
  onTestFinished(() => {
    lifetime.abort();
    vi.unstubAllGlobals();
  });

  const outbox = new Outbox({ store: memoryStore(), author: user, now: Date.now });
  const pending = computed(() => new Overlay(outbox.entries.value));
  return {
    github,
    clock,
    user,
    network,
    outbox,
    repo: github.addRepository(REPO),
    /** The read layer, as a page that has just loaded has it. */
    load(overlay = pending) {
      const connectivity = { state: { value: 'online' }, probe() {} };
      const worker = { inControl: true };
      const reader = new Reader({ session, ended: lifetime.signal, worker, connectivity });
      return new Issues(reader, overlay, async () => {});
    },
    /** Copies the repository into IndexedDB, as the Web Worker would. */
    async keep() {
      const database = await openDatabase(session);
      const exclusively = (_id, _signal, task) => task();
      const syncer = new Syncer({ ...session, fetch, database, exclusively, onSaved() {} });
      await syncer.sync(await syncer.add(REPO));
    },
  };
}

/** Resolves with the first state of a list or a thread that passes `test`. */
export function stateWhen({ state }, test) {
  return new Promise((resolve) =>
    state.subscribe((value) => value && test(value) && resolve(value)),
  );
}

export const settled = (source) => stateWhen(source, ({ loading }) => !loading);
export const titles = ({ issues }) => issues.map(({ title }) => title);
