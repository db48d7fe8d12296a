import { broadcast } from './broadcast.ts';
import { deleteCaches, unregisterWorkers, wipeOrigin } from './clean-storage.ts';
import { readDatabases, restoreDatabases } from './databases.ts';
import { within } from '../shared/wait.ts';
import { readLocalStorage } from './inspector/read-storage.ts';
import { GIVE_UP_CHANNEL, RELOAD_CHANNEL, RESET_CHANNEL } from '../shared/inspector-reports.ts';

const UNREGISTER_MS = 700;
const COPY_MS = 5000;
const REMIND_MS = 100;

/** Removes every worker and cache, however stuck. localStorage and IndexedDB stay as they are. */
export async function resetWorkerAndCaches(): Promise<void> {
  broadcast(RESET_CHANNEL);
  if (await unregisterIfIdle()) {
    await deleteCrossOriginEntries();
    await deleteCaches();
  } else {
    await wipeKeepingData();
  }

  broadcast(RELOAD_CHANNEL);
}

/** Removes all workers and storage, and leaves only `local` in localStorage. */
export async function wipeLeaving(local: [key: string, value: string][]): Promise<void> {
  // Firefox's wipe waits for an install that is under way, so the probe is told to end it.
  const reminder = setInterval(() => broadcast(GIVE_UP_CHANNEL), REMIND_MS);
  await wipeOrigin().finally(() => clearInterval(reminder));
  for (const [key, value] of local) localStorage.setItem(key, value);
}

/**
 * Jobs on a registration run in turn, so a finished `unregister` proves that none is stuck.
 * Finding no registration proves nothing: a script that never returns has yet to make one.
 */
async function unregisterIfIdle(): Promise<boolean> {
  const unregister = async () => {
    const registrations = await navigator.serviceWorker.getRegistrations();
    if (!registrations.length || registrations.some(({ installing }) => installing)) return false;
    await unregisterWorkers();
    return true;
  };
  return (await within(UNREGISTER_MS, unregister())) ?? false;
}

/**
 * Chromium counts a deleted cache as used space until every object for it has been collected, which
 * can take minutes. That shows only with opaque responses, which count as megabytes each.
 */
async function deleteCrossOriginEntries(): Promise<void> {
  for (const name of await caches.keys()) {
    const cache = await caches.open(name);
    const mayBeOpaque = (await cache.keys()).filter(({ url }) => !url.startsWith(`${origin}/`));
    await Promise.all(mayBeOpaque.map((request) => cache.delete(request)));
  }
}

/** The only way to stop a stuck worker takes all storage with it, so the rest is put back. */
async function wipeKeepingData(): Promise<void> {
  const databases = (await within(COPY_MS, readDatabases())) ?? [];
  await wipeLeaving(readLocalStorage());
  await restoreDatabases(databases);
}
