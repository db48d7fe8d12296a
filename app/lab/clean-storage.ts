import { WIPE_PATH } from '../shared/lab-protocol.ts';

/** Removes every worker. Unlike `wipeOrigin`, it waits for an install that hangs. */
export async function unregisterWorkers(): Promise<void> {
  const registrations = await navigator.serviceWorker.getRegistrations();
  await Promise.all(registrations.map((registration) => registration.unregister()));
}

export async function deleteCaches(): Promise<void> {
  await Promise.all((await caches.keys()).map((name) => caches.delete(name)));
}

/** Removes workers, however stuck, and all storage. Close the app's frames first. */
export async function wipeOrigin(): Promise<void> {
  await fetch(WIPE_PATH, { method: 'POST' });
  // Browsers differ in what the header reaches.
  await deleteCaches();
  localStorage.clear();
  sessionStorage.clear();
}
