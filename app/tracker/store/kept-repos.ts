import { storageName } from '../account/account.ts';
import { readPreference, writePreference } from '../account/preferences.ts';
import { KeptRepositories } from '../issues/kept/kept.ts';
import type { KeptRepository } from '../issues/kept/types.ts';
import { perReader, type Reader } from './reader.ts';
import { Signal } from './signal.ts';

/**
 * The repositories that are read from their kept copy. It starts from a hint in localStorage, so
 * that no list waits for IndexedDB to learn where its issues are.
 */
export const keptNames = perReader(
  (reader) => new Signal(readPreference(hintKey(reader))?.split(' ') ?? []),
);

/** The session's kept repositories. The first call opens their database. */
export const keptRepositories = perReader((reader) => {
  const kept = new KeptRepositories(reader.session);
  reader.ended.addEventListener('abort', () => kept.close());
  kept.list.subscribe((list) => {
    const names = list.filter(isReadable).map(({ repo }) => repo);
    if (names.join() === keptNames(reader).value.join()) return;
    writePreference(hintKey(reader), names.join(' ') || null);
    keptNames(reader).value = names;
  });
  // A database that will not open must not stop its repositories from being read online.
  kept.unavailable.subscribe((reason) => reason && (keptNames(reader).value = []));
  return kept;
});

/** While the first copy is being made, GitHub's own pages are the better list. */
function isReadable({ syncedAt, state, open, closed }: KeptRepository): boolean {
  return syncedAt !== null || (state !== 'syncing' && open + closed > 0);
}

function hintKey({ session }: Reader): string {
  return storageName(session, 'kept-names-v1');
}
