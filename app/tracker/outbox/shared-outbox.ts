import { computed, signal } from '@preact/signals-core';
import { messageOf } from '../github/failure.ts';
import type { User } from '../github/types.ts';
import { onChange } from '../on-change.ts';
import { isUnsent } from './entry.ts';
import { Outbox, type Commit } from './outbox.ts';
import { Overlay } from './overlay.ts';
import type { Store } from './storage/store.ts';

export { openStore } from './storage/database.ts';

/** An outbox in a browser, where other tabs may have the same one open. */
export class SharedOutbox extends Outbox {
  /** Why the stored entries cannot be read. */
  readonly unreadable = signal<string>();
  /** The last commit, in this tab or another. */
  readonly lastCommit = signal<{ of: Commit; here: boolean }>();
  /** The sender reads far more often than anything changes, and lists need not redraw for that. */
  readonly #revisions = computed(() =>
    this.entries.value.map(({ id, revision }) => `${id}.${revision}`).join(),
  );
  readonly overlay = computed(() =>
    this.#revisions.value ? new Overlay(this.entries.peek()) : null,
  );
  /** Changes whenever GitHub confirms a write, whichever tab sent it. */
  readonly sentIds = computed(() =>
    this.entries.value.flatMap(({ id, receipt }) => (receipt ? id : [])).join(),
  );
  readonly #name: string;
  #channel: BroadcastChannel | undefined;

  constructor(name: string, store: Store, author: User) {
    super({ store, author, now: Date.now, onCommit: (of) => this.#announce(of) });
    this.#name = name;
    this.#channel = store.persistent ? new BroadcastChannel(name) : undefined;
    this.#channel?.addEventListener('message', ({ data: of }: MessageEvent<Commit>) => {
      void this.catchUp(of).then(() => (this.lastCommit.value = { of, here: false }));
    });
    onChange(this.entries, () => (this.unreadable.value = undefined));
  }

  /** Whether closing the tab would lose something. */
  get hasUnstoredWork(): boolean {
    const hasDrafts = this.drafts.all.value.length > 0;
    if (!this.store.persistent) return hasDrafts || this.entries.value.some(isUnsent);
    return hasDrafts && this.drafts.problem.value !== undefined;
  }

  async catchUp(of?: Commit): Promise<void> {
    try {
      await Promise.all([of !== 'draft' && this.reload(), this.drafts.reload()]);
    } catch (error) {
      this.unreadable.value = messageOf(error);
    }
  }

  /** Runs `work` while no other tab does. */
  async exclusively<T>(work: () => Promise<T>): Promise<T> {
    // A store in memory belongs to this tab alone, and a page that is not secure has no locks.
    const needsLock = this.store.persistent && isSecureContext;
    return needsLock ? navigator.locks.request(this.#name, work) : work();
  }

  close(): void {
    this.#channel?.close();
    this.#channel = undefined;
    this.store.close();
  }

  #announce(of: Commit): void {
    this.#channel?.postMessage(of);
    this.lastCommit.value = { of, here: true };
  }
}
