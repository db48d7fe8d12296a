import { signal } from '@preact/signals-core';
import { IMAGE_CACHE } from '../../../sw/protocol.ts';
import type { KeptRepositories } from '../issues/kept/kept.ts';

/** How much the browser lets this site store, and whether it has promised not to clear it. */
export class StorageSpace {
  /** Undefined until it has been measured, and in a browser that will not say. */
  readonly estimate = signal<StorageEstimate & { isPersistent: boolean }>();
  /** What has been deleted to make room for unsent work, in words for the user. */
  readonly cleared = signal<string[]>([]);
  #hasAsked = false;

  async measure(): Promise<void> {
    try {
      const { usage, quota } = await navigator.storage.estimate();
      this.estimate.value = { usage, quota, isPersistent: await navigator.storage.persisted() };
    } catch {
      this.estimate.value = undefined;
    }
  }

  /** Firefox asks its user. Chromium and Safari decide for themselves. */
  async askForPersistence(): Promise<void> {
    this.#hasAsked = true;
    await this.measure();
    if (this.estimate.value) await navigator.storage.persist().catch(() => false);
    await this.measure();
  }

  askOnce(): void {
    if (!this.#hasAsked) void this.askForPersistence();
  }

  async clearPictures(): Promise<void> {
    await emptyCaches((name) => name === IMAGE_CACHE);
    await this.measure();
  }

  /**
   * Deletes the next thing that can be downloaded again, starting with what will be missed least.
   * Resolves with false if nothing is left.
   */
  async makeRoom(kept: KeptRepositories): Promise<boolean> {
    const what = await clearNext(kept).catch(() => undefined);
    if (what) this.cleared.value = [...new Set([...this.cleared.value, what])];
    return what !== undefined;
  }
}

async function clearNext(kept: KeptRepositories): Promise<string | undefined> {
  if (await emptyCaches((name) => name === IMAGE_CACHE)) return 'saved pictures';
  if (await emptyCaches((name) => /^offline-issues\|.*\|answers-v\d+$/.test(name))) {
    return 'saved lists and issues';
  }
  await kept.ready;
  const [largest] = kept.list.value.toSorted((a, b) => b.bytes - a.bytes);
  if (largest) await kept.remove(largest.repo);
  return largest && `its copy of ${largest.repo}`;
}

/**
 * Resolves with whether they held anything. Deleting a whole cache would free nothing for as long
 * as the worker has it open, so this deletes the entries.
 */
async function emptyCaches(isChosen: (name: string) => boolean): Promise<boolean> {
  let heldAnything = false;
  for (const name of (await caches.keys()).filter(isChosen)) {
    const cache = await caches.open(name);
    const keys = await cache.keys();
    await Promise.all(keys.map((key) => cache.delete(key)));
    heldAnything ||= keys.length > 0;
  }
  return heldAnything;
}
