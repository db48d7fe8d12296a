import { signal } from '@preact/signals-core';
import { messageOf } from '../github/failure.ts';
import type { Draft, Store } from './storage/store.ts';

/** The text in unsent forms. A change is visible at once, and is stored in the background. */
export class Drafts {
  readonly all = signal<Draft[]>([]);
  /** Why the last change could not be stored. */
  readonly problem = signal<string>();
  readonly #store: Store;
  readonly #onStored: () => void;
  /** Changes that the store does not have yet, which a reload must not take back. */
  readonly #unstored = new Map<string, Draft | undefined>();

  constructor(store: Store, onStored: () => void) {
    this.#store = store;
    this.#onStored = onStored;
  }

  get(key: string): Draft | undefined {
    return this.all.value.find((draft) => draft.key === key);
  }

  save(draft: Draft): void {
    void this.#change(draft.key, draft);
  }

  delete(key: string): void {
    void this.#change(key, undefined);
  }

  /** Drops a draft from memory, after the store has replaced it with an entry. */
  forget(key: string): void {
    this.#unstored.delete(key);
    this.all.value = this.all.value.filter((draft) => draft.key !== key);
    this.problem.value = undefined;
  }

  async reload(): Promise<void> {
    this.#show(await this.#store.drafts());
  }

  async #change(key: string, draft: Draft | undefined): Promise<void> {
    this.#unstored.set(key, draft);
    this.#show(this.all.value);
    try {
      await (draft ? this.#store.saveDraft(draft) : this.#store.deleteDraft(key));
      if (this.#unstored.get(key) === draft) this.#unstored.delete(key);
      this.problem.value = undefined;
      this.#onStored();
    } catch (error) {
      this.problem.value = messageOf(error);
    }
  }

  #show(stored: Draft[]): void {
    const unstored = [...this.#unstored.values()].filter((draft) => draft !== undefined);
    this.all.value = [...stored.filter(({ key }) => !this.#unstored.has(key)), ...unstored];
  }
}
