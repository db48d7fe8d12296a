import { Signal } from '../store/signal.ts';

interface StorageSpace {
  /** Whether the browser has promised not to clear this site's data by itself. */
  isPersistent: boolean;
  used: number | undefined;
  quota: number | undefined;
}

/** Null until it has been measured, and in a browser that will not say. */
export const storageSpace = new Signal<StorageSpace | null>(null);

export async function measureStorage(): Promise<void> {
  try {
    const { usage, quota } = await navigator.storage.estimate();
    storageSpace.value = { isPersistent: await navigator.storage.persisted(), used: usage, quota };
  } catch {
    storageSpace.value = null;
  }
}

/** Firefox asks its user. Chromium and Safari decide for themselves. */
export async function askForPersistence(): Promise<void> {
  await measureStorage();
  if (storageSpace.value) await navigator.storage.persist().catch(() => false);
  await measureStorage();
}
