import { signal } from '@preact/signals-core';
import type { CoreStores } from './core-stores.ts';
import { unlessBlocked } from './unless-blocked.ts';

/** Holds the name of the visit to a lesson during which the learner chose the other mode. */
const KEY = 'offline-codelab:save-mode-switched:v1';

/**
 * Whether a save starts the preview afresh or updates it. Each lesson has a default. The learner's
 * choice lasts until the next lesson or jump, and all tabs share it, since any may apply a save.
 */
export class SaveMode {
  readonly #switchedDuring = signal<string | null>(null);
  readonly #stores: CoreStores;

  constructor(stores: CoreStores) {
    this.#stores = stores;
    const read = () => (this.#switchedDuring.value = localStorage.getItem(KEY));
    unlessBlocked(read);
    addEventListener('storage', read);
  }

  get isFresh(): boolean {
    const isSwitched = this.#switchedDuring.value === this.#visit;
    return this.#stores.current.fresh !== isSwitched;
  }

  choose(fresh: boolean): void {
    const during = fresh === this.#stores.current.fresh ? '' : this.#visit;
    this.#switchedDuring.value = during;
    unlessBlocked(() => localStorage.setItem(KEY, during));
  }

  get #visit(): string {
    return `${this.#stores.current.slug} ${this.#stores.state.generation}`;
  }
}
