import { signal } from '@preact/signals-core';

/** How much the browser lets this site store, and whether it has promised not to clear it. */
export class StorageSpace {
  /** Undefined until it has been measured, and in a browser that will not say. */
  readonly estimate = signal<StorageEstimate & { isPersistent: boolean }>();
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
}
